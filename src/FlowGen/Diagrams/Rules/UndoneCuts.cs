using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// For each layer, the cut function of the links still undone, each at a given capacity, clipped to the ceiling. One
/// backward pass finds them all.
/// </summary>
internal static class UndoneCuts
{
    public static long[][] Of(Frontier frontier, Func<Variable, long> capacityOf, long ceiling, Budget budget)
    {
        FrontierStep[] steps = frontier.Steps;
        budget.CheckMemory(steps.Sum(step => sizeof(long) * (double)(1L << step.Width)), "The sweep");
        long[][] cuts = new long[steps.Length + 1][];
        cuts[steps.Length] = [0];
        for (int layer = steps.Length - 1; layer >= 0; layer--)
        {
            budget.Tick("Bounding flows", 1L << steps[layer].WorkWidth);
            cuts[layer] = Before(steps[layer], capacityOf(steps[layer].Variable), cuts[layer + 1], ceiling);
        }

        return cuts;
    }

    private static long[] Before(FrontierStep step, long capacity, long[] after, long ceiling)
    {
        long[] before = new long[1 << step.EarlierWidth];
        before.AsSpan().Fill(ceiling);
        for (int subset = 0; subset < 1 << step.WorkWidth; subset++)
        {
            int next = step.After(subset);
            if (next != FrontierStep.NoCut)
            {
                ref long least = ref before[subset & (before.Length - 1)];
                least = Math.Min(least, after[next] + (step.Crosses(subset) ? capacity : 0));
            }
        }

        return before;
    }
}
