using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Plans the sweep of a part that is to stand as one link, and finds the values of its flow.</summary>
internal static class PartSolver
{
    // A part that is larger, or has more flows, is better swept within its graph, where much of it cannot matter.
    private const long ConfigurationLimit = 5_000;
    private const long WordLimit = 100_000;
    private const int FlowLimit = 16;

    public static Variable? TrySolve(Network network, GraphPiece part, FlowWindow window, Budget budget)
    {
        var trial = new Budget(budget.Share() with { StateLimit = ConfigurationLimit, Progress = null })
        {
            WordLimit = WordLimit,
        };
        try
        {
            // Whatever the part carries may add to other flow, so none is too small to tell apart.
            SweepRule rule = new SweepPlanner(network, window with { Floor = 0 }, trial).Plan(part);
            long[] flows = Sweep.FindFlows(rule, trial);
            return flows.Length <= FlowLimit ? Variable.OfPart(rule, flows) : null;
        }
        catch (LimitExceededException)
        {
            budget.Check();
            return null;
        }
    }
}
