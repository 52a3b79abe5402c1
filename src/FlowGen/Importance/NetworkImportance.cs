using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FlowGen.Execution;
using FlowGen.Importance;
using FlowGen.Model;

namespace FlowGen;

/// <summary>A cut, and the probability that its capacity is below the demand.</summary>
/// <param name="Components">The cut's components.</param>
/// <param name="Probability">The probability. The events of different cuts overlap.</param>
public readonly record struct FailingCut(ComponentSet Components, double Probability);

/// <summary>The likeliest failing cuts.</summary>
/// <param name="Cuts">The cuts, likeliest first.</param>
/// <param name="IsComplete">
/// Whether all cuts were considered. Otherwise the small ones were, and those of sampled failures.
/// </param>
public sealed record FailingCuts(ImmutableArray<FailingCut> Cuts, bool IsComplete);

/// <summary>What to fix first.</summary>
public static class NetworkImportance
{
    private static readonly ConditionalWeakTable<CompiledNetwork, Sensitivity> s_sensitivities = [];

    /// <summary>
    /// Every component's importance, from one upward pass. It allocates nothing after a thread's first call.
    /// </summary>
    /// <param name="compiled">The compiled network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <param name="results">Receives one value for each component, in their order.</param>
    public static void Importance(
        this CompiledNetwork compiled,
        long demand,
        ReadOnlySpan<double> probabilities,
        Span<ComponentImportance> results
    ) => SensitivityOf(compiled).Measure(demand, probabilities, results);

    /// <summary>
    /// The reliability and the unreliability given each state of each component. It allocates nothing after a thread's
    /// first call.
    /// </summary>
    /// <param name="compiled">The compiled network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <param name="reliabilities">Receives P(flow ≥ demand | state), laid out like the probabilities.</param>
    /// <param name="unreliabilities">Receives P(flow &lt; demand | state), likewise.</param>
    public static void ReliabilityGivenState(
        this CompiledNetwork compiled,
        long demand,
        ReadOnlySpan<double> probabilities,
        Span<double> reliabilities,
        Span<double> unreliabilities
    )
    {
        ReadOnlySpan<Vector128<double>> given = SensitivityOf(compiled).GivenStates(demand, probabilities, out _);
        Arguments.CheckLength(reliabilities.Length, given.Length, "one for each state", nameof(reliabilities));
        Arguments.CheckLength(unreliabilities.Length, given.Length, "one for each state", nameof(unreliabilities));
        for (int i = 0; i < given.Length; i++)
        {
            reliabilities[i] = Math.Min(1, Sensitivity.Reliability(given[i]));
            unreliabilities[i] = Math.Min(1, Sensitivity.Unreliability(given[i]));
        }
    }

    /// <summary>
    /// Ranks the components for the declared probabilities: exactly if that fits the limits, otherwise with guaranteed
    /// bounds, and where those stay wide by sampling, with errors. The time limit is 60 s by default.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    [SuppressMessage(
        "ApiDesign",
        "RS0027",
        Justification = "The overloads extend different types, so no call can be ambiguous."
    )]
    public static ImportanceResult Importance(this Network network, long demand, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return new ImportanceRanking(network, demand, Budget.WithDeadline(options)).Find();
    }

    /// <summary>The cuts whose capacity is likeliest to be below the demand.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="count">The most cuts to return.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public static FailingCuts LikeliestCuts(
        this Network network,
        long demand,
        int count = 10,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        return new FailingCutFinder(network, demand, new Budget(options)).Find(count);
    }

    private static Sensitivity SensitivityOf(CompiledNetwork compiled)
    {
        ArgumentNullException.ThrowIfNull(compiled);
        return s_sensitivities.GetValue(compiled, static compiled => new Sensitivity(compiled, isReused: true));
    }
}
