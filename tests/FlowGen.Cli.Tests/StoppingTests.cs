using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using FlowGen.Cli.Commands;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;

namespace FlowGen.Cli.Tests;

/// <summary>
/// Gives every command and every method far more than it can finish, and stops it. The analysis runs on the calling
/// thread alone, so that thread's processor time shows how long it went on, however busy the machine is.
/// </summary>
public sealed class StoppingTests(StoppingTests.HardNetworks networks) : IClassFixture<StoppingTests.HardNetworks>
{
    private static readonly TimeSpan s_allowed = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan s_mostOverrun = TimeSpan.FromSeconds(1.25);

    // A command is given each of these that it takes. One that needs another flag fails the tests until it is here.
    private static readonly Dictionary<string, string> s_flags = new()
    {
        ["--threads"] = "1",
        ["--runs"] = "1000000000000",
        ["--demand"] = "1",
        ["--kind"] = "cut",
        ["--time"] = "10",
        ["--process"] = "cycle",
        ["--rate"] = "1",
        ["--profit"] = "1,2",
        ["--format"] = "json",
    };

    /// <summary>Every command that takes a time limit, with each method if it takes one.</summary>
    public static TheoryData<string> Jobs =>
        [.. App.Commands.Where(command => Takes(command, "--time-limit")).SelectMany(Variants)];

    [Theory]
    [MemberData(nameof(Jobs))]
    public void The_time_limit_stops_work_on_a_wide_network(string job)
    {
        string seconds = s_allowed.TotalSeconds.ToString(CultureInfo.InvariantCulture);
        TimeSpan start = ThreadClock.Now;

        Outcome outcome = Tool.Run([.. Arguments(job, networks.Grid), "--time-limit", seconds]);

        Assert.InRange(ThreadClock.Now - start, TimeSpan.Zero, s_allowed + s_mostOverrun);
        Assert.True(outcome.Status is 0 or 3, outcome.Error);
        Assert.DoesNotMatch(@"time limit of (?!0\.1 s)", outcome.Error);
    }

    [Theory]
    [MemberData(nameof(Jobs))]
    public void An_interruption_stops_work_on_a_long_network(string job)
    {
        using var error = new InterruptingWriter(s_allowed);
        using var output = new StringWriter();
        TimeSpan start = ThreadClock.Now;

        int status = App.Run(
            Arguments(job, networks.Ladder),
            new Terminal(output, error, ShowsProgress: false, error.Interrupt)
        );

        Assert.InRange(ThreadClock.Now - start, TimeSpan.Zero, error.WaitForInterruption() + s_mostOverrun);
        Assert.True(status is 0 or 3 or 130, error.ToString());
    }

    [Fact]
    public void Exact_values_at_many_times_stop_too()
    {
        string states = string.Join(',', Enumerable.Repeat("0.015625", 64));
        string[] flags =
        [
            "--source",
            "s",
            "--sink",
            "t",
            "--probabilities",
            states,
            "--process",
            "cycle",
            "--rate",
            "1e6",
        ];
        TimeSpan start = ThreadClock.Now;

        Outcome outcome = Tool.OnText(
            "availability",
            "from,to\ns,t\n",
            [.. flags, "--time", "1:1000:1", "--no-simulation", "--time-limit", "0.1"]
        );

        Assert.InRange(ThreadClock.Now - start, TimeSpan.Zero, s_allowed + s_mostOverrun);
        outcome.Fails(3, "time limit of 0.1 s");
    }

    private static bool Takes(ToolCommand command, string flag) => command.Options.Any(option => option.Name == flag);

    private static IEnumerable<string> Variants(ToolCommand command)
    {
        if (Takes(command, "--method"))
        {
            return Enum.GetValues<Method>().Select(method => $"{command.Name} --method {Flag.Spell(method)}");
        }

        // A switch may choose another algorithm, as --count does.
        string[] switches = ["--count", "--by-pair", "--trace", "--no-simulation"];
        return switches
            .Where(flag => Takes(command, flag))
            .Select(flag => $"{command.Name} {flag}")
            .Prepend(command.Name);
    }

    private string[] Arguments(string job, string network)
    {
        string[] words = job.Split(' ');
        ToolCommand command = App.Commands.Single(candidate => candidate.Name == words[0]);
        Dictionary<string, string> flags = new(s_flags) { ["--output"] = networks.Output, ["--load"] = networks.Loads };
        IEnumerable<string> taken = flags
            .Where(flag => Takes(command, flag.Key))
            .Select(flag => $"{flag.Key}={flag.Value}");
        return [.. words, network, .. taken];
    }

    /// <summary>Two networks with the levels 1 and 2, on which the algorithms are slow for different reasons.</summary>
    public sealed class HardNetworks : IDisposable
    {
        private readonly TemporaryFolder _folder = new();

        public HardNetworks()
        {
            Grid = _folder.Write("wide.json", Json(Shapes.Grid(18, 18, 0.3, 0.7)));
            Ladder = _folder.Write("long.json", Json(Shapes.Grid(2, 4_000, 0.001, 0.999)));
            Loads = _folder.Write("loads.csv", "load\n0.5\n1.5\n");
        }

        public string Grid { get; }

        public string Ladder { get; }

        public string Loads { get; }

        public string Output => _folder.PathOf("output");

        public void Dispose() => _folder.Dispose();

        private static string Json(Network network)
        {
            var links = network.Components.Select(link => new
            {
                name = link.Name,
                from = link.From,
                to = link.To,
                probabilities = link.Probabilities,
            });
            return JsonSerializer.Serialize(
                new
                {
                    source = network.Source,
                    sink = network.Sink,
                    links,
                }
            );
        }
    }

    /// <summary>Presses Ctrl-C a while after the first message, which says that the file was read.</summary>
    private sealed class InterruptingWriter(TimeSpan delay) : StringWriter
    {
        private readonly CancellationTokenSource _interrupt = new();
        private Thread? _finger;
        private TimeSpan _waited;

        public CancellationToken Interrupt => _interrupt.Token;

        public override void Write(string? value)
        {
            base.Write(value);
            if (_finger is null)
            {
                // A timer would need the thread pool, which other tests keep busy.
                long start = Stopwatch.GetTimestamp();
                _finger = new Thread(() => Press(start));
                _finger.Start();
            }
        }

        /// <summary>How long the work could run undisturbed.</summary>
        public TimeSpan WaitForInterruption()
        {
            _finger!.Join();
            return _waited;
        }

        protected override void Dispose(bool disposing)
        {
            _finger?.Join();
            _interrupt.Dispose();
            base.Dispose(disposing);
        }

        private void Press(long start)
        {
            Thread.Sleep(delay);
            _interrupt.Cancel();
            _waited = Stopwatch.GetElapsedTime(start);
        }
    }
}
