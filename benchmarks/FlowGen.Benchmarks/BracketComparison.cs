using FlowGen.Brackets;
using FlowGen.Execution;
using FlowGen.Formats;

namespace FlowGen.Benchmarks;

/// <summary>Gives each half of the bracket method five seconds on its own.</summary>
internal static class BracketComparison
{
    private static readonly AnalysisOptions s_options = new() { TimeLimit = TimeSpan.FromSeconds(5) };

    public static void Run(string file, long demand)
    {
        Network network = FoldedNetwork.Of(NetworkFile.Read(file).Network, demand, new Budget(null));
        var tree = new BoxTree(network, demand, s_options.MemoryLimit);
        tree.Grow(long.MaxValue, new Budget(s_options));
        Split swept = Split.Unknown;
        try
        {
            var budget = new Budget(s_options);
            var sweep = new TruncatedSweep(network, demand, budget);
            for (int kept = 1; swept.Undecided > 0; kept *= 2)
            {
                swept = sweep.Run(kept, budget);
            }
        }
        catch (LimitExceededException)
        {
            // The last whole sweep stands.
        }

        static string Show(Split split) => Invariant($"{split.Failing:G4} + {split.Undecided:G2}");
        Console.WriteLine(
            Invariant(
                $"| {Path.GetFileNameWithoutExtension(file)} | {demand} | sweep: {Show(swept)} | decomposition: {Show(tree.Split)} |"
            )
        );
    }
}
