using System.Text.Json;
using FlowGen.Solving;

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

    [Fact]
    public void The_half_width_of_bounds_does_not_shrink_like_a_sampling_error()
    {
        static ReliabilityResult Middle(long seed, double low, double high)
        {
            var bounds = new Interval(low, high);
            double middle = (low + high) / 2;
            var bracket = new LevelResult(Demand: 1, 1 - middle, middle) { UnreliabilityBounds = bounds };
            var useless = new LevelResult(Demand: 1, 1, 0) { Estimate = new Estimate(0, 0.1, Runs: 10, new(0, 1)) };
            return new ReliabilityResult(Method.MonteCarlo, [SampledBracket.Combine(bracket, useless)])
            {
                Seeds = [seed],
            };
        }

        ReliabilityResult two = ReliabilityResult.Merge([Middle(1, 0.01, 0.03), Middle(2, 0.01, 0.03)]);
        LevelResult three = ReliabilityResult.Merge([two, Middle(3, 0.02, 0.04)]).Levels[0];

        Assert.Equal(new Interval(0.01, 0.03), two.Levels[0].Estimate!.Value.Interval);
        Assert.Equal(new Interval(0.02, 0.03), three.Estimate!.Value.Interval);
        Check.Close(0.005, three.Estimate.Value.StandardError);
        Check.Close(0.975, three.Reliability);
    }

    [Fact]
    public void Nor_does_it_when_saved_answers_are_merged_again_and_again()
    {
        const string Level = """
            {"demand": 1, "reliability": 0.625, "unreliability": 0.375, "standardError": 0.125, "runs": 10,
             "unreliabilityRange": [0.25, 0.5], "unreliabilityBounds": [0.25, 0.5]}
            """;
        string Save(long seed) =>
            _folder.Write(
                Invariant($"{seed}.json"),
                Invariant($$"""{"seeds": [{{seed}}], "study": "a", "levels": [{{Level}}]}""")
            );
        string MergeTwo(long first, long second) =>
            _folder.Write(
                Invariant($"from-{first}.json"),
                Tool.Run("merge", Save(first), Save(second), "--format", "json").Output
            );

        JsonElement merged = Tool.Run("merge", MergeTwo(1, 2), MergeTwo(3, 4), "--format", "json").Json;

        Assert.Equal(0.125, merged.GetProperty("levels")[0].GetProperty("standardError").GetDouble());
        Assert.Equal("[0.25,0.5]", merged.GetProperty("levels")[0].GetProperty("unreliabilityInterval").GetRawText());
    }

    [Theory]
    [InlineData("reliability", "--method monte-carlo")]
    [InlineData("availability", "--time 1")]
    public void A_merged_table_has_the_files_unit(string command, string flags)
    {
        const string Fibre = "from,to,capacity (Mbit/s),mttf,mttr\ns,t,10000,9,1";
        string Save(long seed)
        {
            string all = Invariant($"{flags} --source s --sink t --runs {Runs} --seed {seed} --format json");
            return _folder.Write(Invariant($"{seed}.json"), Tool.OnText(command, Fibre, all.Split(' ')).Output);
        }

        Outcome firstTwo = Tool.Run("merge", Save(1), Save(2), "--format", "json");
        Outcome all = Tool.Run("merge", _folder.Write("merged.json", firstTwo.Output), Save(3));

        Assert.Equal(10_000, firstTwo.Json.GetProperty("levels")[0].GetProperty("demand").GetInt32());
        Assert.Contains(" 10 Gbit/s ", all.Output, StringComparison.Ordinal);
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
