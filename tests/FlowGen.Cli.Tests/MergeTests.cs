using System.Text.Json;

namespace FlowGen.Cli.Tests;

/// <summary>Merging saved answers must give what the library gives for the results themselves.</summary>
public sealed class MergeTests : IDisposable
{
    private const int Runs = 300;

    private static readonly long[] s_seeds = [1, 2, 3];

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Method.MonteCarlo)]
    [InlineData(Method.Conditional)]
    [InlineData(Method.Permutation)]
    public void A_merged_reliability_has_the_librarys_interval(Method method)
    {
        Network network = Repository.Load("dodecahedron-rare");
        ReliabilityResult Solve(long seed) => network.Solve(method, [1], options: new() { Runs = Runs, Seed = seed });
        Estimate expected = InTwoSteps(Solve, ReliabilityResult.Merge).Levels[0].Estimate!.Value;

        JsonElement merged = MergeInTwoSteps(
            "reliability",
            "dodecahedron-rare",
            $"--method {Flags.Flag.Spell(method)} --demand 1"
        );

        AssertSame(expected, merged.GetProperty("levels")[0], "unreliability");
    }

    [Fact]
    public void A_merged_profit_has_the_librarys_interval()
    {
        Network network = Repository.Load("transport").ToBuilder().Process(ComponentProcess.Decay(1e-4)).Build();
        var model = new ProfitModel(network, [2, 4, 6]);
        ProfitSimulation Simulate(long seed) => model.Simulate(2, new() { Runs = Runs, Seed = seed });
        Estimate expected = InTwoSteps(Simulate, ProfitSimulation.Merge).Mean;

        JsonElement merged = MergeInTwoSteps(
            "profit",
            "transport",
            "--process decay --rate 1e-4 --time 2 --profit 2,4,6"
        );

        AssertSame(expected, merged, "mean");
    }

    // The grouping matters, since parts whose runs all agreed are pooled more tightly than others.
    private static T InTwoSteps<T>(Func<long, T> sample, Func<IEnumerable<T>, T> merge)
    {
        T[] parts = [.. s_seeds.Select(sample)];
        return merge([merge(parts[..2]), parts[2]]);
    }

    private static void AssertSame(Estimate expected, JsonElement actual, string key)
    {
        Assert.Equal(expected.Runs, actual.GetProperty("runs").GetInt64());
        Check.Close(expected.Value, actual.GetProperty(key).GetDouble());
        Check.Close(expected.Interval.Low, actual.GetProperty(key + "Interval")[0].GetDouble());
        Check.Close(expected.Interval.High, actual.GetProperty(key + "Interval")[1].GetDouble());
    }

    // A merged answer can be merged again.
    private JsonElement MergeInTwoSteps(string command, string network, string flags)
    {
        string Save(long seed)
        {
            string all = Invariant($"{flags} --runs {Runs} --seed {seed} --format json");
            return _folder.Write(Invariant($"{seed}.json"), Tool.On(command, network, all.Split(' ')).Output);
        }

        string[] files = [.. s_seeds.Select(Save)];
        string firstTwo = _folder.Write(
            "merged.json",
            Tool.Run("merge", files[0], files[1], "--format", "json").Output
        );
        return Tool.Run("merge", firstTwo, files[2], "--format", "json").Json;
    }
}
