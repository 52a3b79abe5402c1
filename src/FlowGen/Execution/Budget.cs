using System.Diagnostics;

namespace FlowGen.Execution;

/// <summary>Holds one running analysis to its <see cref="AnalysisOptions"/>.</summary>
internal sealed class Budget(AnalysisOptions? options, string advice = "")
{
    public const long DefaultRuns = 100_000;

    private const int TicksBetweenChecks = 1 << 12;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _lastReport;
    private long _ticks;
    private long _states;
    private long _words;

    public AnalysisOptions Options { get; } = options ?? AnalysisOptions.Default;

    /// <summary>A limit on the total size of the swept states, which tracks time better than their number does.</summary>
    public long WordLimit { get; init; } = long.MaxValue;

    public long States => _states;

    public TimeSpan Elapsed => _clock.Elapsed;

    public bool IsOutOfTime => Elapsed >= Options.TimeLimit;

    public bool IsCancelled => Options.CancellationToken.IsCancellationRequested;

    /// <summary>For work that returns what it has instead of throwing.</summary>
    public bool MustStop => IsCancelled || (Options.TimeLimit is not null && IsOutOfTime);

    /// <summary>The options for a part of the work, with this fraction of the time that is left.</summary>
    public AnalysisOptions Share(double fraction = 1) =>
        Options.TimeLimit is TimeSpan limit
            ? Options with
            {
                TimeLimit = TimeSpan.FromTicks(Math.Max(1, (long)((limit - Elapsed).Ticks * fraction))),
            }
            : Options;

    /// <summary>For the methods that always answer: their time is limited even if the caller set no limit.</summary>
    public static Budget WithDeadline(AnalysisOptions? options) =>
        new((options ?? AnalysisOptions.Default) with { TimeLimit = options?.TimeLimit ?? TimeSpan.FromSeconds(60) });

    /// <summary>For sampling: with no reason to stop given, 100,000 runs or 60 s.</summary>
    public static Budget ForSampling(AnalysisOptions? options, string advice = "") =>
        new(
            options is null or { Runs: null, TimeLimit: null, RelativeError: null }
                ? WithDeadline(options).Options with
                {
                    Runs = DefaultRuns,
                }
                : options,
            advice
        );

    /// <summary>Gives exact work 45% of the time. Returns null, and a sentence that says why, if it passes a limit.</summary>
    public T? TryExactly<T>(Func<AnalysisOptions, T> work, out string? reason)
        where T : class
    {
        var part = new Budget(Share(0.45));
        try
        {
            reason = null;
            return work(part.Options);
        }
        catch (LimitExceededException exception)
        {
            reason = part.IsOutOfTime
                ? "The exact engine did not finish in its share of the time."
                : $"The exact engine gave up. {exception.Limit}";
        }

        Memory.Release();
        return null;
    }

    public void Check()
    {
        Options.CancellationToken.ThrowIfCancellationRequested();
        if (IsOutOfTime)
        {
            throw Exceeded(Invariant($"The time limit of {Options.TimeLimit!.Value.TotalSeconds:0.###} s is up."));
        }
    }

    /// <summary>A check cheap enough for inner loops.</summary>
    public void Tick(string stage, long work = 1)
    {
        if ((_ticks += work) >= TicksBetweenChecks)
        {
            _ticks = 0;
            Check();
            Report(stage, null);
        }
    }

    public void Report(string stage, double? fraction)
    {
        if (Options.Progress is not null && (_lastReport == 0 || _clock.ElapsedMilliseconds >= _lastReport + 100))
        {
            _lastReport = _clock.ElapsedMilliseconds + 1;
            Options.Progress.Report(new AnalysisProgress(stage, fraction));
        }
    }

    public void CheckMemory(double bytes, string what)
    {
        if (bytes > Options.MemoryLimit)
        {
            throw Exceeded(
                Invariant($"{what} would pass the memory limit of {Options.MemoryLimit / 1048576.0:#,0.##} MiB.")
            );
        }
    }

#if NET
    /// <summary>For searches that recurse: refuses input that would overflow the stack.</summary>
    public void CheckStack()
    {
        if (!System.Runtime.CompilerServices.RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw Exceeded("The search is deeper than the thread's stack allows.");
        }
    }
#endif

    public void CountStates(long states, int wordsEach)
    {
        if ((_states += states) > Options.StateLimit)
        {
            throw Exceeded(Invariant($"The sweep passed the limit of {Options.StateLimit:N0} states."));
        }

        if ((_words += states * wordsEach) > WordLimit)
        {
            throw Exceeded(Invariant($"The sweep's states passed the limit of {WordLimit:N0} values in all."));
        }
    }

    public LimitExceededException Exceeded(string limit) => new(limit, advice);

    /// <summary>Runs independent tasks on the allowed threads. Each is given its number and that of its worker.</summary>
    public void ForEach(int count, Action<int, int> task, bool parallel = true)
    {
        if (count <= 1 || !parallel || Options.Threads == 1)
        {
            for (int i = 0; i < count; i++)
            {
                task(i, 0);
            }

            return;
        }

        int next = -1;
        HelperThreads.Run(Math.Min(Options.Threads, count), worker =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < count; )
            {
                task(i, worker);
            }
        });
    }
}
