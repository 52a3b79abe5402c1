using System.Runtime.CompilerServices;

namespace FlowGen.Guided;

/// <summary>A cut that has begun, as one word: its front, and below that what it still needs.</summary>
internal static class PartialCut
{
    public const long NeedLimit = (1L << NeedBits) - 1;

    // Leaves room for any front of an automaton.
    private const int NeedBits = 44;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(int front, long need) => ((ulong)front << NeedBits) | (ulong)need;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Front(ulong cut) => (int)(cut >> NeedBits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Need(ulong cut) => (long)cut & NeedLimit;
}
