using System.Runtime.CompilerServices;

namespace FlowGen.Execution;

/// <summary>
/// Working memory that each thread keeps for one purpose, so that evaluations neither allocate nor put much on the stack.
/// It is aligned for the widest SIMD register, and holds whatever the last use left.
/// </summary>
/// <typeparam name="TOwner">The type that uses it. Types that call each other thus never share memory.</typeparam>
internal static class Scratch<TOwner>
{
    private const int Alignment = 64;

    [ThreadStatic]
    private static double[]? t_memory;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe Span<double> Get(int length)
    {
        const int Padding = Alignment / sizeof(double);
        double[]? memory = t_memory;
        if (memory is null || memory.Length < length + Padding)
        {
            t_memory = memory = GC.AllocateUninitializedArray<double>(length + Padding, pinned: true);
        }

        return memory.AsSpan((int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (Alignment - 1)) / sizeof(double), length);
    }
}
