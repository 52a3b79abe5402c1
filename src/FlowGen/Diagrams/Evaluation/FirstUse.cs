using System.Collections.Concurrent;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Serves a generated class that was over the compile budget. All levels are compiled if that is quick. Otherwise each
/// demand is solved by itself, which is often far cheaper, and kept.
/// </summary>
internal sealed class FirstUse(Network network)
{
    private const int QuickStates = 4_000_000;

    private readonly Lazy<CompiledNetwork?> _quick = new(() => TryCompile(network));
    private readonly ConcurrentDictionary<FlowWindow, Lazy<FlowDistribution>> _declared = [];
    private readonly ConcurrentDictionary<FlowWindow, Lazy<CompiledNetwork>> _compiled = [];
    private readonly long _unit = network.FlowUnit();
    private readonly long _top = network.MaxFlow();

    private CompiledNetwork? Whole => network.Known<CompiledNetwork>() ?? _quick.Value;

    public static FirstUse Of(Network network) => network.Derived(static network => new FirstUse(network));

    /// <summary>A distribution for the declared probabilities that is right for this demand.</summary>
    public FlowDistribution Declared(long demand) =>
        Whole?.FlowDistribution()
        ?? _declared
            .GetOrAdd(
                FlowWindow.Between(_unit, _top, demand, demand),
                static (window, network) => Solve(network, window),
                network
            )
            .Value;

    /// <summary>An evaluator that is right for this demand.</summary>
    public CompiledNetwork Compiled(long demand) =>
        Whole
        ?? _compiled
            .GetOrAdd(
                FlowWindow.Between(_unit, _top, demand, demand),
                static (window, network) => Compile(network, window),
                network
            )
            .Value;

    private static Lazy<FlowDistribution> Solve(Network network, FlowWindow window) =>
        new(() => ExactRun.Solve(network, window, new Budget(null, ExactEngine.Advice)));

    private static Lazy<CompiledNetwork> Compile(Network network, FlowWindow window) =>
        new(() => NetworkDiagrams.Build(network, window, new Budget(null, ExactEngine.Advice)));

    private static CompiledNetwork? TryCompile(Network network)
    {
        try
        {
            return network.Compile(new AnalysisOptions { StateLimit = QuickStates });
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
