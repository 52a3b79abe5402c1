using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FlowGen.Benchmarks;
using Perfolizer.Horology;

// The studies take seconds a run, and print their own tables.
switch (args)
{
    case ["bounds", string file, string demand]:
        GeneratorStudies.Bounds(file, long.Parse(demand, CultureInfo.InvariantCulture));
        return;
    case ["batches"]:
        GeneratorStudies.Batches();
        return;
    case ["keystroke", string file]:
        GeneratorStudies.Keystroke(file);
        return;
    case ["first-call"]:
        GeneratorStudies.FirstCall();
        return;
    case ["unions"]:
        UnionComparison.Run();
        return;
    case ["brackets", string file, string demand]:
        BracketComparison.Run(file, long.Parse(demand, CultureInfo.InvariantCulture));
        return;
}

// In process, so that the figures of one table come from one run, and nothing is built again.
Job job = Job
    .Default.WithToolchain(new InProcessEmitToolchain(TimeSpan.FromMinutes(30), logOutput: false))
    .WithWarmupCount(3)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(200));
BenchmarkSwitcher
    .FromAssembly(typeof(SampleNetworks).Assembly)
    .Run(args, DefaultConfig.Instance.AddJob(job).AddDiagnoser(MemoryDiagnoser.Default));
