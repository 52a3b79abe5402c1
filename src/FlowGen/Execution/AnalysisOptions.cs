using FlowGen.Execution;

namespace FlowGen;

/// <summary>Limits, threads, progress and sampling settings. Every analysis that can take long accepts them.</summary>
public sealed record AnalysisOptions
{
    internal static AnalysisOptions Default => field ??= new();

    /// <summary>
    /// The time allowed. Exact methods throw <see cref="LimitExceededException"/> when it is up; sampling and bounding
    /// methods return what they have. By default there is none, except 60 s for auto, bracket, rare-event,
    /// importance and planning.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init
        {
            field = Require(value, value is not { Ticks: <= 0 }, nameof(TimeLimit));
            Origin = null;
        }
    }

    /// <summary>
    /// The bytes that an analysis may hold in its tables. By default 2 GiB, or half of what the process may use if that
    /// is less.
    /// </summary>
    public long MemoryLimit
    {
        get;
        init => field = Require(value, value > 0, nameof(MemoryLimit));
    } = Math.Min(2L << 30, AvailableMemory / 2);

    /// <summary>
    /// The states that the exact engine may sweep. Unlike a time limit, it gives the same outcome on every machine.
    /// </summary>
    public long? StateLimit
    {
        get;
        init => field = Require(value, value is not <= 0, nameof(StateLimit));
    }

    /// <summary>
    /// The threads to use; all cores by default. Results don't depend on it, unless time ends the work.
    /// </summary>
    public int Threads
    {
        get;
        init => field = Require(value, value > 0, nameof(Threads));
    } = Cores;

    /// <summary>Sampling stops after this many runs. With no other reason to stop, after 100,000 or 60 s.</summary>
    public long? Runs
    {
        get;
        init => field = Require(value, value is not <= 0, nameof(Runs));
    }

    /// <summary>
    /// Sampling stops when each standard error is at most this fraction of its estimate; a bracket, when its width is.
    /// </summary>
    public double? RelativeError
    {
        get;
        init => field = Require(value, value is null or > 0, nameof(RelativeError));
    }

    /// <summary>Chooses the random numbers. Different seeds give independent results.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Receives progress, about ten times a second.</summary>
    public IProgress<AnalysisProgress>? Progress { get; init; }

    /// <summary>
    /// Stops the work. Exact methods throw <see cref="OperationCanceledException"/>; sampling and bounding methods
    /// return what they have.
    /// </summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>For a step of some larger work: the caller's time limit, which is the one that messages name.</summary>
    internal TimeOrigin? Origin { get; init; }

#if NET
    private static int Cores => Environment.ProcessorCount;

    private static long AvailableMemory { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
#else
    // Inside the compiler, nothing may depend on the machine.
    private static int Cores => 1;

    private static long AvailableMemory => long.MaxValue;
#endif

    private static T Require<T>(T value, bool valid, string name) =>
        valid ? value : throw new ArgumentOutOfRangeException(name, $"{name} must be positive.");
}
