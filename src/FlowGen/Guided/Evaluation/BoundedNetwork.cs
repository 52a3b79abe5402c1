using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
    private readonly ProbabilityLayout _layout;
    private readonly ScenarioLoader _loader;
    private readonly ReferenceLaw _law;
    private readonly double[] _threats;
    private readonly Tape _tape;
    private readonly double _rounding;
    private readonly Interval _declared;

    /// <summary>Takes the parts of a <see cref="GuidedDiagram"/>.</summary>
    internal BoundedNetwork(ProbabilityLayout layout, long demand, Circuit circuit, double[] threats, double headroom)
    {
        Demand = demand;
        _layout = layout;
        _loader = new ScenarioLoader(layout);
        _law = new ReferenceLaw(layout.Declared, layout.Offsets, headroom);
        _threats = threats;
        _tape = new Tape(circuit);
        _rounding = Rounding.Of(circuit);
        _declared = Evaluate(layout.Declared);
    }

    /// <summary>The network that was compiled.</summary>
    public Network Network => _layout.Network;

    /// <summary>The demand that it was compiled for.</summary>
    public long Demand { get; }

    /// <summary>Guaranteed bounds on P(flow &lt; <see cref="Demand"/>) for the declared probabilities.</summary>
    public Interval UnreliabilityBounds() => _declared;

    /// <summary>
    /// Guaranteed bounds on P(flow &lt; <see cref="Demand"/>) for other probabilities. They always hold, and they widen
    /// as the lower states become likelier than the headroom allowed for.
    /// </summary>
    /// <param name="probabilities">Every component's states, one after another.</param>
    /// <exception cref="ArgumentException">The length is wrong, or a component's probabilities are invalid.</exception>
    public Interval UnreliabilityBounds(ReadOnlySpan<double> probabilities)
    {
        _layout.Check(probabilities);
        return Evaluate(probabilities);
    }

    /// <summary>The same bounds for many vectors of probabilities, evaluated in SIMD lanes.</summary>
    /// <param name="scenarios">The vectors, one after another.</param>
    /// <param name="results">Receives the bounds for each vector.</param>
    /// <exception cref="ArgumentException">A length is wrong, or a component's probabilities are invalid.</exception>
    public void UnreliabilityBoundsBatch(ReadOnlySpan<double> scenarios, Span<Interval> results)
    {
        int count = _layout.CountScenarios(scenarios);
        Arguments.CheckLength(results.Length, count, "one for each scenario", nameof(results));
        switch (ScenarioLoader.WidestLanes)
        {
            case Register512.Lanes:
                EvaluateBatch<Register512>(scenarios, results);
                break;
            case Register256.Lanes:
                EvaluateBatch<Register256>(scenarios, results);
                break;
            case Register128.Lanes:
                EvaluateBatch<Register128>(scenarios, results);
                break;
            default:
                EvaluateBatch<Register64>(scenarios, results);
                break;
        }
    }

    /// <summary>
    /// A lower bound on the probability that the flow stays at or above <see cref="Demand"/> throughout an interval,
    /// for independent components. It is the h-bound, less at most the width of the bounds.
    /// </summary>
    /// <param name="availabilities">
    /// For each component in turn, P(state ≥ j throughout) for j = 1 up to its top state.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The length is wrong, or a component's availabilities are invalid.
    /// </exception>
    public double HBound(ReadOnlySpan<double> availabilities)
    {
        Span<double> probabilities = Scratch<ReferenceLaw>.Get(_layout.Length);
        _layout.ToProbabilities(availabilities, probabilities);
        double most = Evaluate(probabilities).High;

        // The subtraction may have rounded up.
        return most == 0 ? 1 : Math.Max(0, Math.BitDecrement(1 - most));
    }

    internal void EvaluateBatch<T>(ReadOnlySpan<double> scenarios, Span<Interval> results)
        where T : unmanaged, IRegister<T>
    {
        int lanes = Unsafe.SizeOf<T>() / sizeof(double);
        int length = _layout.Length;
        Span<double> memory = Scratch<BoundedNetwork>.Get(checked((_tape.RegisterCount + length) * lanes));
        Span<double> padded = memory[(_tape.RegisterCount * lanes)..];
        Span<T> registers = MemoryMarshal.Cast<double, T>(memory);
        for (int first = 0; first < results.Length; first += lanes)
        {
            int used = Math.Min(lanes, results.Length - first);
            _loader.Load(scenarios, first, used, registers.Slice(Arithmetic.FirstInput, length), padded);
            for (int lane = 0; lane < lanes; lane++)
            {
                int scenario = lane < used ? first + lane : first;
                WriteThreats(scenarios.Slice(scenario * length, length), memory[lane..], lanes);
            }

            _tape.Run(registers);
            for (int lane = 0; lane < used; lane++)
            {
                results[first + lane] = ReadBounds(memory[lane..], lanes);
            }
        }
    }

    private Interval Evaluate(ReadOnlySpan<double> probabilities)
    {
        Span<double> memory = Scratch<BoundedNetwork>.Get(_tape.RegisterCount);
        probabilities.CopyTo(memory[Arithmetic.FirstInput..]);
        WriteThreats(probabilities, memory, stride: 1);
        _tape.Run(MemoryMarshal.Cast<double, Register64>(memory));
        return ReadBounds(memory, stride: 1);
    }

    // The first threat is 0, and stays so even if the factor is infinite.
    private void WriteThreats(ReadOnlySpan<double> probabilities, Span<double> lane, int stride)
    {
        Span<double> inputs = lane[((Arithmetic.FirstInput + probabilities.Length) * stride)..];
        double factor = _threats.Length == 1 ? 1 : _law.WorstFactor(probabilities);
        inputs[0] = 0;
        for (int i = 1; i < _threats.Length; i++)
        {
            inputs[i * stride] = Math.Min(1, factor * _threats[i]);
        }
    }

    private Interval ReadBounds(ReadOnlySpan<double> lane, int stride) =>
        GuidedDiagram.Bounds(
            failing: lane[_tape.Outputs[0] * stride],
            forgotten: lane[_tape.Outputs[1] * stride],
            _rounding
        );
}
