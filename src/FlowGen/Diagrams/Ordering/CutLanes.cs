using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// The cuts of one lane go on in another, and take the step's variable into their sum if it is theirs.
/// </summary>
internal readonly record struct Transfer(int From, int To, bool Adds);

/// <summary>
/// How the lanes move in a step, and the most that each lane's remaining variables can add afterwards.
/// </summary>
internal sealed record LaneStep(Variable Variable, Transfer[] Transfers, long[] Room);

/// <summary>
/// A cut system's variables in sweep order. Open cuts that have the same variables left share a lane, since only the
/// least of their sums so far can matter.
/// </summary>
internal sealed class CutLanes
{
    /// <summary>The lane of the cuts that have no variable left.</summary>
    public const int Finished = 0;

    /// <summary>In place of a lane: the cut begins in this step.</summary>
    public const int Unopened = -1;

    private const int BytesPerLane = 20;

    private readonly Rest _nothing = new(step: -1, next: null, top: 0);

    public CutLanes(CutPiece piece, int[] order, Budget budget)
    {
        List<Rest>[] opening = RestsByFirstStep(piece, order);
        LastOpening = Array.FindLastIndex(opening, rests => rests.Count > 0);
        Steps = new LaneStep[order.Length];
        List<Rest> lanes = [_nothing];
        for (int step = 0; step < order.Length; step++)
        {
            budget.Tick("Ordering components", lanes.Count);
            Transfer[] transfers = Advance(step, ref lanes, opening[step]);
            Steps[step] = new LaneStep(piece.Variables[order[step]], transfers, [.. lanes.Select(rest => rest.Top)]);
            LaneCount += lanes.Count;
            budget.CheckMemory(BytesPerLane * (double)LaneCount, "The sweep");
        }
    }

    public LaneStep[] Steps { get; }

    /// <summary>The last step in which a cut begins.</summary>
    public int LastOpening { get; }

    /// <summary>The number of lanes over all layers: a guess at which of two orders is better.</summary>
    public long LaneCount { get; }

    private Transfer[] Advance(int step, ref List<Rest> lanes, List<Rest> opening)
    {
        var laneOf = new Dictionary<Rest, int> { [_nothing] = Finished };
        List<Rest> next = [_nothing];
        Transfer Move(Rest rest, int from)
        {
            bool adds = rest.Step == step;
            Rest left = adds ? rest.Next! : rest;
            if (laneOf.TryAdd(left, next.Count))
            {
                next.Add(left);
            }

            return new Transfer(from, laneOf[left], adds);
        }

        Transfer[] transfers = [.. lanes.Select(Move), .. opening.Select(rest => Move(rest, Unopened))];
        lanes = next;
        return transfers;
    }

    // Equal remainders are one object.
    private List<Rest>[] RestsByFirstStep(CutPiece piece, int[] order)
    {
        int[] stepOf = new int[order.Length];
        for (int step = 0; step < order.Length; step++)
        {
            stepOf[order[step]] = step;
        }

        List<Rest>[] opening = [.. order.Select(_ => new List<Rest>())];
        Dictionary<(int, Rest), Rest> known = [];
        foreach (int[] cut in piece.Cuts)
        {
            Rest rest = _nothing;
            foreach (int step in cut.Select(variable => stepOf[variable]).OrderByDescending(step => step))
            {
                known.TryAdd((step, rest), new Rest(step, rest, rest.Top + piece.Variables[order[step]].Top));
                rest = known[(step, rest)];
            }

            opening[rest.Step].Add(rest);
        }

        return opening;
    }

    /// <summary>The remaining variables of a cut, as a list of steps, and the sum of their top values.</summary>
    private sealed class Rest(int step, Rest? next, long top)
    {
        public int Step => step;

        public Rest? Next => next;

        public long Top => top;
    }
}
