using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;
using FlowGen.Model;

namespace FlowGen;

/// <summary>
/// A network compiled for one demand, to bound its unreliability for any probabilities. It serves networks that are too
/// large for a <see cref="CompiledNetwork"/>. It is safe to use from many threads, and no evaluation allocates after a
/// thread's first. Get one from <see cref="NetworkGuarantees.CompileBounds"/>.
/// </summary>
public sealed class BoundedNetwork
{
    private readonly GuidedDiagram _diagram;
    private readonly ReferenceLaw _law;
    private readonly Tape _tape;
    private readonly double _rounding;

    internal BoundedNetwork(Network network, long demand, GuidedDiagram diagram)
    {
        Network = network;
        Demand = demand;
        _diagram = diagram;
        _law = new ReferenceLaw(network.Probabilities.AsSpan(), network.Offsets, diagram.Headroom);
        _tape = new Tape(diagram.Circuit);
        _rounding = diagram.Circuit.TermCount == 0 ? 0 : Rounding.OfTerms(diagram.Circuit.TermCount);
    }

    /// <summary>The network that was compiled.</summary>
    public Network Network { get; }

    /// <summary>The demand that it was compiled for.</summary>
    public long Demand { get; }

    internal int TermCount => _diagram.Circuit.TermCount;

    /// <summary>Guaranteed bounds on P(flow &lt; <see cref="Demand"/>) for the declared probabilities.</summary>
    public Interval UnreliabilityBounds() => _diagram.Declared;

    /// <summary>
    /// Guaranteed bounds on P(flow &lt; <see cref="Demand"/>) for other probabilities. They always hold, and they widen
    /// as the lower states become likelier than the headroom allowed for.
    /// </summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <exception cref="ArgumentException">The length is wrong, or a component's probabilities are invalid.</exception>
    public Interval UnreliabilityBounds(ReadOnlySpan<double> probabilities)
    {
        Arguments.CheckProbabilities(Network, probabilities);
        Span<double> inputs = Scratch<BoundedNetwork>.Get(_diagram.Circuit.InputCount);
        probabilities.CopyTo(inputs);

        // The first threat is 0, and stays so even if the factor is infinite.
        double factor = _law.WorstFactor(probabilities);
        double[] threats = _diagram.Threats;
        inputs[probabilities.Length] = 0;
        for (int i = 1; i < threats.Length; i++)
        {
            inputs[probabilities.Length + i] = Math.Min(1, factor * threats[i]);
        }

        Span<double> outputs = stackalloc double[2];
        _tape.Evaluate(inputs, outputs);
        return GuidedDiagram.Bounds(failing: outputs[0], forgotten: outputs[1], _rounding);
    }
}
