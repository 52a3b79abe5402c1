using FlowGen.Formats;

namespace FlowGen.Benchmarks;

internal static class SampleNetworks
{
    public static AnalysisOptions OneCore { get; } = new() { Threads = 1 };

    public static Network Load(string name) =>
        NetworkFile.Read(Path.Combine(AppContext.BaseDirectory, "samples", name + ".json")).Network;

    /// <summary>A copy without the results that a network keeps, or that its generated class gave it.</summary>
    public static Network Fresh(this Network network) => network.ToBuilder().Build();
}
