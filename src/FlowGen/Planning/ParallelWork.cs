using FlowGen.Execution;

namespace FlowGen.Planning;

internal static class ParallelWork
{
    /// <summary>
    /// The options for one of several tasks that run side by side. A task that is alone gets everything.
    /// </summary>
    public static AnalysisOptions ShareAmong(this Budget budget, int tasks) =>
        tasks <= 1
            ? budget.Share()
            : budget.Share() with
            {
                Threads = 1,
                Progress = null,
                MemoryLimit = Math.Max(1, budget.Options.MemoryLimit / Math.Min(tasks, budget.Options.Threads)),
            };
}
