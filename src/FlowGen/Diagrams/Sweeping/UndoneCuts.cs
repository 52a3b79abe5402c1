using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>For each layer, the cut function of the links still undone, at full capacity. One backward pass finds them all.</summary>
internal static class UndoneCuts
{
    public static long[][] Of(Frontier frontier, long ceiling, Budget budget)
    {
        FrontierStep[] steps = frontier.Steps;
        budget.CheckMemory(steps.Sum(step => sizeof(long) * (double)(1L << step.Width)), "The sweep");
        long[][] cuts = new long[steps.Length + 1][];
        cuts[steps.Length] = [0];
        for (int k = steps.Length - 1; k >= 0; k--)
        {
            FrontierStep step = steps[k];
            budget.Tick("Bounding flows", 1L << step.WorkWidth);
            long[] before = cuts[k] = new long[1 << frontier.Width(k)];
            before.AsSpan().Fill(ceiling);
            for (int subset = 0; subset < 1 << step.WorkWidth; subset++)
            {
                int after = 0;
                for (int slot = 0; slot < step.Width; slot++)
                {
                    after |= (subset >> step.Origins[slot] & 1) << slot;
                }

                ref long least = ref before[subset & (before.Length - 1)];
                least = Math.Min(least, cuts[k + 1][after] + (Crosses(step, subset) ? step.Variable.Top : 0));
            }
        }

        return cuts;
    }

    /// <summary>Whether the step's link leads out of the source side, when that holds this subset of the slots.</summary>
    public static bool Crosses(FrontierStep step, int subset)
    {
        foreach (SlotArc arc in step.Arcs)
        {
            if (
                (arc.Tail == Frontier.SourceSlot || (subset >> arc.Tail & 1) != 0)
                && (arc.Head == Frontier.SinkSlot || (subset >> arc.Head & 1) == 0)
            )
            {
                return true;
            }
        }

        return false;
    }
}
