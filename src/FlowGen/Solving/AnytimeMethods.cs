using FlowGen.Brackets;
using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Solving;

/// <summary>The methods that answer for any network, by stopping when their time is up.</summary>
internal static class AnytimeMethods
{
    // Without a relative error of the caller's, more digits than these are not worth waiting for.
    private const double Closed = 1e-10;
    private const double Precise = 1e-6;

    /// <summary>An interrupted sweep has nothing to show, so then a quarter of a second of sampling stands in.</summary>
    public static ReliabilityResult Auto(Network network, long[]? asked, AnalysisOptions? options)
    {
        options?.CancellationToken.ThrowIfCancellationRequested();
        try
        {
            return ExactOrBounded(network, asked, options);
        }
        catch (OperationCanceledException)
        {
            return SamplingMethods.Solve(
                network,
                Method.MonteCarlo,
                asked,
                options! with
                {
                    CancellationToken = default,
                    Progress = null,
                    TimeLimit = TimeSpan.FromSeconds(0.25),
                }
            );
        }
    }

    // The exact engine has 45% of the time. If that fails, a bracket has 45% of the rest, and sampling what is left.
    private static ReliabilityResult ExactOrBounded(Network network, long[]? asked, AnalysisOptions? options)
    {
        Budget budget = Budget.WithDeadline(options);
        if (
            budget.TryExactly(exact => NetworkSolver.Sweep(network, asked, exact), out string? reason)
            is ReliabilityResult result
        )
        {
            return result;
        }

        (long[] demands, Network folded, string? note) = Prepare(network, asked, budget);
        Bracket[] brackets = Tighten(folded, demands, new Budget(budget.Share(0.45)));
        BoxTree?[] trees = [.. brackets.Select(bracket => bracket.Tree.Split.Undecided < 0.5 ? bracket.Tree : null)];
        AnalysisOptions sampling = Sampling(budget);
        bool narrow = brackets.All(bracket => bracket.Split.IsWithin(sampling.RelativeError ?? Closed));
        IEnumerable<LevelResult> levels = brackets.Zip(demands, Midpoint);
        if (!narrow)
        {
            levels = levels.Zip(new RareEventEstimator(folded, demands, trees, new Budget(sampling)).Run(), Combine);
        }

        return new ReliabilityResult(
            narrow ? Method.Bracket
                : trees.Any(tree => tree is not null) ? Method.RareEvent
                : Method.MonteCarlo,
            [.. levels]
        )
        {
            Note =
                $"{reason} This is {(narrow ? "the middle of guaranteed bounds" : "an estimate within guaranteed bounds")}. {note}".TrimEnd(),
            Seeds = narrow ? [] : [budget.Options.Seed],
        };
    }

    public static ReliabilityResult Bracket(Network network, long[]? asked, AnalysisOptions? options)
    {
        Budget budget = Budget.WithDeadline(options);
        (long[] demands, Network folded, string? note) = Prepare(network, asked, budget);
        return new ReliabilityResult(Method.Bracket, [.. Tighten(folded, demands, budget).Zip(demands, Midpoint)])
        {
            Note = note,
        };
    }

    /// <summary>Splits as many boxes as there are runs. With only a time limit, it splits for 40% of that.</summary>
    public static ReliabilityResult RareEvent(Network network, long[]? asked, AnalysisOptions? options)
    {
        Budget budget = Budget.WithDeadline(options);
        (long[] demands, Network folded, string? note) = Prepare(network, asked, budget);
        BoxTree[] trees =
        [
            .. demands.Select(demand => new BoxTree(folded, demand, budget.Options.MemoryLimit / demands.Length)),
        ];
        var growing = new Budget(budget.Share(0.4));
        long boxes = options?.Runs ?? (options?.TimeLimit is null ? Budget.DefaultRuns : long.MaxValue);
        for (long grown = 0, round = 256; grown < boxes && !growing.MustStop; grown += round, round = grown)
        {
            BoxTree[] open =
            [
                .. trees.Where(tree => !tree.IsFull && !tree.Split.IsWithin(options?.RelativeError ?? Precise)),
            ];
            growing.ForEach(open.Length, (i, _) => open[i].Grow(Math.Min(round, boxes - grown), growing));
            growing.Report("Decomposing", null);
            boxes = open.Length == 0 ? 0 : boxes;
        }

        AnalysisOptions sampling = options is { Runs: null, TimeLimit: null, RelativeError: null } or null
            ? budget.Share() with
            {
                Runs = Budget.DefaultRuns,
            }
            : Sampling(budget);
        IEnumerable<LevelResult> levels =
            demands.Length == 0 ? [] : new RareEventEstimator(folded, demands, trees, new Budget(sampling)).Run();
        return new ReliabilityResult(
            Method.RareEvent,
            [.. levels.Zip(trees, (level, tree) => level with { UnreliabilityBounds = tree.Split.Bounds })]
        )
        {
            Note = note,
            Seeds = [budget.Options.Seed],
        };
    }

    private static AnalysisOptions Sampling(Budget budget) =>
        budget.Share() with
        {
            RelativeError = budget.Options.RelativeError ?? (budget.Options.Runs is null ? Precise : null),
        };

    private static (long[] Demands, Network Folded, string? Note) Prepare(Network network, long[]? asked, Budget budget)
    {
        long[] demands = LevelFinder.FewDemands(network, asked, budget.Share(0.2), out string? note);
        try
        {
            return (demands, FoldedNetwork.Of(network, demands.LastOrDefault(), new Budget(budget.Share(0.3))), note);
        }
        catch (LimitExceededException)
        {
            return (demands, network, note);
        }
    }

    private static Bracket[] Tighten(Network network, long[] demands, Budget budget)
    {
        Bracket[] brackets =
        [
            .. demands.Select(demand => new Bracket(network, demand, budget.Options.MemoryLimit / 2 / demands.Length)),
        ];
        Brackets.Bracket.Tighten(brackets, budget.Options.RelativeError ?? Closed, budget);
        return brackets;
    }

    private static LevelResult Midpoint(Bracket bracket, long demand)
    {
        Split split = bracket.Split;
        return new LevelResult(
            demand,
            Math.Min(1, split.Working + (split.Undecided / 2)),
            Math.Min(1, split.Failing + (split.Undecided / 2))
        )
        {
            UnreliabilityBounds = split.Bounds,
        };
    }

    // Moving an estimate into the bounds can only bring it nearer the truth, and its error cannot exceed their width.
    private static LevelResult Combine(LevelResult bracket, LevelResult sampled)
    {
        Interval bounds = bracket.UnreliabilityBounds!.Value;
        Estimate estimate = sampled.Estimate!.Value;
        double width = bounds.High - bounds.Low;
        double value = Math.Clamp(estimate.Value, bounds.Low, bounds.High);
        return width <= estimate.StandardError
            ? bracket with
            {
                Estimate = new Estimate(bracket.Unreliability, width / 2, estimate.Runs, bounds),
                Trace = sampled.Trace,
            }
            : sampled with
            {
                Reliability = sampled.Reliability - (value - estimate.Value),
                Unreliability = value,
                Estimate = estimate with
                {
                    Value = value,
                    Range = new(
                        value == bounds.Low ? value : estimate.Range.Low,
                        value == bounds.High ? value : estimate.Range.High
                    ),
                },
                UnreliabilityBounds = bounds,
            };
    }
}
