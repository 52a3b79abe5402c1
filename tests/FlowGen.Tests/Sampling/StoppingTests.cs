using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Importance;
using FlowGen.Simulation;

namespace FlowGen.Tests.Sampling;

/// <summary>Each of these would run for minutes or for ever if it did not stop, so none needs a stopwatch.</summary>
public class StoppingTests
{
    private static readonly AnalysisOptions s_noTime = new() { TimeLimit = TimeSpan.FromTicks(1) };
    private static readonly AnalysisOptions s_cancelled = new()
    {
        CancellationToken = new CancellationToken(canceled: true),
    };

    [Fact]
    public void A_step_names_the_limit_that_the_caller_gave()
    {
        var budget = new Budget(new AnalysisOptions { TimeLimit = TimeSpan.FromHours(1) });
        static string Refusal(Budget step) =>
            Assert.Throws<LimitExceededException>(() => SpinUntilStopped(step)).Message;

        Assert.Equal(
            "This step did not finish in its share of the time limit of 3600 s.",
            Refusal(budget.Part(1e-7).Part(1))
        );
        Assert.Equal(
            "The time limit of 0.002 s is up.",
            Refusal(new Budget(budget.Share(0.5) with { TimeLimit = TimeSpan.FromMilliseconds(2) }).Part(1))
        );
    }

    [Fact]
    public void The_longest_time_limit_can_be_shared() =>
        Assert.True(
            new Budget(new AnalysisOptions { TimeLimit = TimeSpan.MaxValue }).Share().TimeLimit > TimeSpan.FromDays(1)
        );

    [Theory]
    [InlineData(Method.MonteCarlo)]
    [InlineData(Method.Conditional)]
    [InlineData(Method.Permutation)]
    public void With_no_time_at_all_there_is_still_one_run(Method method) =>
        Assert.Equal(
            1,
            Shapes.Grid(3, 3, 0.1, 0.9).Solve(method, [1], options: s_noTime).Levels[0].Estimate!.Value.Runs
        );

    [Fact]
    public void Folding_many_parallel_links_stops_between_them()
    {
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [0.5, 0.5], count: 2000)
            .Build();
        var simplifier = new GraphSimplifier(network, FlowWindow.All(network), _ => null, new Budget(s_cancelled));

        Assert.Throws<OperationCanceledException>(() => simplifier.Simplify().First());
    }

    [Fact]
    public void Permutation_stops_in_its_set_up()
    {
        Network ladder = Shapes.Grid(2, 10_000, 1e-100, 1);

        Assert.Throws<OperationCanceledException>(() => ladder.Solve(Method.Permutation, [1], options: s_cancelled));
    }

    [Fact]
    public void Importance_answers_even_if_its_first_run_cannot_finish()
    {
        // Every link decides, and it takes a search of half the series to see that.
        Network series = Shapes.Grid(1, 40_000, 1e-9, 1 - 1e-9);
        (LevelResult level, IEnumerable<ComponentImportance> components) = new ImportanceExperiment(
            series,
            1,
            new Budget(s_noTime)
        ).Run();

        Assert.Equal(new Interval(0, 1), level.Estimate!.Value.Interval);
        Assert.All(components, component => Assert.Equal(1, component.BirnbaumError));
        Assert.Contains(components, component => component.Birnbaum == 0);
    }

    [Fact]
    public void Exact_results_over_time_stop_while_they_are_solved()
    {
        using var cancellation = new CancellationTokenSource();
        double[] rates = [.. Enumerable.Range(0, 64 * 64).Select(cell => cell % 65 == 0 ? 0.0 : 1)];
        Network network = new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Arc("a", "s", "t", [.. new double[63], 1])
            .Process(new ComponentProcess(ProcessKind.Markov, rates))
            .Build();
        var options = new AnalysisOptions
        {
            CancellationToken = cancellation.Token,
            Progress = new CancelOnProgress(cancellation),
        };

        Assert.Throws<OperationCanceledException>(() => network.MinimumProbabilities(1, options));
        Assert.Throws<LimitExceededException>(() => network.ProbabilitiesAt(1, s_noTime));
        Assert.Throws<OperationCanceledException>(() => network.SteadyStateProbabilities(s_cancelled));
    }

    [Fact]
    public void Nothing_after_an_abandoned_run_counts()
    {
        using var cancellation = new CancellationTokenSource();
        var options = new AnalysisOptions
        {
            Runs = 512,
            Threads = 2,
            CancellationToken = cancellation.Token,
        };

        Assert.Equal(3, new StuckAtRunThree(new Budget(options), cancellation).CountRuns());
    }

    private static void SpinUntilStopped(Budget budget)
    {
        while (true)
        {
            budget.Tick("Spinning");
        }
    }

    /// <summary>The second thread finishes its chunk, and only then is the first one stopped.</summary>
    private sealed class StuckAtRunThree(Budget budget, CancellationTokenSource cancellation) : Experiment(budget, 1)
    {
        public double CountRuns()
        {
            Repeat();
            Assert.Equal(Runs, Tally[0]);
            return Runs;
        }

        protected override Trial CreateTrial() =>
            (run, ref _, tally) =>
            {
                if (run == 3)
                {
                    SpinUntilStopped(Budget);
                }

                if (run == 511)
                {
                    cancellation.Cancel();
                }

                tally[0]++;
            };

        protected override bool Review(double? relativeError) => false;
    }
}
