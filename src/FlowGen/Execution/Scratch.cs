using System.Runtime.CompilerServices;

namespace FlowGen.Execution;

/// <summary>
/// Working memory that each thread keeps for one purpose, so that evaluations neither allocate nor put much on the
/// stack. It is aligned for the widest SIMD register, and holds whatever the last use left.
/// </summary>
/// <typeparam name="TOwner">The type that uses it, so that types that call each other share none.</typeparam>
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
            memory = GC.AllocateUninitializedArray<double>(length + Padding, pinned: true);
            t_memory = memory;
        }

        int bytesToAlign = (int)(-(nint)Unsafe.AsPointer(ref memory[0]) & (Alignment - 1));
        return memory.AsSpan(bytesToAlign / sizeof(double), length);
    }
}
