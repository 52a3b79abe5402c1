using System.Diagnostics;
using System.Reflection;
using System.Text.RegularExpressions;
using FlowGen.Formats;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace FlowGen.Benchmarks;

/// <summary>What a user of the generator waits for: the build, a keystroke, a first call and an evaluation.</summary>
internal static class GeneratorStudies
{
    private const int Scenarios = 64;
    private const int Keystrokes = 200;
    private const int Processes = 11;
    private const int Rounds = 300;
    private const double NanosecondsPerRound = 1e6;

    // The JIT has optimised a method by then.
    private static readonly TimeSpan s_warmUp = TimeSpan.FromSeconds(1.5);

    /// <summary>Builds a class with a design demand, and evaluates its bounds.</summary>
    public static void Bounds(string file, long demand)
    {
        Network network = NetworkFile.Read(file).Network;
        string source = Regex.Replace(InProcessCompiler.Declare(network), @"\[FlowNetwork(\((.*)\))?\]", marker =>
            Invariant($"[FlowNetwork({marker.Groups[2]}, DesignDemand = {demand})]").Replace("(, ", "(")
        );

        // The compiler's own start is no part of what a class adds.
        InProcessCompiler.Build(InProcessCompiler.Parse("class Empty { static int Twice(int x) => 2 * x; }"));
        var clock = Stopwatch.StartNew();
        TimeSpan cpu = Environment.CpuUsage.TotalTime;
        byte[] image = InProcessCompiler.Build(InProcessCompiler.Parse(source));
        cpu = Environment.CpuUsage.TotalTime - cpu;
        Print(
            $"The class adds {clock.Elapsed.TotalSeconds:F1} s, {cpu.TotalSeconds:F1} s of CPU, {image.Length:N0} bytes"
        );

        Type type = Assembly.Load(image).GetType("Net")!;
        var bound = type.GetMethod("UnreliabilityBounds", [typeof(ReadOnlySpan<double>)])!
            .CreateDelegate<Func<ReadOnlySpan<double>, Interval>>();
        var batch = type.GetMethod("UnreliabilityBoundsBatch")!
            .CreateDelegate<Action<ReadOnlySpan<double>, Span<Interval>>>();
        double[] probabilities = [.. network.Probabilities];
        double[] scenarios = Repeat(probabilities);
        var results = new Interval[Scenarios];
        (double low, double high) = bound(probabilities);
        Print($"Bounds: {low:G9} to {high:G9}, a relative width of {(high - low) / low:0.0e0}");
        Measure("One scenario", () => bound(probabilities));
        Measure("Each of a batch", () => batch(scenarios, results), Scenarios);
    }

    /// <summary>Compares a batch with the straight-line code for one scenario.</summary>
    public static void Batches()
    {
        foreach (
            (string name, CompiledNetwork compiled) in new[]
            {
                ("abrahamsen-16", Abrahamsen16.Compiled),
                ("grid-4", Grid4.Compiled),
            }
        )
        {
            double[] probabilities = [.. compiled.Network.Probabilities];
            double[] distribution = new double[compiled.Flows.Length];
            double[] scenarios = Repeat(probabilities);
            double[] results = new double[Scenarios * distribution.Length];
            double one = Measure($"{name}, one scenario", () => compiled.FlowDistribution(probabilities, distribution));
            double each = Measure(
                $"{name}, each of a batch",
                () => compiled.FlowDistributionBatch(scenarios, results),
                Scenarios
            );
            Print($"{name}: {one / each:F2} times as fast");
        }
    }

    /// <summary>
    /// Retypes the first link's first two probabilities. Every other keystroke leaves their sum wrong.
    /// </summary>
    public static void Keystroke(string file)
    {
        Network network = NetworkFile.Read(file).Network;
        string source = InProcessCompiler.Declare(network);
        Match pair = Regex.Match(source, @"(?<=\[(Arc|Edge)\("".*"", )[0-9.E-]+, [0-9.E-]+");
        double sum = network.Probabilities[0] + network.Probabilities[1];
        Compilation compilation = InProcessCompiler.Parse(source);
        GeneratorDriver driver = InProcessCompiler.Driver().RunGenerators(compilation);
        SyntaxTree original = compilation.SyntaxTrees.Single();
        List<double>[] times =
        [
            [],
            [],
        ];
        for (int keystroke = 0; keystroke < Keystrokes; keystroke++)
        {
            double first = sum * ((keystroke / 2) + 1) / Keystrokes;
            double second = keystroke % 2 == 0 ? sum : sum - first;
            var change = new TextChange(new TextSpan(pair.Index, pair.Length), Invariant($"{first:R}, {second:R}"));
            SyntaxTree edited = original.WithChangedText(original.GetText().WithChanges(change));
            var clock = Stopwatch.StartNew();
            driver = driver.RunGenerators(compilation.ReplaceSyntaxTree(original, edited));
            times[keystroke % 2].Add(clock.Elapsed.TotalMilliseconds);
        }

        Print($"A keystroke that makes the sum wrong: median {Median(times[0]):F1} ms");
        Print($"A keystroke that makes it right: median {Median(times[1]):F1} ms, least {times[1].Min():F1} ms");
    }

    /// <summary>Times the README's bridge in new processes, which have loaded nothing of FlowGen.</summary>
    public static void FirstCall()
    {
        const string Program = """
            using FlowGen;

            var clock = System.Diagnostics.Stopwatch.StartNew();
            double reliability = Call();
            System.Console.Write(clock.Elapsed.Ticks);
            return reliability > 0 ? 0 : 1;

            [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
            static double Call() => Bridge.Reliability(3);

            [FlowNetwork(Source = "s", Sink = "t")]
            [Arc("a1", "s", "u", 0.05, 0.10, 0.25, 0.60), Arc("a2", "u", "t", 0.1, 0.3, 0.6)]
            [Edge("a3", "u", "v", 0.1, 0.9), Arc("a4", "s", "v", 0.1, 0.9), Arc("a5", "v", "t", 0.05, 0.25, 0.70)]
            partial class Bridge;
            """;
        string folder = Directory.CreateTempSubdirectory("flowgen").FullName;
        string program = Path.Combine(folder, "Study.dll");
        string own = Path.Combine(AppContext.BaseDirectory, "FlowGen.Benchmarks.runtimeconfig.json");
        File.WriteAllBytes(
            program,
            InProcessCompiler.Build(InProcessCompiler.Parse(Program, OutputKind.ConsoleApplication))
        );
        File.Copy(own, Path.ChangeExtension(program, "runtimeconfig.json"));
        File.Copy(typeof(Network).Assembly.Location, Path.Combine(folder, "FlowGen.Runtime.dll"));
        List<double> times = [];
        for (int run = 0; run < Processes; run++)
        {
            using Process process = Process.Start(
                new ProcessStartInfo("dotnet", [program]) { RedirectStandardOutput = true }
            )!;
            long ticks = long.Parse(
                process.StandardOutput.ReadToEnd(),
                System.Globalization.CultureInfo.InvariantCulture
            );
            process.WaitForExit();
            times.Add(TimeSpan.FromTicks(ticks).TotalMilliseconds);
        }

        Directory.Delete(folder, recursive: true);
        Print($"The first call: median {Median(times):F1} ms, least {times.Min():F1} ms");
    }

    private static double[] Repeat(double[] scenario) =>
        [.. Enumerable.Repeat(scenario, Scenarios).SelectMany(each => each)];

    private static double Median(List<double> values) => values.Order().ElementAt(values.Count / 2);

    private static void Print(FormattableString line) => Console.WriteLine(Invariant(line));

    // The quickest of many short rounds, which other work on the machine hardly changes.
    private static double Measure(string name, Action action, int operations = 1)
    {
        long calls = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < s_warmUp; calls++)
        {
            action();
        }

        long callsPerRound = 1 + (long)(calls * NanosecondsPerRound / s_warmUp.TotalNanoseconds);
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        double least = double.PositiveInfinity;
        for (long round = 0; round < Math.Min(Rounds, 2 * calls); round++)
        {
            long start = Stopwatch.GetTimestamp();
            for (long call = 0; call < callsPerRound; call++)
            {
                action();
            }

            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalNanoseconds / callsPerRound / operations);
        }

        allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
        Print($"{name}: {least:N1} ns, {allocated} B");
        return least;
    }
}
