using System.Runtime.CompilerServices;

namespace FlowGen.Execution;

internal static class Hot
{
    /// <summary>
    /// <c>AggressiveOptimization</c>, which netstandard2.0 has no name for. A short run of the command line would
    /// otherwise spend much of its time in unoptimised code.
    /// </summary>
    public const MethodImplOptions Optimised = (MethodImplOptions)512;
}
