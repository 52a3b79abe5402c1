using System.Collections.Immutable;
using System.Runtime.InteropServices;
using FlowGen.CompilerServices;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen;

/// <summary>
/// A network compiled into a diagram, to evaluate for any probabilities. It is safe to use from many threads, and no
/// evaluation allocates after a thread's first. Get one from <see cref="NetworkDiagrams.Compile"/>.
/// </summary>
/// <remarks>
/// A vector of probabilities holds every component's states, one after another, like
/// <see cref="Network.Probabilities"/>. A wrong length or an invalid distribution throws an
/// <see cref="ArgumentException"/> that names the component.
/// </remarks>
public sealed class CompiledNetwork
{
    private readonly long[] _flows;
    private readonly Lazy<Circuit> _circuit;
    private readonly GeneratedEvaluator? _generated;
    private readonly GeneratedLaneEvaluator? _generatedLanes;
    private long[]? _levels;
    private FlowDistribution? _declaredDistribution;

    internal CompiledNetwork(Network network, long[] flows, Func<Circuit> circuit, GeneratedEvaluator? generated = null)
        : this(ProbabilityLayout.Of(network), [.. flows], circuit, generated, generatedLanes: null) { }

    // A generated class's first call comes this way, so it keeps to plain arrays, which need no code compiled for them.
    internal CompiledNetwork(
        ProbabilityLayout layout,
        long[] flows,
        Func<Circuit> circuit,
        GeneratedEvaluator? generated,
        GeneratedLaneEvaluator? generatedLanes
    )
    {
        Layout = layout;
        _flows = flows;
        _circuit = new Lazy<Circuit>(circuit);
        _generated = generated;
        _generatedLanes = generatedLanes;
    }

    /// <summary>The network that was compiled.</summary>
    public Network Network => Layout.Network;

    /// <summary>The values that the flow can take, ascending.</summary>
    public ImmutableArray<long> Flows => ImmutableCollectionsMarshal.AsImmutableArray(_flows);

    /// <summary>The positive values among <see cref="Flows"/>.</summary>
    public ImmutableArray<long> Levels =>
        ImmutableCollectionsMarshal.AsImmutableArray(_levels ??= [.. Flows.Remove(0)]);

    internal ProbabilityLayout Layout { get; }

    internal Circuit Circuit => _circuit.Value;

    internal Tape Tape => field ??= new Tape(Circuit.Prune(out _));

    private BatchKernel Batch => field ??= NewBatchKernel();

    private double[] Declared => field ??= EvaluateDeclared();

    /// <summary>P(flow ≥ <paramref name="demand"/>) for the declared probabilities.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Reliability(long demand) => Tails.AtLeast(_flows, Declared, demand);

    /// <summary>P(flow ≥ <paramref name="demand"/>) for other probabilities.</summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double Reliability(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.AtLeast(_flows, Around(demand, probabilities), demand);

    /// <summary>
    /// P(flow ≥ <paramref name="demand"/>) for many vectors of probabilities, evaluated in SIMD lanes.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives one value for each vector.</param>
    public void ReliabilityBatch(long demand, ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, Tails.CountBelow(_flows, demand).., sum: true, results);

    /// <summary>
    /// P(flow &lt; <paramref name="demand"/>) for the declared probabilities, summed from the failing states.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    public double Unreliability(long demand) => Tails.Below(_flows, Declared, demand);

    /// <summary>
    /// P(flow &lt; <paramref name="demand"/>) for other probabilities, summed from the failing states.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double Unreliability(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.Below(_flows, Around(demand, probabilities), demand);

    /// <summary>
    /// P(flow &lt; <paramref name="demand"/>) for many vectors of probabilities, evaluated in SIMD lanes.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives one value for each vector.</param>
    public void UnreliabilityBatch(long demand, ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, ..Tails.CountBelow(_flows, demand), sum: true, results);

    /// <summary>The distribution of the flow for the declared probabilities.</summary>
    public FlowDistribution FlowDistribution() => _declaredDistribution ??= new(_flows, Declared);

    /// <summary>The distribution of the flow for other probabilities, as a new object.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public FlowDistribution FlowDistribution(ReadOnlySpan<double> probabilities) =>
        new(Flows, All(probabilities).ToArray());

    /// <summary>Writes the probability of each of <see cref="Flows"/>.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <param name="distribution">Receives one value for each of <see cref="Flows"/>.</param>
    public void FlowDistribution(ReadOnlySpan<double> probabilities, Span<double> distribution)
    {
        Arguments.CheckLength(distribution.Length, _flows.Length, "one for each flow", nameof(distribution));
        Layout.Check(probabilities);
        Evaluate(probabilities, distribution, 0, _flows.Length - 1);
    }

    /// <summary>
    /// Writes the distribution of the flow for many vectors of probabilities, evaluated in SIMD lanes.
    /// </summary>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives, for each vector in turn, one value for each of <see cref="Flows"/>.</param>
    public void FlowDistributionBatch(ReadOnlySpan<double> scenarios, Span<double> results) =>
        RunBatch(scenarios, .., sum: false, results);

    /// <summary>The mean flow.</summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double ExpectedFlow(ReadOnlySpan<double> probabilities) => Tails.Mean(_flows, All(probabilities));

    /// <summary>The mean of max(0, <paramref name="demand"/> − flow).</summary>
    /// <param name="demand">The demand.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public double ExpectedUnservedDemand(long demand, ReadOnlySpan<double> probabilities) =>
        Tails.Shortfall(_flows, All(probabilities), demand);

    /// <summary>
    /// The largest demand that is met with at least a target reliability, for the declared probabilities.
    /// </summary>
    /// <param name="target">The reliability: above 0, and at most 1.</param>
    public long FirmCapacity(double target) => Tails.Firm(_flows, Declared, target);

    /// <summary>The largest demand that is met with at least a target reliability, for other probabilities.</summary>
    /// <param name="target">The reliability: above 0, and at most 1.</param>
    /// <param name="probabilities">Every component's states, one after another.</param>
    public long FirmCapacity(double target, ReadOnlySpan<double> probabilities) =>
        Tails.Firm(_flows, All(probabilities), target);

    /// <summary>
    /// The h-bound: a lower bound on the probability that the flow stays at or above the demand throughout an interval,
    /// for independent components.
    /// </summary>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="availabilities">
    /// For each component in turn, P(state ≥ j throughout) for j = 1 up to its top state.
    /// </param>
    public double HBound(long demand, ReadOnlySpan<double> availabilities)
    {
        Span<double> memory = Scratch<CompiledNetwork>.Get(_flows.Length + Layout.Length);
        Layout.ToProbabilities(availabilities, memory[_flows.Length..]);
        return Tails.AtLeast(_flows, Around(demand, memory[_flows.Length..], memory[.._flows.Length]), demand);
    }

    private Span<double> All(ReadOnlySpan<double> probabilities)
    {
        Span<double> distribution = Scratch<CompiledNetwork>.Get(_flows.Length);
        FlowDistribution(probabilities, distribution);
        return distribution;
    }

    private Span<double> Around(long demand, ReadOnlySpan<double> probabilities)
    {
        Layout.Check(probabilities);
        return Around(demand, probabilities, Scratch<CompiledNetwork>.Get(_flows.Length));
    }

    // A distribution that is right as far as the two sides of the demand go.
    private Span<double> Around(long demand, ReadOnlySpan<double> probabilities, Span<double> distribution)
    {
        int below = Tails.CountBelow(_flows, demand);
        Evaluate(probabilities, distribution, Math.Max(below - 1, 0), Math.Min(below, _flows.Length - 1));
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

    private double[] EvaluateDeclared()
    {
        double[] distribution = new double[_flows.Length];
        Evaluate(Layout.Declared, distribution, 0, _flows.Length - 1);
        return distribution;
    }

    private BatchKernel NewBatchKernel() =>
        _generatedLanes is null ? new(Layout, Tape) : new(Layout, _generatedLanes, _flows.Length);

    private void RunBatch(ReadOnlySpan<double> scenarios, Range flows, bool sum, Span<double> results)
    {
        int count = Layout.CountScenarios(scenarios);
        Arguments.CheckLength(
            results.Length,
            sum ? count : count * _flows.Length,
            sum ? "one for each scenario" : "one for each scenario and flow",
            nameof(results)
        );
        Batch.Evaluate(scenarios, flows, sum, results);
    }
}
