using FlowGen.Brackets;
using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Solving;

/// <summary>The methods that give guaranteed bounds for any network, by stopping when their time is up.</summary>
internal static class BoundingMethods
{
    // Without a relative error of the caller's, more digits than these are not worth waiting for.
    public const double TenDigits = 1e-10;
    public const double SixDigits = 1e-6;

    private const double LevelsShare = 0.2;
    private const double GrowingShare = 0.4;
    private const long FirstBoxes = 256;

    public static ReliabilityResult Bracket(Question question)
    {
        Budget budget = Budget.WithDeadline(question.Options);
        var race = new BracketRace(question.Network, DemandsOf(question, budget, out string? note), budget);
        race.Tighten(budget.Options.RelativeError ?? TenDigits, budget);
        return new ReliabilityResult(Method.Bracket, [.. race.Midpoints]) { Note = note };
    }

    /// <summary>
    /// Splits as many boxes as there are runs. With only a time limit, it splits for a share of that.
    /// </summary>
    public static ReliabilityResult RareEvent(Question question)
    {
        AnalysisOptions given = question.Options ?? AnalysisOptions.Default;
        Budget budget = Budget.WithDeadline(given);
        long[] demands = DemandsOf(question, budget, out string? note);
        Network folded = FoldedNetwork.OrItself(question.Network, demands.LastOrDefault(), budget);
        BoxTree[] trees =
        [
            .. demands.Select(demand => new BoxTree(folded, demand, given.MemoryLimit / demands.Length)),
        ];
        long boxes = given.Runs ?? (given.TimeLimit is null ? Budget.DefaultRuns : long.MaxValue);
        Grow(trees, boxes, budget.Part(GrowingShare));

        bool hasNoEnd = given is { Runs: null, TimeLimit: null, RelativeError: null };
        var sampling = new Budget(
            hasNoEnd ? budget.Share() with { Runs = Budget.DefaultRuns } : budget.Share().OrRelativeError(SixDigits)
        );
        LevelResult[] levels =
            demands.Length == 0 ? [] : new RareEventEstimator(folded, demands, trees, sampling).Run();
        return new ReliabilityResult(
            Method.RareEvent,
            [.. levels.Zip(trees, (level, tree) => level with { UnreliabilityBounds = tree.Split.Bounds })]
        )
        {
            Note = note,
            Seeds = [given.Seed],
        };
    }

    public static long[] DemandsOf(Question question, Budget budget, out string? note) =>
        LevelFinder.FewDemands(question.Network, question.Demands, budget.Share(LevelsShare), out note);

    // Each round doubles the trees that are still too wide.
    private static void Grow(BoxTree[] trees, long boxes, Budget budget)
    {
        double width = budget.Options.RelativeError ?? SixDigits;
        long grown = 0;
        while (grown < boxes && !budget.MustStop)
        {
            BoxTree[] open = Array.FindAll(trees, tree => !tree.IsFull && !tree.Split.IsWithin(width));
            if (open.Length == 0)
            {
                return;
            }

            long round = Math.Min(Math.Max(FirstBoxes, grown), boxes - grown);
            budget.ForEach(open.Length, (i, _) => open[i].Grow(round, budget));
            budget.Report("Decomposing", null);
            grown += round;
        }
    }
}
