namespace FlowGen.Cli.Running;

/// <summary>
/// A short run spends most of its time in the JIT compiler. So while the arguments and the file are read, another core
/// solves a small network, and the code that validates and solves is ready when the real one arrives.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(SolveABridge) { IsBackground = true }.Start();
        }
    }

    // The smallest network that series and parallel folding leaves to the sweep.
    private static void SolveABridge()
    {
        double[] probabilities = [0.25, 0.25, 0.5];
        new NetworkBuilder()
            .Source("s")
            .Sink("t")
            .Edge("su", "s", "u", probabilities)
            .Edge("sv", "s", "v", probabilities)
            .Edge("uv", "u", "v", probabilities)
            .Edge("ut", "u", "t", probabilities)
            .Edge("vt", "v", "t", probabilities)
            .Build()
            .Solve(options: new() { Threads = 1 });
    }
}
