namespace FlowGen;

/// <summary>The largest demand that a network meets with a given probability.</summary>
public sealed class FirmCapacityResult
{
    internal FirmCapacityResult(long capacity, long atLeast, long atMost, string? note)
    {
        Capacity = capacity;
        AtLeast = atLeast;
        AtMost = atMost;
        Note = note;
    }

    /// <summary>
    /// The firm capacity. If it is not exact, the most that is guaranteed, or that sampling shows with 95% confidence.
    /// </summary>
    public long Capacity { get; }

    /// <summary>A guaranteed lower bound.</summary>
    public long AtLeast { get; }

    /// <summary>A guaranteed upper bound.</summary>
    public long AtMost { get; }

    /// <summary>Whether the capacity is proved.</summary>
    public bool IsExact => AtLeast == AtMost;

    /// <summary>Why it is not exact, if it is not.</summary>
    public string? Note { get; }

    /// <summary>The capacity and, unless it is exact, its bounds.</summary>
    public override string ToString() =>
        IsExact ? Invariant($"{Capacity}") : Invariant($"{Capacity} in [{AtLeast}, {AtMost}]");
}
