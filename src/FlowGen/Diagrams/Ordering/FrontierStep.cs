namespace FlowGen.Diagrams;

/// <summary>
/// An arc between two slots of the frontier, or from <see cref="Frontier.SourceSlot"/> or to
/// <see cref="Frontier.SinkSlot"/>.
/// </summary>
internal readonly record struct SlotArc(int Tail, int Head);

/// <summary>
/// What a vertex, or a terminal, can still send and receive through the undone links at full capacity.
/// </summary>
internal readonly record struct Slack(long Out, long In);

/// <summary>
/// One link's turn. Vertices that it touches first take the next free slots. Then those that it touches last leave,
/// highest slot first, and each time the top slot moves into the hole. A subset of the slots is a bit for each, set if
/// its vertex is on the source side of a cut.
/// </summary>
internal sealed class FrontierStep
{
    /// <summary>In place of a subset: it leads to no cut, since it leaves no sink on the sink side.</summary>
    public const int NoCut = -1;

    /// <summary>The link's capacity.</summary>
    public required Variable Variable { get; init; }

    /// <summary>One arc, or two for an undirected link.</summary>
    public required SlotArc[] Arcs { get; init; }

    /// <summary>Whether the link is a vertex's limit, from its entry to its exit.</summary>
    public required bool IsLimit { get; init; }

    /// <summary>The slots in use before the step.</summary>
    public required int EarlierWidth { get; init; }

    /// <summary>The slots in use while the link is applied.</summary>
    public required int WorkWidth { get; init; }

    /// <summary>The slots that are freed, in turn.</summary>
    public required int[] Leaving { get; init; }

    /// <summary>For each slot afterwards, the slot that its vertex had while the link was applied.</summary>
    public required int[] Origins { get; init; }

    /// <summary>For each slot afterwards, its vertex's slack.</summary>
    public required Slack[] Slacks { get; init; }

    /// <summary>What the source can still send, and a single sink receive.</summary>
    public required Slack Terminals { get; init; }

    /// <summary>A bit for each slot that one of several sinks takes in this step.</summary>
    public required long EnteringSinks { get; init; }

    /// <summary>Whether there are several sinks, and none is still to enter after this step.</summary>
    public required bool HaveAllSinksEntered { get; init; }

    /// <summary>The slots in use afterwards.</summary>
    public int Width => Origins.Length;

    /// <summary>Whether the link leads out of the source side.</summary>
    public bool Crosses(int workSubset)
    {
        foreach (SlotArc arc in Arcs)
        {
            bool startsInside = arc.Tail == Frontier.SourceSlot || Has(workSubset, arc.Tail);
            bool endsOutside = arc.Head == Frontier.SinkSlot || !Has(workSubset, arc.Head);
            if (startsInside && endsOutside)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether one of the sinks that enter is on the sink side.</summary>
    public bool SeparatesASink(int workSubset) => (EnteringSinks & ~(long)workSubset) != 0;

    /// <summary>What a subset of the working slots is afterwards; or <see cref="NoCut"/>.</summary>
    public int After(int workSubset)
    {
        if (SeparatesASink(workSubset))
        {
            workSubset &= ~Frontier.OwesASink;
        }

        if (HaveAllSinksEntered && (workSubset & Frontier.OwesASink) != 0)
        {
            return NoCut;
        }

        return (int)Renumber((uint)workSubset);
    }

    /// <summary>Moves a bit for each working slot to its slot afterwards.</summary>
    public uint Renumber(uint slots)
    {
        int top = WorkWidth;
        foreach (int slot in Leaving)
        {
            top--;
            uint moved = (slots >> top) & 1;
            slots = (slots & ~(1u << slot)) | (moved << slot);
            slots &= ~(1u << top);
        }

        return slots;
    }

    private static bool Has(int subset, int slot) => ((subset >> slot) & 1) != 0;
}
