using System.Runtime.CompilerServices;

namespace FlowGen.Execution;

internal static class Memory
{
    /// <summary>
    /// Returns dropped tables to the system. The collector would get to them only after the next ones had passed the
    /// limit.
    /// </summary>
    public static void Release()
    {
#if NET
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
#endif
    }

    /// <summary>Makes an array at least this long, with room to spare, and keeps its items.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Grow<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            Array.Resize(ref array, (int)Math.Min(int.MaxValue, length + (length / 2L)));
        }
    }

    /// <summary>Starts to load a word that will soon be read, and is probably not in the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch(ref ulong word)
    {
#if NET
        if (System.Runtime.Intrinsics.X86.Sse.IsSupported)
        {
            System.Runtime.Intrinsics.X86.Sse.Prefetch0(Unsafe.AsPointer(ref word));
        }
#endif
    }
}
