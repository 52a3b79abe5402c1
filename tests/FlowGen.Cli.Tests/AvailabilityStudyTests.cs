namespace FlowGen.Cli.Tests;

public class AvailabilityStudyTests
{
    private static readonly Network s_pair = new NetworkBuilder()
        .Source("s")
        .Sink("t")
        .Edge("a", "s", "t", [0.5, 0.5])
        .Edge("b", "s", "t", [0.5, 0.5])
        .Process(ComponentProcess.Decay(1))
        .Build();

    [Fact]
    public void Each_row_has_the_values_of_its_own_time_and_demand()
    {
        AvailabilityStudy study = AvailabilityStudy.Run(s_pair, times: [2, 1, 2], demands: [2, 1]);

        Assert.Equal([(1.0, 1L), (1, 2), (2, 1), (2, 2)], study.Rows.Select(row => (row.Time, row.Demand)));
        Assert.Empty(study.Notes);
        Assert.False(study.HasSimulatedMinima);
        Assert.All(study.Rows, row =>
        {
            // Without repair, all four values are the same.
            double up = Math.Exp(-row.Time);
            double truth = row.Demand == 2 ? up * up : 1 - ((1 - up) * (1 - up));
            Assert.All([row.H, row.Established, row.Instant], bound => Check.Close(truth, bound!.Value.Availability));
            Check.Close(truth, row.Simulated!.Value.Value, 0, 4 * row.Simulated.Value.StandardError);
        });
    }

    [Fact]
    public void A_part_past_its_limit_is_left_out_only_while_there_is_another()
    {
        Network grid = Repository.Load("grid-5").ToBuilder().Process(ComponentProcess.Decay(1)).Build();
        var options = new AnalysisOptions { StateLimit = 10, Runs = 100 };

        AvailabilityStudy study = AvailabilityStudy.Run(grid, [0.1], [1], options: options);

        Assert.True(study.Rows is [{ Simulated.Runs: 100, H: null, Established: null, Instant: null }]);
        Assert.StartsWith("The h-bound is left out.", Assert.Single(study.Notes), StringComparison.Ordinal);
        Assert.Throws<LimitExceededException>(() =>
            AvailabilityStudy.Run(grid, [0.1], simulate: false, options: options)
        );
    }
}
