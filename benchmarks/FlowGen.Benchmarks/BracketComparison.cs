using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Formats;

namespace FlowGen.Benchmarks;

/// <summary>Gives each search of the bracket method five seconds on its own.</summary>
internal static class BracketComparison
{
    private const double RoundGrowth = 3;

    private static readonly AnalysisOptions s_options = new() { TimeLimit = TimeSpan.FromSeconds(5) };

    public static void Run(string file, long demand)
    {
        Network network = NetworkFile.Read(file).Network;
        Network folded = FoldedNetwork.Of(network, demand, new Budget(null));
        string guided = Run(new GuidedBounds(network, demand));
        string truncated = Run(new TruncatedSweep(network, demand));
        string decomposed = Run(new Decomposition(folded, demand, s_options.MemoryLimit));
        Console.WriteLine(
            Invariant(
                $"| {Path.GetFileNameWithoutExtension(file)} | {demand} | {guided} | {truncated} | {decomposed} |"
            )
        );
    }

    private static string Run(BoundSearch search)
    {
        var budget = new Budget(s_options);
        for (double work = 1e5; !budget.MustStop && !search.IsSpent && search.Split.Undecided > 0; work *= RoundGrowth)
        {
            search.Run(work, relativeWidth: 0, budget);
        }

        return Invariant($"{search.Split.Failing:G4} + {search.Split.Undecided:G2}");
    }
}
