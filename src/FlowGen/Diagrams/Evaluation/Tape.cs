using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// A circuit laid out for the table kernel: runs of gates with the same number of terms. A run is that number, its length,
/// and then each gate's pairs of factors followed by its target.
/// </summary>
internal sealed class Tape
{
    private readonly int[] _code;

    /// <summary>Lays out a circuit.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="reuseRegisters">False keeps every gate's value, in its own wire.</param>
    public Tape(Circuit circuit, bool reuseRegisters = true)
    {
        int count = circuit.WireCount;
        int[] register = reuseRegisters ? circuit.AssignRegisters(out count) : [.. Enumerable.Range(0, count)];
        var code = new List<int>(circuit.Factors.Length + (circuit.GateCount * 5 / 4));
        for (int gate = 0, run = 0; gate < circuit.GateCount; gate++)
        {
            ReadOnlySpan<int> factors = circuit.FactorsOf(gate);
            if (gate == 0 || code[run] != factors.Length / 2)
            {
                run = code.Count;
                code.AddRange([factors.Length / 2, 0]);
            }

            code[run + 1]++;
            foreach (int factor in factors)
            {
                code.Add(register[factor]);
            }

            code.Add(register[circuit.FirstGate + gate]);
        }

        _code = [.. code, 0];
        RegisterCount = count;
        Outputs = [.. circuit.Output.Wires.Select(wire => register[wire])];
    }

    public int RegisterCount { get; }

    /// <summary>The register that holds the probability of each flow.</summary>
    public int[] Outputs { get; }

    public void Evaluate(ReadOnlySpan<double> probabilities, Span<double> distribution)
    {
        Span<double> registers = Scratch<Tape>.Get(RegisterCount);
        probabilities.CopyTo(registers[Arithmetic.FirstInput..]);
        Run(MemoryMarshal.Cast<double, Register64>(registers));
        for (int i = 0; i < Outputs.Length; i++)
        {
            distribution[i] = registers[Outputs[i]];
        }
    }

    /// <summary>Works out every gate, from inputs that are in place.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Run<T>(Span<T> registers)
        where T : unmanaged, IRegister<T>
    {
        // The slice is the one bounds check: every number on the tape is below RegisterCount.
        ref T file = ref registers[..RegisterCount][Arithmetic.One];
        file = T.Create(1);
        ref int code = ref _code[0];
        while (code is > 0 and int terms)
        {
            int gates = Unsafe.Add(ref code, 1);
            code = ref Unsafe.Add(ref code, 2);
            for (; gates > 0; gates--)
            {
                T sum = T.Multiply(At(ref file, ref code, 0), At(ref file, ref code, 1));
                code = ref Unsafe.Add(ref code, 2);
                for (int term = terms; term > 1; term--)
                {
                    sum = T.MultiplyAdd(At(ref file, ref code, 0), At(ref file, ref code, 1), sum);
                    code = ref Unsafe.Add(ref code, 2);
                }

                At(ref file, ref code, 0) = sum;
                code = ref Unsafe.Add(ref code, 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ref T file, ref int code, int offset) =>
        ref Unsafe.Add(ref file, (uint)Unsafe.Add(ref code, offset));
}
