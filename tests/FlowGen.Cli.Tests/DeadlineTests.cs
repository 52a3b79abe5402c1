using System.Text.Json;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;

namespace FlowGen.Cli.Tests;

/// <summary>The phases around an analysis. Each is made to wait for ever, so only the deadline can end it.</summary>
public class DeadlineTests
{
    private static readonly TimeSpan s_forEver = TimeSpan.FromMinutes(1);

    [Fact]
    public void A_step_that_outlasts_the_limit_is_given_up_and_told_so()
    {
        var deadline = new Deadline(TimeSpan.FromSeconds(0.01), CancellationToken.None);
        using var told = new ManualResetEventSlim();
        bool Step(CancellationToken stop)
        {
            stop.Register(told.Set);
            return SpinWait.SpinUntil(() => stop.IsCancellationRequested, s_forEver);
        }

        var exception = Assert.Throws<LimitExceededException>(() => deadline.Run(Step));

        Assert.Equal("The time limit of 0.01 s is up.", exception.Message);
        Assert.True(told.Wait(s_forEver));
    }

    [Fact]
    public void Analyses_share_the_time_and_the_first_gets_some_however_long_reading_took()
    {
        TimeSpan limit = TimeSpan.FromSeconds(0.05);
        var deadline = new Deadline(limit, CancellationToken.None);
        Thread.Sleep(2 * limit);

        TimeSpan? first = deadline.ForAnalysis(new AnalysisOptions()).TimeLimit;
        Thread.Sleep(2 * limit);
        TimeSpan? second = deadline.ForAnalysis(new AnalysisOptions()).TimeLimit;

        Assert.Equal(limit, first);
        Assert.Equal(TimeSpan.FromTicks(1), second);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("json")]
    [InlineData("csv")]
    public void An_interruption_ends_the_printing_of_a_list_that_nobody_reads(string format)
    {
        using var interrupt = new CancellationTokenSource();
        using var ended = new CancellationTokenSource();
        using var output = new SlowWriter(() =>
        {
            interrupt.Cancel();
            SpinWait.SpinUntil(() => ended.IsCancellationRequested, s_forEver);
        });
        using var error = new StringWriter();

        int status = App.Run(
            ["paths", Repository.NetworkPath("grid-4"), "--format", format],
            new Terminal(output, error, ShowsProgress: false, interrupt.Token)
        );
        string printed = output.ToString();
        ended.Cancel();

        Assert.Equal((130, ""), (status, printed));
        Assert.EndsWith("error: Interrupted.\n", error.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("monte-carlo", "standardError")]
    [InlineData("bracket", "unreliabilityBounds")]
    public void What_a_sampler_or_bracket_has_is_printed_however_late(string method, string key)
    {
        using var interrupt = new CancellationTokenSource();
        using var output = new SlowWriter(() =>
        {
            interrupt.Cancel();
            Thread.Sleep(TimeSpan.FromSeconds(1));
        });
        string[] flags =
        [
            "--method",
            method,
            "--demand",
            "1",
            "--runs",
            "100",
            "--relative-error",
            "0.5",
            "--format",
            "json",
        ];

        App.Run(
            ["reliability", Repository.NetworkPath("grid-4"), .. flags],
            new Terminal(output, TextWriter.Null, ShowsProgress: false, interrupt.Token)
        );

        Assert.True(JsonElement.Parse(output.ToString()).GetProperty("levels")[0].TryGetProperty(key, out _));
    }

    /// <summary>Does something before the first text is written.</summary>
    private sealed class SlowWriter(Action first) : StringWriter
    {
        private Action? _first = first;

        public override void Write(string? value) => Write(value.AsSpan());

        public override void Write(ReadOnlySpan<char> buffer)
        {
            Interlocked.Exchange(ref _first, null)?.Invoke();
            base.Write(buffer.ToString());
        }
    }
}
