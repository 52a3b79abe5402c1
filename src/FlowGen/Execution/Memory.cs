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
}
