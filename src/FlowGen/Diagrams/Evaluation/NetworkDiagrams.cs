using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen;

/// <summary>The exact engine, for a <see cref="Network"/> made at run time.</summary>
/// <remarks>
/// Each method throws <see cref="LimitExceededException"/> if the network is too wide for its limits.
/// </remarks>
public static class NetworkDiagrams
{
    /// <summary>
    /// Compiles the network, to evaluate it for many probabilities. The result is kept, so only the first call works.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="options">Limits, threads, progress and cancellation.</param>
    public static CompiledNetwork Compile(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network.Known<CompiledNetwork>() ?? CompileOnce(network, options);
    }

    /// <summary>
    /// The exact distribution of the flow. It builds no diagram, so it needs far less memory than
    /// <see cref="Compile"/>.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="options">Limits, threads, progress and cancellation.</param>
    public static FlowDistribution FlowDistribution(this Network network, AnalysisOptions? options = null) =>
        Between(network, 0, long.MaxValue, options);

    /// <summary>
    /// The exact P(flow ≥ <paramref name="demand"/>). One demand is often much cheaper than the whole distribution.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, threads, progress and cancellation.</param>
    public static double Reliability(this Network network, long demand, AnalysisOptions? options = null) =>
        Between(network, demand, demand, options).Reliability(demand);

    /// <summary>The exact P(flow &lt; <paramref name="demand"/>), summed from the failing states.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, threads, progress and cancellation.</param>
    public static double Unreliability(this Network network, long demand, AnalysisOptions? options = null) =>
        Between(network, demand, demand, options).Unreliability(demand);

    /// <summary>A distribution that is right for the demands in a range.</summary>
    internal static FlowDistribution Between(Network network, long lowest, long highest, AnalysisOptions? options)
    {
        ArgumentNullException.ThrowIfNull(network);
        var budget = new Budget(options, ExactEngine.Advice);
        return network.Known<CompiledNetwork>()?.FlowDistribution()
            ?? ExactRun.Solve(network, FlowWindow.Between(network, lowest, highest, budget), budget);
    }

    internal static CompiledNetwork Build(Network network, FlowWindow window, Budget budget)
    {
        Circuit circuit = new CircuitBuilder(network, budget).Build(window);
        return new CompiledNetwork(network, circuit.Output.Values, () => circuit);
    }

    // Threads that arrive together wait for one compilation, instead of each taking the memory for its own.
    private static CompiledNetwork CompileOnce(Network network, AnalysisOptions? options)
    {
        var budget = new Budget(options, ExactEngine.Advice);
        SemaphoreSlim gate = network.Derived(static _ => new SemaphoreSlim(1));
        while (!gate.Wait(TimeSpan.FromMilliseconds(50)))
        {
            budget.Check();
        }

        try
        {
            return network.Derived(network => Build(network, FlowWindow.All(network, budget), budget));
        }
        finally
        {
            gate.Release();
        }
    }
}
