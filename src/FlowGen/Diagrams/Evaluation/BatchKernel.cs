using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Evaluates many vectors of probabilities, one in each SIMD lane, by a tape or by generated code.</summary>
internal sealed class BatchKernel
{
    private readonly ScenarioLoader _loader;
    private readonly int _length;
    private readonly int _lanes;
    private readonly int _registerCount;
    private readonly int[] _outputs;
    private readonly Tape? _tape;
    private readonly GeneratedLaneEvaluator? _generated;

    public BatchKernel(ProbabilityLayout layout, Tape tape)
        : this(layout, ScenarioLoader.WidestLanes, tape.RegisterCount, tape.Outputs) => _tape = tape;

    // The outputs of generated code follow its inputs.
    public BatchKernel(ProbabilityLayout layout, GeneratedLaneEvaluator generated, int flowCount)
        : this(
            layout,
            Vector<double>.Count,
            Arithmetic.FirstInput + layout.Length + flowCount,
            [.. Enumerable.Range(Arithmetic.FirstInput + layout.Length, flowCount)]
        ) => _generated = generated;

    private BatchKernel(ProbabilityLayout layout, int lanes, int registerCount, int[] outputs)
    {
        _loader = new ScenarioLoader(layout);
        _length = layout.Length;
        _lanes = lanes;
        _registerCount = registerCount;
        _outputs = outputs;
    }

    /// <summary>For each scenario, writes the probability of the flows in a range: their sum, or each one.</summary>
    public void Evaluate(ReadOnlySpan<double> scenarios, Range flows, bool sum, Span<double> results)
    {
        ReadOnlySpan<int> outputs = _outputs.AsSpan(flows);
        switch (_lanes)
        {
            case Register512.Lanes:
                Evaluate<Register512>(scenarios, outputs, sum, results);
                break;
            case Register256.Lanes:
                Evaluate<Register256>(scenarios, outputs, sum, results);
                break;
            case Register128.Lanes:
                Evaluate<Register128>(scenarios, outputs, sum, results);
                break;
            default:
                Evaluate<Register64>(scenarios, outputs, sum, results);
                break;
        }
    }

    [MethodImpl(Hot.Optimised)]
    internal void Evaluate<T>(ReadOnlySpan<double> scenarios, ReadOnlySpan<int> outputs, bool sum, Span<double> results)
        where T : unmanaged, IRegister<T>
    {
        int lanes = Unsafe.SizeOf<T>() / sizeof(double);
        int count = scenarios.Length / _length;
        Span<double> memory = Scratch<BatchKernel>.Get(checked((_registerCount + _length) * lanes));
        Span<double> padded = memory[(_registerCount * lanes)..];
        Span<T> registers = MemoryMarshal.Cast<double, T>(memory)[.._registerCount];
        Span<T> inputs = registers.Slice(Arithmetic.FirstInput, _length);
        for (int first = 0; first < count; first += lanes)
        {
            int used = Math.Min(lanes, count - first);
            _loader.Load(scenarios, first, used, inputs, padded);
            Run(registers);
            if (sum)
            {
                WriteSums(registers, outputs, results.Slice(first, used));
            }
            else
            {
                Scatter(registers, outputs, used, results.Slice(first * outputs.Length, used * outputs.Length));
            }
        }
    }

    // No bounds checks: each output is a register, and the results have room for it in each of the lanes that are used.
    [MethodImpl(Hot.Optimised | MethodImplOptions.NoInlining)]
    private static void Scatter<T>(Span<T> registers, ReadOnlySpan<int> outputs, int used, Span<double> results)
        where T : unmanaged, IRegister<T>
    {
        nint stride = outputs.Length;
        ref double first = ref MemoryMarshal.GetReference(results);
        bool isFull = used == Unsafe.SizeOf<T>() / sizeof(double);
        for (int i = 0; i < outputs.Length; i++)
        {
            ref T output = ref Unsafe.Add(ref MemoryMarshal.GetReference(registers), (uint)outputs[i]);
            if (isFull)
            {
                T.Scatter(ref Unsafe.As<T, double>(ref output), ref Unsafe.Add(ref first, i), stride);
                continue;
            }

            for (nint lane = 0; lane < used; lane++)
            {
                Unsafe.Add(ref first, i + (lane * stride)) = Unsafe.Add(ref Unsafe.As<T, double>(ref output), lane);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Run<T>(Span<T> registers)
        where T : unmanaged, IRegister<T>
    {
        if (_generated is null)
        {
            _tape!.Run(registers);
            return;
        }

        Span<Vector<double>> vectors = MemoryMarshal.Cast<T, Vector<double>>(registers[Arithmetic.FirstInput..]);
        _generated(vectors[.._length], vectors[_length..]);
    }

    // A certain event is exactly 1, and rounding never carries a sum past 1.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteSums<T>(Span<T> registers, ReadOnlySpan<int> outputs, Span<double> results)
        where T : unmanaged, IRegister<T>
    {
        T total = default;
        foreach (int output in outputs)
        {
            total = T.Add(total, registers[output]);
        }

        registers[Arithmetic.One] = outputs.Length == _outputs.Length ? T.Create(1) : total;
        Span<double> sums = MemoryMarshal.Cast<T, double>(registers);
        for (int lane = 0; lane < results.Length; lane++)
        {
            results[lane] = sums[lane] > 1 ? 1 : sums[lane];
        }
    }
}
