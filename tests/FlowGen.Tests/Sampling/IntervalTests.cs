namespace FlowGen.Tests.Sampling;

public class IntervalTests
{
    private static readonly Interval s_unit = new(0, 1);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(40)]
    [InlineData(1000)]
    public void The_interval_of_a_count_covers_every_probability_at_least_92_times_in_100(int runs)
    {
        Interval[] intervals =
        [
            .. Enumerable.Range(0, runs + 1).Select(count => Estimate.FromCount(count, runs, s_unit).Interval),
        ];

        // Coverage is worst just outside an interval's end.
        IEnumerable<double> worst = intervals.SelectMany(interval =>
            new[] { interval.Low - 1e-9, interval.High + 1e-9 }
        );
        foreach (double p in worst.Where(p => p is > 0 and < 1))
        {
            double covered = 0;
            double logChance = runs * Math.Log(1 - p);
            for (int count = 0; count <= runs; count++)
            {
                covered += intervals[count].Contains(p) ? Math.Exp(logChance) : 0;
                logChance += Math.Log((runs - count) * p / ((count + 1) * (1 - p)));
            }

            Assert.True(covered >= 0.92, Invariant($"{covered} at {p}"));
        }
    }

    [Fact]
    public void For_a_count_it_is_Wilsons_with_one_run_spent_on_the_variance()
    {
        const double Z = 1.959963984540054;
        const double N = 99;
        double half = Z * Math.Sqrt((0.3 * 0.7 / N) + (Z * Z / (4 * N * N)));
        Interval interval = Estimate.FromCount(30, 100, s_unit).Interval;

        Check.Close((0.3 + (Z * Z / (2 * N)) - half) / (1 + (Z * Z / N)), interval.Low);
        Check.Close((0.3 + (Z * Z / (2 * N)) + half) / (1 + (Z * Z / N)), interval.High);
    }

    [Fact]
    public void Many_different_results_give_the_usual_interval()
    {
        Interval interval = new Estimate(0.4, 1e-5, 100_000_000, s_unit).Interval;

        Check.Close(1.96e-5, 0.4 - interval.Low, 2e-3);
        Check.Close(1.96e-5, interval.High - 0.4, 2e-3);
    }

    [Fact]
    public void Results_that_agree_closely_still_allow_a_rare_one_at_either_end()
    {
        Interval interval = new Estimate(0.4, 1e-12, 10_000, s_unit).Interval;

        Check.Close(0.4 * 3.84e-4, 0.4 - interval.Low, 1e-3);
        Check.Close(0.6 * 3.84e-4, interval.High - 0.4, 1e-3);
    }

    [Fact]
    public void An_error_of_half_the_range_leaves_all_of_it() =>
        Assert.Equal(new Interval(2, 4), new Estimate(3, 1, 1000, new Interval(2, 4)).Interval);

    [Fact]
    public void Samples_that_saw_no_failure_merge_into_one_such_sample() =>
        Assert.Equal(
            Estimate.FromCount(0, 900, s_unit),
            Estimate.Merge(Enumerable.Repeat(Estimate.FromCount(0, 100, s_unit), 9))
        );
}
