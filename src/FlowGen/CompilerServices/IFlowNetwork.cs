using System.Collections.Immutable;

namespace FlowGen;

/// <summary>
/// The static members of a generated network, for code that is generic over several. A type with <c>[FlowNetwork]</c>
/// only has to declare it; the generator implements it.
/// </summary>
public interface IFlowNetwork
{
    /// <summary>The flow with every component in its top state.</summary>
    static abstract long MaxFlow { get; }

    /// <summary>The network as a runtime object, for the rest of the library.</summary>
    static abstract Network Network { get; }

    /// <summary>The evaluator as a runtime object, for batches, distributions and importance.</summary>
    static abstract CompiledNetwork Compiled { get; }

    /// <summary>The positive values that the flow can take, ascending.</summary>
    static abstract ImmutableArray<long> Levels { get; }

    /// <summary>The minimal paths.</summary>
    static abstract ComponentSets MinimalPaths { get; }

    /// <summary>The minimal cuts.</summary>
    static abstract ComponentSets MinimalCuts { get; }

    /// <summary>The maximum flow with the components in these states.</summary>
    static abstract long Flow(ReadOnlySpan<int> states);

    /// <summary>P(flow ≥ demand) for the declared probabilities.</summary>
    static abstract double Reliability(long demand);

    /// <summary>P(flow ≥ demand) for other probabilities.</summary>
    static abstract double Reliability(long demand, ReadOnlySpan<double> probabilities);

    /// <summary>P(flow &lt; demand) for the declared probabilities.</summary>
    static abstract double Unreliability(long demand);

    /// <summary>P(flow &lt; demand) for other probabilities.</summary>
    static abstract double Unreliability(long demand, ReadOnlySpan<double> probabilities);

    /// <summary>The mean flow for the declared probabilities.</summary>
    static abstract double ExpectedFlow();

    /// <summary>The mean flow for other probabilities.</summary>
    static abstract double ExpectedFlow(ReadOnlySpan<double> probabilities);
}
