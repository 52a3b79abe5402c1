using System.Diagnostics;

namespace FlowGen.Execution;

/// <summary>
/// Holds one running analysis to its <see cref="AnalysisOptions"/>. It is the one mechanism for stopping: a loop that
/// has nothing to show calls <see cref="Tick"/> or <see cref="Check"/>, which throw, and one that returns what it has
/// asks <see cref="MustStop"/>. A step of the work gets its options from <see cref="Share"/>.
/// </summary>
internal sealed class Budget(AnalysisOptions? options, string advice = "")
{
    public const long DefaultRuns = 100_000;

    private const int DefaultSeconds = 60;

    private const int TicksBetweenChecks = 1 << 12;
    private const int MillisecondsBetweenReports = 100;
    private const int GraceMilliseconds = 500;
    private const double BytesPerMebibyte = 1 << 20;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _graceEnd;
    private long _nextReport;
    private long _ticks;
    private long _states;
    private long _words;

    public AnalysisOptions Options { get; } = options ?? AnalysisOptions.Default;

    /// <summary>A limit on the total size of the swept states, which tracks time better than their number.</summary>
    public long WordLimit { get; init; } = long.MaxValue;

    /// <summary>
    /// A limit on the products that convolve the supplies at one node, for a diagram that must be small.
    /// </summary>
    public long ProductLimit { get; init; } = long.MaxValue;

    public long States => _states;

    public TimeSpan Elapsed => _clock.Elapsed;

    public bool IsOutOfTime => Options.TimeLimit is TimeSpan limit && Elapsed >= limit;

    public bool IsCancelled => Options.CancellationToken.IsCancellationRequested;

    /// <summary>For work that returns what it has instead of throwing.</summary>
    public bool MustStop => IsCancelled || IsOutOfTime;

    private Budget? Strict { get; init; }

    /// <summary>For the methods that always answer: their time is limited even if the caller set no limit.</summary>
    public static Budget WithDeadline(AnalysisOptions? options) => new(EnsureTimeLimit(options));

    /// <summary>For sampling: with no reason to stop given, 100,000 runs or 60 s.</summary>
    public static Budget ForSampling(AnalysisOptions? options, string advice = "")
    {
        bool hasNoEnd = options is null or { Runs: null, TimeLimit: null, RelativeError: null };
        return new Budget(hasNoEnd ? EnsureTimeLimit(options) with { Runs = DefaultRuns } : options, advice);
    }

    /// <summary>
    /// The options for a step of the work, with this fraction of the time that is left. Its messages still name the
    /// limit that the caller gave.
    /// </summary>
    public AnalysisOptions Share(double fraction = 1)
    {
        if (Options.TimeLimit is not TimeSpan limit)
        {
            return Options;
        }

        // Doubles can't hold the longest limits exactly, and would round them past the largest time span.
        TimeSpan left = limit - Elapsed;
        long ticks = fraction >= 1 ? left.Ticks : (long)(left.Ticks * fraction);
        return Options with
        {
            TimeLimit = TimeSpan.FromTicks(Math.Max(1, ticks)),
            Origin = new TimeOrigin(Options.Origin?.Limit ?? limit, fraction < 1 || Options.Origin?.EndsEarly == true),
        };
    }

    /// <summary>A budget for a step of the work, with this fraction of the time that is left.</summary>
    public Budget Part(double fraction) => new(Share(fraction), advice);

    /// <summary>
    /// This budget, but with checks that throw only half a second after they first find that the work must stop. That
    /// lets a step finish without which there would be no answer, such as the first run of a sample.
    /// </summary>
    public Budget WithGrace() => new(Options, advice) { Strict = this };

    /// <summary>A sentence that says why exact work under this budget ended with this exception.</summary>
    public string ReasonFor(LimitExceededException exception) =>
        IsOutOfTime
            ? "The exact engine did not finish in its share of the time."
            : $"The exact engine gave up. {exception.Limit}";

    /// <summary>Throws if the work was cancelled or its time is up.</summary>
    public void Check()
    {
        if (Strict is not null)
        {
            CheckAfterGrace(Strict);
            return;
        }

        Options.CancellationToken.ThrowIfCancellationRequested();
        if (IsOutOfTime)
        {
            throw Exceeded(DescribeTimeLimit());
        }
    }

    /// <summary>
    /// A <see cref="Check"/> cheap enough for inner loops. A unit of work is at most a few microseconds.
    /// </summary>
    public void Tick(string stage, long work = 1)
    {
        _ticks += work;
        if (_ticks >= TicksBetweenChecks)
        {
            _ticks = 0;
            Check();
            Report(stage, null);
        }
    }

    public void Report(string stage, double? fraction)
    {
        if (Options.Progress is not null && _clock.ElapsedMilliseconds >= _nextReport)
        {
            _nextReport = _clock.ElapsedMilliseconds + MillisecondsBetweenReports;
            Options.Progress.Report(new AnalysisProgress(stage, fraction));
        }
    }

    public void CheckMemory(double bytes, string what)
    {
        if (bytes > Options.MemoryLimit)
        {
            double mebibytes = Options.MemoryLimit / BytesPerMebibyte;
            throw Exceeded(Invariant($"{what} would pass the memory limit of {mebibytes:#,0.##} MiB."));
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
        _states += states;
        if (_states > Options.StateLimit)
        {
            throw Exceeded(Invariant($"The sweep passed the limit of {Options.StateLimit:N0} states."));
        }

        _words += states * wordsEach;
        if (_words > WordLimit)
        {
            throw Exceeded(Invariant($"The sweep's states passed the limit of {WordLimit:N0} values in all."));
        }
    }

    public LimitExceededException Exceeded(string limit) => new(limit, advice);

    /// <summary>Runs independent tasks on the allowed threads. Each is given its number and its worker's.</summary>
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

        int taken = -1;
        void Work(int worker)
        {
            for (int i = Interlocked.Increment(ref taken); i < count; i = Interlocked.Increment(ref taken))
            {
                task(i, worker);
            }
        }

        HelperThreads.Run(Math.Min(Options.Threads, count), Work);
    }

    private static AnalysisOptions EnsureTimeLimit(AnalysisOptions? options)
    {
        options ??= AnalysisOptions.Default;
        return options.TimeLimit is null ? options with { TimeLimit = TimeSpan.FromSeconds(DefaultSeconds) } : options;
    }

    private void CheckAfterGrace(Budget strict)
    {
        if (strict.MustStop)
        {
            long now = _clock.ElapsedMilliseconds;
            Interlocked.CompareExchange(ref _graceEnd, now + GraceMilliseconds, comparand: 0);
            if (now >= _graceEnd)
            {
                strict.Check();
            }
        }
    }

    private string DescribeTimeLimit()
    {
        double seconds = (Options.Origin?.Limit ?? Options.TimeLimit!.Value).TotalSeconds;
        return Options.Origin?.EndsEarly == true
            ? Invariant($"This step did not finish in its share of the time limit of {seconds:0.#######} s.")
            : Invariant($"The time limit of {seconds:0.#######} s is up.");
    }
}
