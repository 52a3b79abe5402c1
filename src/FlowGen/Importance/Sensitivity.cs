using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Importance;

/// <summary>
/// One pass down the diagram and one back up, which gives the derivative by every probability. In the unpruned circuit
/// that is the probability given the state. Reliability and unreliability go up side by side, so neither is taken from
/// the other.
/// </summary>
internal sealed class Sensitivity
{
    // A larger adjoint would not stay in the cache.
    private const int AdjointTermLimit = 20_000;

    private readonly Network _network;
    private readonly Circuit _circuit;
    private readonly Tape _tape;
    private readonly Tape? _adjoint;
    private readonly Component[] _irrelevant;

    public Sensitivity(CompiledNetwork compiled, bool isReused = false)
    {
        _network = compiled.Network;
        _circuit = compiled.Circuit;
        _tape = new Tape(_circuit, reuseRegisters: false);
        _adjoint = isReused && _circuit.TermCount <= AdjointTermLimit ? new Tape(Adjoint.Of(_circuit)) : null;
        _irrelevant = _circuit.FindIrrelevant(_network);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Reliability(Vector128<double> pair) => pair[0];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Unreliability(Vector128<double> pair) => pair[1];

    /// <summary>
    /// Pairs of reliability and unreliability: given each state, and overall. The span lasts until the thread's next
    /// call.
    /// </summary>
    [MethodImpl(Hot.Optimised)]
    public ReadOnlySpan<Vector128<double>> GivenStates(
        long demand,
        ReadOnlySpan<double> probabilities,
        out Vector128<double> overall
    )
    {
        Arguments.CheckProbabilities(_network, probabilities);
        int below = Tails.CountBelow(_circuit.Output.Values, demand);
        Span<Vector128<double>> given = _adjoint is null
            ? Scatter(below, probabilities, out overall)
            : Gather(_adjoint, below, probabilities, out overall);
        foreach (Component component in _irrelevant)
        {
            given.Slice(component.Offset, component.StateCount).Fill(overall);
        }

        return given;
    }

    [MethodImpl(Hot.Optimised)]
    public void Measure(long demand, ReadOnlySpan<double> probabilities, Span<ComponentImportance> results)
    {
        Arguments.CheckLength(results.Length, _network.Components.Length, "one for each component", nameof(results));
        ReadOnlySpan<Vector128<double>> given = GivenStates(demand, probabilities, out Vector128<double> overall);
        foreach (Component component in _network.Components)
        {
            Vector128<double> lowest = given[component.Offset];
            Vector128<double> top = given[component.Offset + component.TopState];
            double improvement = 0;
            for (int at = component.Offset; at < component.Offset + component.TopState; at++)
            {
                improvement += probabilities[at] * Gain(given[at], top);
            }

            results[component.Index] = ComponentImportance.From(
                component,
                Gain(lowest, top),
                improvement,
                Unreliability(overall),
                Unreliability(lowest),
                Unreliability(top),
                probabilities[component.Offset]
            );
        }
    }

    // The difference of the reliabilities or of the unreliabilities, whichever are smaller.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Gain(Vector128<double> worse, Vector128<double> better)
    {
        bool areFailuresRarer = Unreliability(worse) < Reliability(better);
        double gain = areFailuresRarer
            ? Unreliability(worse) - Unreliability(better)
            : Reliability(better) - Reliability(worse);
        return gain > 0 ? gain : 0;
    }

    private static Vector128<double> Side(bool fails) => fails ? Vector128.Create(0.0, 1) : Vector128.Create(1.0, 0);

    // Both passes run on the table kernel, with each value in both lanes.
    [MethodImpl(Hot.Optimised)]
    private Span<Vector128<double>> Gather(
        Tape adjoint,
        int below,
        ReadOnlySpan<double> probabilities,
        out Vector128<double> overall
    )
    {
        Span<Vector128<double>> memory = MemoryMarshal.Cast<double, Vector128<double>>(
            Scratch<Sensitivity>.Get(2 * (adjoint.RegisterCount + probabilities.Length))
        );
        Span<Vector128<double>> weights = memory[_circuit.WireCount..];
        Span<Vector128<double>> given = memory[adjoint.RegisterCount..];
        for (int i = 0; i < probabilities.Length; i++)
        {
            memory[Arithmetic.FirstInput + i] = Vector128.Create(probabilities[i]);
        }

        _tape.Run(MemoryMarshal.Cast<Vector128<double>, Register128>(memory));
        overall = default;
        weights[_tape.Outputs.Length] = default;
        for (int i = 0; i < _tape.Outputs.Length; i++)
        {
            weights[i] = Side(i < below);
            overall += weights[i] * memory[_tape.Outputs[i]];
        }

        adjoint.Run(MemoryMarshal.Cast<Vector128<double>, Register128>(memory));
        for (int i = 0; i < given.Length; i++)
        {
            given[i] = memory[adjoint.Outputs[i]];
        }

        return given;
    }

    private Span<Vector128<double>> Scatter(
        int below,
        ReadOnlySpan<double> probabilities,
        out Vector128<double> overall
    )
    {
        int count = _circuit.WireCount;
        Span<double> memory = Scratch<Sensitivity>.Get(3 * count);
        Span<double> values = memory[(2 * count)..];
        Span<Vector128<double>> derivatives = MemoryMarshal.Cast<double, Vector128<double>>(memory[..(2 * count)]);
        probabilities.CopyTo(values[Arithmetic.FirstInput..]);
        _tape.Run(MemoryMarshal.Cast<double, Register64>(values));

        derivatives.Clear();
        overall = default;
        for (int i = 0; i < _tape.Outputs.Length; i++)
        {
            derivatives[_tape.Outputs[i]] += Side(i < below);
            overall += Side(i < below) * values[_tape.Outputs[i]];
        }

        PassUp(ref values[0], ref derivatives[0]);
        return derivatives.Slice(Arithmetic.FirstInput, probabilities.Length);
    }

    // No bounds checks: a circuit's factors are all below its number of wires.
    [MethodImpl(Hot.Optimised)]
    private void PassUp(ref double values, ref Vector128<double> derivatives)
    {
        int[] starts = _circuit.Starts;
        ref int factors = ref MemoryMarshal.GetArrayDataReference(_circuit.Factors);
        ref Vector128<double> gates = ref Unsafe.Add(ref derivatives, _circuit.FirstGate);
        nint at = _circuit.Factors.Length;
        for (int gate = starts.Length - 2; gate >= 0; gate--)
        {
            Vector128<double> derivative = Unsafe.Add(ref gates, gate);
            for (nint start = starts[gate]; at > start; at -= 2)
            {
                nint a = Unsafe.Add(ref factors, at - 2);
                nint b = Unsafe.Add(ref factors, at - 1);
                Unsafe.Add(ref derivatives, a) += derivative * Unsafe.Add(ref values, b);
                Unsafe.Add(ref derivatives, b) += derivative * Unsafe.Add(ref values, a);
            }
        }
    }
}
