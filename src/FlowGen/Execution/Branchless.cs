using System.Runtime.CompilerServices;

namespace FlowGen.Execution;

/// <summary>For comparisons that no predictor could learn. In a loop the compiler would branch on them.</summary>
internal static class Branchless
{
    /// <summary>
    /// All bits set if the first is less than the second, and otherwise none. The difference must fit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AllIfBelow(long first, long second) => (first - second) >> 63;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long first, long second) => first - ((first - second) & AllIfBelow(first, second));
}
