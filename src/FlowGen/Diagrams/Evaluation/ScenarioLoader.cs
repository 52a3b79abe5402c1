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
    // Nearer to the tolerance, a scenario is checked by itself, so that rounding cannot make the two checks differ.
    private const double SureError = ComponentRules.SumTolerance / 2;

    private readonly Run[] _runs = FindRuns(layout.Offsets);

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
        bool hasSigns = Transpose(block.Length == padded.Length ? block : Pad(block, padded), inputs);
        if (hasSigns || !SurelySumToOne<T>(inputs))
        {
            Check(block, first);
        }
    }

    // Says whether any sign bit is set. That doubts -0 too, which costs only time. Apart from their caller, these loops
    // keep their variables in registers.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private static bool Transpose<T>(ReadOnlySpan<double> block, Span<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        ref double source = ref MemoryMarshal.GetReference(block);
        ref T target = ref MemoryMarshal.GetReference(inputs);
        nint stride = inputs.Length;
        nint left = stride;
        T signs = default;
        for (; left >= 4; left -= 4)
        {
            signs = T.Or(signs, T.GatherPair(ref source, stride, ref target));
            signs = T.Or(signs, T.GatherPair(ref Unsafe.Add(ref source, 2), stride, ref Unsafe.Add(ref target, 2)));
            source = ref Unsafe.Add(ref source, 4);
            target = ref Unsafe.Add(ref target, 4);
        }

        for (nint at = 0; at < left; at++)
        {
            T single = T.Gather(ref Unsafe.Add(ref source, at), stride);
            Unsafe.Add(ref target, at) = single;
            signs = T.Or(signs, single);
        }

        return T.AnySign(signs);
    }

    // The sum, over a run of components, of the squares of how far their probabilities are from summing to 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T SquaredErrors<T>(ref T input, int states, int components)
        where T : unmanaged, IRegister<T>
    {
        T one = T.Create(1);
        T squares = default;
        for (; components > 0; components--)
        {
            T error = T.Subtract(input, one);
            for (int state = 1; state < states; state++)
            {
                error = T.Add(error, Unsafe.Add(ref input, state));
            }

            squares = T.Add(squares, T.Multiply(error, error));
            input = ref Unsafe.Add(ref input, states);
        }

        return squares;
    }

    private static Run[] FindRuns(int[] offsets)
    {
        List<Run> runs = [];
        for (int component = 0; component < offsets.Length - 1; component++)
        {
            int states = offsets[component + 1] - offsets[component];
            if (runs.Count == 0 || runs[^1].States != states)
            {
                runs.Add(new Run(offsets[component], states, Components: 0));
            }

            runs[^1] = runs[^1] with { Components = runs[^1].Components + 1 };
        }

        return [.. runs];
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

    // One comparison serves all components, and NaN spreads to it. The usual numbers of states get unrolled loops.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private bool SurelySumToOne<T>(ReadOnlySpan<T> inputs)
        where T : unmanaged, IRegister<T>
    {
        T squares = default;
        foreach (Run run in _runs)
        {
            ref T first = ref Unsafe.Add(ref MemoryMarshal.GetReference(inputs), run.Offset);
            T ofRun = run.States switch
            {
                2 => SquaredErrors(ref first, states: 2, run.Components),
                3 => SquaredErrors(ref first, states: 3, run.Components),
                4 => SquaredErrors(ref first, states: 4, run.Components),
                _ => SquaredErrors(ref first, run.States, run.Components),
            };
            squares = T.Add(squares, ofRun);
        }

        return T.AllAtMost(squares, T.Create(SureError * SureError));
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

    /// <summary>Neighbouring components with the same number of states.</summary>
    private readonly record struct Run(int Offset, int States, int Components);
}
