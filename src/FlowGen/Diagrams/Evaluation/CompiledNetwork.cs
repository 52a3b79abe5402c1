using System.Collections.Immutable;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen;

/// <summary>
/// A network compiled into a diagram, to evaluate for any probabilities. It is safe to use from many threads, and no
/// evaluation allocates after a thread's first. Get one from <see cref="NetworkDiagrams.Compile"/>.
/// </summary>
/// <remarks>
/// A vector of probabilities holds every component's states, one after another, like <see cref="Network.Probabilities"/>. A
/// wrong length or an invalid distribution throws an <see cref="ArgumentException"/> that names the component.
/// </remarks>
public sealed class CompiledNetwork
{
    private readonly Lazy<Circuit> _circuit;
    private readonly Evaluator? _generated;

    internal CompiledNetwork(Network network, long[] flows, Func<Circuit> circuit, Evaluator? generated = null)
    {
        Network = network;
        Flows = [.. flows];
        _circuit = new Lazy<Circuit>(circuit);
        _generated = generated;
        Levels = Flows.Remove(0);
    }

    /// <summary>Generated code that fills in the distribution. It may lump the flows together above and below a window of positions.</summary>
    internal delegate void Evaluator(
        ReadOnlySpan<double> probabilities,
        Span<double> distribution,
        int lowest,
        int highest
    );

    /// <summary>The network that was compiled.</summary>
    public Network Network { get; }

    /// <summary>The values that the flow can take, ascending.</summary>
    public ImmutableArray<long> Flows { get; }

    /// <summary>The positive values among <see cref="Flows"/>.</summary>
    public ImmutableArray<long> Levels { get; }

    internal Circuit Circuit => _circuit.Value;

    internal Tape Tape => field ??= new Tape(Circuit.Prune(out _));

    private BatchKernel Batch => field ??= new BatchKernel(Network, Tape);

    private FlowDistribution Declared => field ??= FlowDistribution(Network.Probabilities.AsSpan());

    /// <summary>P(flow ≥ <paramref name="demand"/>) for the declared probabilities.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Reliability(long demand) => Declared.Reliability(demand);

    /// <summary>P(flow ≥ <paramref name="demand"/>) for other probabilities.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double Reliability(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.AtLeast(Flows.AsSpan(), Around(demand, probabilities), demand);

    /// <summary>P(flow ≥ <paramref name="demand"/>) for many vectors of probabilities, evaluated in SIMD lanes.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives one value for each vector.</param>
    public void ReliabilityBatch(long demand, ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, Tails.CountBelow(Flows.AsSpan(), demand).., sum: true, results);

    /// <summary>P(flow &lt; <paramref name="demand"/>) for the declared probabilities, summed from the failing states.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Unreliability(long demand) => Declared.Unreliability(demand);

    /// <summary>P(flow &lt; <paramref name="demand"/>) for other probabilities, summed from the failing states.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double Unreliability(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.Below(Flows.AsSpan(), Around(demand, probabilities), demand);

    /// <summary>P(flow &lt; <paramref name="demand"/>) for many vectors of probabilities, evaluated in SIMD lanes.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives one value for each vector.</param>
    public void UnreliabilityBatch(long demand, ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, ..Tails.CountBelow(Flows.AsSpan(), demand), sum: true, results);

    /// <summary>The distribution of the flow for the declared probabilities.</summary>
    public FlowDistribution FlowDistribution() => Declared;

    /// <summary>The distribution of the flow for other probabilities, as a new object.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public FlowDistribution FlowDistribution(ReadOnlySpan<double> probabilities) =>
        new(Flows, All(probabilities).ToArray());

    /// <summary>Writes the probability of each of <see cref="Flows"/>.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <param name="distribution">Receives one value for each of <see cref="Flows"/>.</param>
    public void FlowDistribution(ReadOnlySpan<double> probabilities, Span<double> distribution)
    {
        Arguments.CheckLength(distribution.Length, Flows.Length, "one for each flow", nameof(distribution));
        Arguments.CheckProbabilities(Network, probabilities);
        Evaluate(probabilities, distribution, 0, Flows.Length - 1);
    }

    /// <summary>Writes the distribution of the flow for many vectors of probabilities, evaluated in SIMD lanes.</summary>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives, for each vector in turn, one value for each of <see cref="Flows"/>.</param>
    public void FlowDistributionBatch(ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, .., sum: false, results);

    /// <summary>The mean flow.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double ExpectedFlow(ReadOnlySpan<double> probabilities) => Tails.Mean(Flows.AsSpan(), All(probabilities));

    /// <summary>The mean of max(0, <paramref name="demand"/> − flow).</summary>
    /// <param name="demand">The demand.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double ExpectedUnservedDemand(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.Shortfall(Flows.AsSpan(), All(probabilities), demand);

    /// <summary>
    /// The h-bound: a lower bound on the probability that the flow stays at or above the demand throughout an interval, for
    /// independent components.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="availabilities">For each component in turn, P(state ≥ j throughout) for j = 1 up to its top state.</param>
    public double HBound(long demand, ReadOnlySpan<double> availabilities)
    {
        Span<double> memory = Scratch<CompiledNetwork>.Get(Flows.Length + Network.Probabilities.Length);
        Arguments.ToProbabilities(Network, availabilities, memory[Flows.Length..]);
        return Tails.AtLeast(Flows.AsSpan(), Around(demand, memory[Flows.Length..], memory[..Flows.Length]), demand);
    }

    private Span<double> All(ReadOnlySpan<double> probabilities)
    {
        Span<double> distribution = Scratch<CompiledNetwork>.Get(Flows.Length);
        FlowDistribution(probabilities, distribution);
        return distribution;
    }

    private Span<double> Around(long demand, ReadOnlySpan<double> probabilities)
    {
        Arguments.CheckProbabilities(Network, probabilities);
        return Around(demand, probabilities, Scratch<CompiledNetwork>.Get(Flows.Length));
    }

    // A distribution that is right as far as the two sides of the demand go.
    private Span<double> Around(long demand, ReadOnlySpan<double> probabilities, Span<double> distribution)
    {
        int below = Tails.CountBelow(Flows.AsSpan(), demand);
        Evaluate(probabilities, distribution, Math.Max(below - 1, 0), Math.Min(below, Flows.Length - 1));
        return distribution;
    }

    private void Evaluate(ReadOnlySpan<double> probabilities, Span<double> distribution, int lowest, int highest)
    {
        if (_generated is null)
        {
            Tape.Evaluate(probabilities, distribution);
        }
        else
        {
            _generated(probabilities, distribution, lowest, highest);
        }
    }

    private void RunBatch(ReadOnlySpan<double> scenarios, Range flows, bool sum, Span<double> results)
    {
        (int count, int rest) = Math.DivRem(scenarios.Length, Network.Probabilities.Length);
        if (rest != 0)
        {
            Arguments.CheckProbabilities(Network, scenarios[^rest..]);
        }

        Arguments.CheckLength(
            results.Length,
            sum ? count : count * Flows.Length,
            sum ? "one for each scenario" : "one for each scenario and flow",
            nameof(results)
        );
        Batch.Evaluate(scenarios, flows, sum, results);
    }
}
