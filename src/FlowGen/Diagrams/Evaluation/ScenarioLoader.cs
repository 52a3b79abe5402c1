using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Model.Validation;

namespace FlowGen.Diagrams;

/// <summary>Puts a batch's scenarios side by side in registers, a block at a time, and checks them there.</summary>
internal sealed class ScenarioLoader(ProbabilityLayout layout)
{
    /// <summary>The lanes of the widest register that the machine is quick with.</summary>
    public static int WidestLanes =>
        Vector512.IsHardwareAccelerated switch
        {
            true => Vector512<double>.Count,
            _ when Vector256.IsHardwareAccelerated => Vector256<double>.Count,
            _ when Vector128.IsHardwareAccelerated => Vector128<double>.Count,
            _ => 1,
        };

    /// <summary>Loads the block that starts at a scenario.</summary>
    /// <param name="scenarios">The whole batch.</param>
    /// <param name="first">The number of the block's first scenario.</param>
    /// <param name="used">The number of its scenarios, which may leave lanes spare.</param>
    /// <param name="inputs">Receives one register for each probability.</param>
    /// <param name="padded">Room for a full block.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load<T>(ReadOnlySpan<double> scenarios, int first, int used, Span<T> inputs, Span<double> padded)
        where T : unmanaged, IRegister<T>
    {
        ReadOnlySpan<double> block = scenarios.Slice(first * inputs.Length, used * inputs.Length);
        Transpose(block.Length == padded.Length ? block : Pad(block, padded), inputs);
        if (!AreSurelyValid<T>(inputs))
        {
            Check(block, first);
        }
    }

    // Apart from their caller, these loops keep their variables in registers.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private static void Transpose<T>(ReadOnlySpan<double> block, Span<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        ref double source = ref MemoryMarshal.GetReference(block);
        ref T target = ref MemoryMarshal.GetReference(inputs);
        nint length = inputs.Length;
        nint at = 0;
        for (; at + 1 < length; at += 2)
        {
            T.GatherPair(ref Unsafe.Add(ref source, at), length, ref Unsafe.Add(ref target, at));
        }

        if (at < length)
        {
            Unsafe.Add(ref target, at) = T.Gather(ref Unsafe.Add(ref source, at), length);
        }
    }

    // Spare lanes repeat the first scenario.
    private Span<double> Pad(ReadOnlySpan<double> block, Span<double> padded)
    {
        block.CopyTo(padded);
        for (int at = block.Length; at < padded.Length; at += layout.Length)
        {
            block[..layout.Length].CopyTo(padded[at..]);
        }

        return padded;
    }

    // Gathers the sign bits of all that must not be negative, so that it takes one branch at the end. That doubts -0
    // too, which costs only time. NaN may have either sign, but it spreads to the sum of all.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private bool AreSurelyValid<T>(ReadOnlySpan<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        T least = T.Create(1 - ComponentRules.SumTolerance);
        T most = T.Create(1 + ComponentRules.SumTolerance);
        T signs = default;
        T all = default;
        ref T input = ref MemoryMarshal.GetReference(inputs);
        nint at = 0;
        foreach (int end in layout.Offsets.AsSpan(1))
        {
            T total = Unsafe.Add(ref input, at);
            T own = total;
            for (at++; at < end; at++)
            {
                T probability = Unsafe.Add(ref input, at);
                total = T.Add(total, probability);
                own = T.Or(own, probability);
            }

            T margins = T.Or(T.Subtract(total, least), T.Subtract(most, total));
            signs = T.Or(signs, T.Or(own, margins));
            all = T.Add(all, total);
        }

        return !T.AnySign(signs) && T.AllAtMost(default, all);
    }

    private void Check(ReadOnlySpan<double> block, int first)
    {
        for (int lane = 0; lane < block.Length / layout.Length; lane++)
        {
            ReadOnlySpan<double> scenario = block.Slice(lane * layout.Length, layout.Length);
            if (Arguments.FindInvalid(layout.Offsets, scenario) >= 0)
            {
                Arguments.CheckProbabilities(layout.Network, scenario, Invariant($"Scenario {first + lane}: "));
            }
        }
    }
}
