using FlowGen.Brackets;
using FlowGen.Execution;

namespace FlowGen.Solving;

/// <summary>Adds an estimate to brackets that stayed wide, and answers with whichever of the two says more.</summary>
internal static class SampledBracket
{
    // More digits would take a hundred times as long each, so they are only tried for if the caller set the time.
    private const double ThreeDigits = 1e-3;

    // A tree that has decided less than this gains too little to pay for drawing from its boxes.
    private const double MostUndecidedOfATree = 0.5;

    private const string Estimated = "This is an estimate within guaranteed bounds.";
    private const string OnlyRanged =
        "Sampling saw too little for an estimate, so this is the middle of "
        + "what its interval and the guaranteed bounds leave.";

    public static ReliabilityResult Solve(BracketRace race, Budget budget, bool hasOwnTimeLimit)
    {
        long[] demands = [.. race.Brackets.Select(bracket => bracket.Demand)];
        BoxTree?[] trees =
        [
            .. race.Brackets.Select(bracket =>
                bracket.Tree.Split.Undecided < MostUndecidedOfATree ? bracket.Tree : null
            ),
        ];
        var sampling = new Budget(
            budget.Share().OrRelativeError(hasOwnTimeLimit ? BoundingMethods.SixDigits : ThreeDigits)
        );
        LevelResult[] sampled = new RareEventEstimator(race.Folded, demands, trees, sampling).Run();
        LevelResult[] levels = [.. race.Midpoints.Zip(sampled, Combine)];

        // The middle of a range is no mean of runs, so it must not be merged with others as one.
        bool isOnlyRanged = levels.Any(level => level.Unreliability != level.Estimate!.Value.Value);
        return new ReliabilityResult(
            trees.Any(tree => tree is not null) ? Method.RareEvent : Method.MonteCarlo,
            [.. levels]
        )
        {
            Note = isOnlyRanged ? OnlyRanged : Estimated,
            Seeds = isOnlyRanged ? [] : [budget.Options.Seed],
        };
    }

    internal static LevelResult Combine(LevelResult bracket, LevelResult sampled)
    {
        Interval bounds = bracket.UnreliabilityBounds!.Value;
        Estimate estimate = sampled.Estimate!.Value;
        double width = bounds.High - bounds.Low;
        var overlap = new Interval(
            Math.Max(bounds.Low, estimate.Interval.Low),
            Math.Min(bounds.High, estimate.Interval.High)
        );
        bool addsNothing = width <= estimate.StandardError || overlap.High <= overlap.Low;
        if (addsNothing)
        {
            return bracket with
            {
                Estimate = new Estimate(bracket.Unreliability, width / 2, estimate.Runs, bounds),
                Trace = sampled.Trace,
            };
        }

        bool sawBothOutcomes = estimate.Range.Low < estimate.Value && estimate.Value < estimate.Range.High;
        if (sawBothOutcomes && bounds.Contains(estimate.Value))
        {
            return sampled with { UnreliabilityBounds = bounds };
        }

        double middle = (overlap.Low + overlap.High) / 2;
        return sampled with
        {
            Reliability = sampled.Reliability - (middle - estimate.Value),
            Unreliability = middle,
            UnreliabilityBounds = bounds,
        };
    }
}
