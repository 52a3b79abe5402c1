using FlowGen.Diagrams;
using FlowGen.Guided;

namespace FlowGen.Generator.Compiling;

/// <summary>
/// A plan's bounds for a network's declared probabilities, and what each component contributes to them.
/// </summary>
internal sealed class BoundsEvaluation
{
    private readonly Circuit _circuit;
    private readonly double[] _values;

    public BoundsEvaluation(BoundsPlan plan, Network network)
    {
        _circuit = plan.Circuit;
        _values = new double[_circuit.WireCount];
        double[] inputs = [1, .. network.Probabilities, .. plan.Threats.Select(threat => Math.Min(1, threat))];
        inputs.CopyTo(_values, Arithmetic.One);
        for (int gate = 0; gate < _circuit.GateCount; gate++)
        {
            ReadOnlySpan<int> factors = _circuit.FactorsOf(gate);
            for (int at = 0; at < factors.Length; at += 2)
            {
                _values[_circuit.FirstGate + gate] += _values[factors[at]] * _values[factors[at + 1]];
            }
        }

        Bounds = GuidedDiagram.Bounds(Failing, _values[_circuit.Output.Wires[1]], Rounding.Of(_circuit));
    }

    public Interval Bounds { get; }

    /// <summary>The probability of the failures that the diagram sees, which for an exact one is all.</summary>
    public double Failing => _values[_circuit.Output.Wires[0]];

    /// <summary>
    /// For each component, how much of <see cref="Failing"/> would go if it were always in its top state.
    /// </summary>
    public double[] Improvements(Network network)
    {
        double[] derivatives = Derivatives();

        // The circuit is linear in each component's probabilities.
        double Improvement(Component component)
        {
            int first = Arithmetic.FirstInput + component.Offset;
            int top = first + component.TopState;
            return Enumerable
                .Range(first, component.TopState)
                .Sum(wire => _values[wire] * (derivatives[wire] - derivatives[top]));
        }

        return [.. network.Components.Select(Improvement)];
    }

    private double[] Derivatives()
    {
        double[] derivatives = new double[_values.Length];
        derivatives[_circuit.Output.Wires[0]] = 1;
        for (int gate = _circuit.GateCount - 1; gate >= 0; gate--)
        {
            double derivative = derivatives[_circuit.FirstGate + gate];
            ReadOnlySpan<int> factors = _circuit.FactorsOf(gate);
            for (int at = 0; at < factors.Length; at += 2)
            {
                derivatives[factors[at]] += derivative * _values[factors[at + 1]];
                derivatives[factors[at + 1]] += derivative * _values[factors[at]];
            }
        }

        return derivatives;
    }
}
