using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// A circuit laid out for the table kernel: runs of gates with the same number of terms. A run is that number, the
/// number of its gates, and then each gate's pairs of factors followed by its target. A 0 ends the tape.
/// </summary>
/// <example>
/// The gates r5 = r1·r3 + r2·r4 and r6 = r1·r4 + r2·r3, and then r1 = r5·r6, make two runs:
/// <code>
/// 2 2   1 3 2 4 5   1 4 2 3 6
/// 1 1   5 6 1
/// 0
/// </code>
/// </example>
internal sealed class Tape
{
    private const int End = 0;
    private const int TermsOfRun = 0;
    private const int GatesOfRun = 1;
    private const int RunHeaderLength = 2;
    private const int TermLength = 2;
    private const int TargetLength = 1;

    private readonly int[] _code;

    /// <summary>Lays out a circuit.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="reuseRegisters">False keeps every gate's value, in its own wire.</param>
    public Tape(Circuit circuit, bool reuseRegisters = true)
    {
        int count = circuit.WireCount;
        int[] register = reuseRegisters ? circuit.AssignRegisters(out count) : [.. Enumerable.Range(0, count)];
        var code = new List<int>(circuit.Factors.Length + (circuit.GateCount * 5 / 4));
        int run = 0;
        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            ReadOnlySpan<int> factors = circuit.FactorsOf(gate);
            int terms = factors.Length / TermLength;
            Debug.Assert(terms > 0, "A gate without terms would end the tape.");
            if (gate == 0 || code[run + TermsOfRun] != terms)
            {
                run = code.Count;
                code.Add(terms);
                code.Add(0);
            }

            code[run + GatesOfRun]++;
            foreach (int factor in factors)
            {
                code.Add(register[factor]);
            }

            code.Add(register[circuit.FirstGate + gate]);
        }

        _code = [.. code, End];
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
        while (code != End)
        {
            int terms = Unsafe.Add(ref code, TermsOfRun);
            int gates = Unsafe.Add(ref code, GatesOfRun);
            code = ref Unsafe.Add(ref code, RunHeaderLength);
            if (terms == 1)
            {
                code = ref RunProducts(ref file, ref code, gates);
            }
            else if (terms == 2)
            {
                code = ref RunPairs(ref file, ref code, gates);
            }
            else
            {
                code = ref RunSums(ref file, ref code, gates, terms);
            }
        }
    }

    // Each of these works out one run, and returns the place after it. Most gates have one term or two.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int RunProducts<T>(ref T file, ref int code, int gates)
        where T : unmanaged, IRegister<T>
    {
        for (; gates > 0; gates--)
        {
            T product = Term(ref file, ref code, 0);
            At(ref file, (uint)Unsafe.Add(ref code, TermLength)) = product;
            code = ref Unsafe.Add(ref code, TermLength + TargetLength);
        }

        return ref code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int RunPairs<T>(ref T file, ref int code, int gates)
        where T : unmanaged, IRegister<T>
    {
        for (; gates > 0; gates--)
        {
            T sum = T.Add(Term(ref file, ref code, 0), Term(ref file, ref code, 1));
            At(ref file, (uint)Unsafe.Add(ref code, 2 * TermLength)) = sum;
            code = ref Unsafe.Add(ref code, (2 * TermLength) + TargetLength);
        }

        return ref code;
    }

    // Terms go in pairs, so that a long sum waits for half as many additions.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int RunSums<T>(ref T file, ref int code, int gates, int terms)
        where T : unmanaged, IRegister<T>
    {
        for (; gates > 0; gates--)
        {
            T sum = Term(ref file, ref code, 0);
            code = ref Unsafe.Add(ref code, TermLength);
            int left = terms - 1;
            for (; left >= 2; left -= 2)
            {
                sum = T.Add(sum, T.Add(Term(ref file, ref code, 0), Term(ref file, ref code, 1)));
                code = ref Unsafe.Add(ref code, 2 * TermLength);
            }

            if (left == 1)
            {
                sum = T.Add(sum, Term(ref file, ref code, 0));
                code = ref Unsafe.Add(ref code, TermLength);
            }

            At(ref file, (uint)code) = sum;
            code = ref Unsafe.Add(ref code, TargetLength);
        }

        return ref code;
    }

    // Loads are what the kernel waits for, so both factors come in one. Their order does not matter.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Term<T>(ref T file, ref int code, int term)
        where T : unmanaged, IRegister<T>
    {
        ulong factors = Unsafe.ReadUnaligned<ulong>(
            ref Unsafe.As<int, byte>(ref Unsafe.Add(ref code, term * TermLength))
        );
        return T.Multiply(At(ref file, (uint)factors), At(ref file, (uint)(factors >> 32)));
    }

    // The register that a number on the tape names.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref T At<T>(ref T file, uint register)
    {
        Debug.Assert(register < RegisterCount, "Nothing else checks this bound.");
        return ref Unsafe.Add(ref file, register);
    }
}
