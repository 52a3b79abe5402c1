using System.Diagnostics;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>
/// One run, which adds its results to a tally of sums. It must not allocate. A long run checks
/// <see cref="Experiment.RunBudget"/>, which throws to abandon it, and so it touches the tally only when it is done.
/// </summary>
internal delegate void Trial(long run, ref Xoshiro random, Span<double> tally);

/// <summary>
/// Repeats a trial on all threads. Runs come in chunks that each have their own random stream and tally, and chunks
/// come in rounds whose sizes don't depend on the threads. So a seed fixes the result, including where a relative error
/// stops it.
/// </summary>
internal abstract class Experiment(Budget budget, long tallyLength)
{
    private const int ChunkRuns = 256;
    private const int FirstRoundChunks = 2;
    private const int FewestChunksInMemory = 4;
    private const int MostChunksInMemory = 256;
    private const int TallyCellsInMemory = 1 << 21;

    // A round adds a quarter to the runs, so sampling overshoots a relative error by little.
    private const int RunsSoFarPerRound = 4;

    // Keeps the tallies of different threads off each other's cache lines.
    private const int Padding = 16;

    // While a chunk is quick, the runs between looks at the clock grow by this factor.
    private const int CheckSpacing = 8;
    private const double QuickMilliseconds = 1;

    private const long RunsForAnyError = 1_000_000_000;

    /// <summary>The number of runs so far.</summary>
    protected long Runs { get; private set; }

    /// <summary>The runs from this one on do not count, since it was abandoned.</summary>
    protected long FirstAbandonedRun { get; private set; } = long.MaxValue;

    protected double[] Tally { get; private set; } = [];

    protected Budget Budget => budget;

    /// <summary>
    /// For the set-up and the runs, which get a moment longer, so that there is nearly always an estimate.
    /// </summary>
    protected Budget RunBudget { get; } = budget.WithGrace();

    protected long PlannedRuns =>
        budget.Options.Runs ?? (budget.Options.TimeLimit is null ? RunsForAnyError : long.MaxValue);

    /// <summary>The seeds of results that are being merged, unless one is there twice.</summary>
    public static long[] DistinctSeeds(IEnumerable<long> seeds)
    {
        long[] all = [.. seeds];
        if (all.Distinct().Count() != all.Length)
        {
            throw new ArgumentException(
                "Two results have the same seed, so they repeat the same runs. Give each its own seed."
            );
        }

        return all;
    }

    /// <summary>A trial with scratch space of its own, for one thread.</summary>
    protected abstract Trial CreateTrial();

    /// <summary>
    /// Called after each round. Tells whether every estimate has the relative error, if one was asked.
    /// </summary>
    protected abstract bool Review(double? relativeError);

    /// <summary>Whether the exception is how a budget ends a run.</summary>
    protected bool IsStop(Exception exception) =>
        exception is OperationCanceledException or LimitExceededException && budget.MustStop;

    /// <summary>
    /// For a first run that was cut short but counts: no other will, whatever the other threads have done.
    /// </summary>
    protected void KeepOnlyFirstRun() => FirstAbandonedRun = 1;

    protected void Repeat()
    {
        int mostChunks = (int)
            Math.Clamp(TallyCellsInMemory / (tallyLength + 1), FewestChunksInMemory, MostChunksInMemory);
        budget.CheckMemory(sizeof(double) * (mostChunks + 1.0) * tallyLength, "The tallies");
        Tally = new double[tallyLength];
        var chunks = new Chunk?[mostChunks];
        var trials = new Trial?[Math.Min(mostChunks, budget.Options.Threads)];

        // Bad input fails here, on the caller's thread.
        trials[0] = CreateTrial();
        long chunksDone = 0;
        void Work(int place, int worker)
        {
            Chunk chunk = chunks[place] ??= new Chunk(tallyLength + Padding);
            RunChunk(chunksDone + place, chunk, ref trials[worker]);
        }

        while (Runs < PlannedRuns)
        {
            long chunksLeft = ((PlannedRuns - Runs - 1) / ChunkRuns) + 1;
            int count = (int)
                Math.Min(Math.Clamp(chunksDone / RunsSoFarPerRound, FirstRoundChunks, mostChunks), chunksLeft);
            budget.ForEach(count, Work);
            Collect(chunks.AsSpan(0, count), chunksDone);
            chunksDone += count;
            if (Runs == 0)
            {
                budget.Check();
            }

            if (Review(budget.Options.RelativeError) || budget.MustStop)
            {
                return;
            }

            double timeUsed = budget.Elapsed / budget.Options.TimeLimit ?? 0;
            budget.Report("Sampling", Math.Max((double)Runs / PlannedRuns, timeUsed));
        }
    }

    // How long a run takes may depend on its outcome. If every thread's quick runs counted and its one slow run did
    // not, the estimate would lean towards them. So nothing after the first abandoned run counts.
    private void Collect(ReadOnlySpan<Chunk?> chunks, long firstNumber)
    {
        for (int place = 0; place < chunks.Length; place++)
        {
            Chunk chunk = chunks[place]!;
            Runs += chunk.Runs;
            for (int i = 0; i < Tally.Length; i++)
            {
                Tally[i] += chunk.Tally[i];
            }

            if (chunk.WasAbandoned)
            {
                FirstAbandonedRun = ((firstNumber + place) * ChunkRuns) + chunk.Runs;
            }

            if (FirstAbandonedRun != long.MaxValue)
            {
                return;
            }
        }
    }

    private void RunChunk(long number, Chunk chunk, ref Trial? trial)
    {
        Array.Clear(chunk.Tally);
        var random = new Xoshiro(budget.Options.Seed, number);
        long firstRun = number * ChunkRuns;
        long planned = Math.Min(ChunkRuns, PlannedRuns - firstRun);
        long start = Stopwatch.GetTimestamp();

        // The very first run is made even if the time is up.
        int nextCheck = number == 0 ? 1 : 0;
        int done = 0;
        try
        {
            for (; done < planned; done++)
            {
                if (done == nextCheck)
                {
                    if (budget.MustStop)
                    {
                        break;
                    }

                    bool isQuick = Stopwatch.GetElapsedTime(start).TotalMilliseconds < QuickMilliseconds;
                    nextCheck = isQuick ? (CheckSpacing * done) + 1 : done + 1;
                }

                trial ??= CreateTrial();
                trial(firstRun + done, ref random, chunk.Tally);
            }
        }
        catch (Exception exception) when (IsStop(exception))
        {
            chunk.WasAbandoned = true;
        }

        chunk.Runs = done;
    }

    private sealed class Chunk(long tallyLength)
    {
        public double[] Tally { get; } = new double[tallyLength];

        public int Runs { get; set; }

        public bool WasAbandoned { get; set; }
    }
}
