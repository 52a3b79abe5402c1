using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Model.Validation;

namespace FlowGen.Diagrams;

/// <summary>Evaluates many vectors of probabilities, one in each SIMD lane.</summary>
internal sealed class BatchKernel(Network network, Tape tape)
{
    /// <summary>For each scenario, writes the probability of the flows in a range: their sum, or each one.</summary>
    public void Evaluate(ReadOnlySpan<double> scenarios, Range flows, bool sum, Span<double> results)
    {
        ReadOnlySpan<int> outputs = tape.Outputs.AsSpan(flows);
        if (Vector512.IsHardwareAccelerated)
        {
            Evaluate<Register512>(scenarios, outputs, sum, results);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            Evaluate<Register256>(scenarios, outputs, sum, results);
        }
        else if (Vector128.IsHardwareAccelerated)
        {
            Evaluate<Register128>(scenarios, outputs, sum, results);
        }
        else
        {
            Evaluate<Register64>(scenarios, outputs, sum, results);
        }
    }

    [MethodImpl(Hot.Optimised)]
    internal void Evaluate<T>(ReadOnlySpan<double> scenarios, ReadOnlySpan<int> outputs, bool sum, Span<double> results)
        where T : unmanaged, IRegister<T>
    {
        int lanes = Unsafe.SizeOf<T>() / sizeof(double);
        int length = network.Probabilities.Length;
        int count = scenarios.Length / length;
        Span<double> memory = Scratch<BatchKernel>.Get(checked((tape.RegisterCount + length) * lanes));
        Span<double> padded = memory[(tape.RegisterCount * lanes)..];
        Span<T> registers = MemoryMarshal.Cast<double, T>(memory);
        for (int first = 0; first < count; first += lanes)
        {
            int used = Math.Min(lanes, count - first);
            ReadOnlySpan<double> block = scenarios.Slice(first * length, used * length);
            Load(used == lanes ? block : Pad(block, length, padded), registers.Slice(Arithmetic.FirstInput, length));
            if (!AreValid<T>(registers[Arithmetic.FirstInput..]))
            {
                Explain(scenarios, first, used);
            }

            tape.Run(registers);
            if (sum)
            {
                T total = default;
                foreach (int output in outputs)
                {
                    total = T.MultiplyAdd(registers[output], T.Create(1), total);
                }

                registers[Arithmetic.One] = outputs.Length == tape.Outputs.Length ? T.Create(1) : total;
                for (int lane = 0; lane < used; lane++)
                {
                    results[first + lane] = memory[lane] > 1 ? 1 : memory[lane];
                }
            }
            else
            {
                Scatter(memory, lanes, outputs, results.Slice(first * outputs.Length, used * outputs.Length));
            }
        }
    }

    // Spare lanes repeat the first scenario.
    private static Span<double> Pad(ReadOnlySpan<double> block, int length, Span<double> padded)
    {
        block.CopyTo(padded);
        for (int at = block.Length; at < padded.Length; at += length)
        {
            block[..length].CopyTo(padded[at..]);
        }

        return padded;
    }

    // Apart from their caller, these loops keep their variables in registers.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private static void Load<T>(ReadOnlySpan<double> block, Span<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        ref double source = ref MemoryMarshal.GetReference(block);
        for (int i = 0; i < inputs.Length; i++)
        {
            inputs[i] = T.Gather(ref Unsafe.Add(ref source, i), inputs.Length);
        }
    }

    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private static void Scatter(ReadOnlySpan<double> memory, int lanes, ReadOnlySpan<int> outputs, Span<double> results)
    {
        for (int i = 0; i < outputs.Length; i++)
        {
            for (int from = outputs[i] * lanes, to = i; to < results.Length; to += outputs.Length)
            {
                results[to] = memory[from++];
            }
        }
    }

    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private bool AreValid<T>(ReadOnlySpan<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        T one = T.Create(1);
        T least = T.Create(1 - ComponentRules.SumTolerance);
        T most = T.Create(1 + ComponentRules.SumTolerance);
        int[] offsets = network.Offsets;
        for (int i = 1, at = 0; i < offsets.Length; i++)
        {
            T total = default;
            for (int end = offsets[i]; at < end; at++)
            {
                if (!T.AllAtMost(default, inputs[at]))
                {
                    return false;
                }

                total = T.MultiplyAdd(inputs[at], one, total);
            }

            if (!T.AllAtMost(least, total) || !T.AllAtMost(total, most))
            {
                return false;
            }
        }

        return true;
    }

    private void Explain(ReadOnlySpan<double> scenarios, int first, int count)
    {
        int length = network.Probabilities.Length;
        for (int scenario = first; scenario < first + count; scenario++)
        {
            Arguments.CheckProbabilities(
                network,
                scenarios.Slice(scenario * length, length),
                Invariant($"Scenario {scenario}: ")
            );
        }
    }
}
