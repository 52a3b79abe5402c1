namespace FlowGen.Diagrams;

/// <summary>The values of a random capacity, ascending, and the slot that holds the probability of each.</summary>
internal readonly record struct Distribution(long[] Values, int[] Slots);

/// <summary>
/// Where the engine does its sums of products. Slot 0 holds 1, the components' probabilities follow, and each sum takes
/// the next slot. One implementation records the sums for later, and one works them out at once.
/// </summary>
internal abstract class Arithmetic
{
    public const int One = 0;
    public const int FirstInput = 1;

    /// <summary>Adds the product of two slots to the open sum.</summary>
    public abstract void Add(int left, int right);

    /// <summary>Ends the open sum and returns its slot.</summary>
    /// <param name="isTotal">Whether it sums a whole distribution, and so is 1.</param>
    public abstract int Close(bool isTotal = false);

    /// <summary>The distribution of a piece's flow.</summary>
    public abstract Distribution Sweep(SweepRule rule);

    /// <summary>Notes what the next sums are for, so that generated code can say so.</summary>
    public virtual void Begin(CircuitStage stage, Variable? variable) { }

    /// <summary>The probability of the values from <paramref name="first"/> up to, but not including, <paramref name="end"/>.</summary>
    public int Sum(int[] slots, int first, int end)
    {
        bool isTotal = end - first == slots.Length;
        if (end - first == 1 && !isTotal)
        {
            return slots[first];
        }

        for (int i = first; i < end; i++)
        {
            Add(slots[i], One);
        }

        return Close(isTotal);
    }

    protected static Distribution Sorted(IEnumerable<long> values, IEnumerable<int> slots)
    {
        var distribution = new Distribution([.. values], [.. slots]);
        Array.Sort(distribution.Values, distribution.Slots);
        return distribution;
    }
}
