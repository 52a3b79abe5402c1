using System.Diagnostics;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>One run, which adds its results to a tally of sums. It must not allocate.</summary>
/// <returns>False if it was abandoned, without adding anything, because the work must stop.</returns>
internal delegate bool Trial(long run, ref Xoshiro random, Span<double> tally);

/// <summary>
/// Repeats a trial on all threads. Runs come in chunks that each have their own random stream and tally, and chunks come in
/// rounds whose sizes don't depend on the threads. So a seed fixes the result, including where a relative error stops it.
/// </summary>
internal abstract class Experiment(Budget budget, long tallyLength)
{
    private const int ChunkRuns = 256;
    private const int MostChunks = 256;
    private const int Padding = 16;
    private const long RunsForAnyError = 1_000_000_000;

    /// <summary>The number of runs so far.</summary>
    protected long Runs { get; private set; }

    protected double[] Tally { get; private set; } = [];

    protected Budget Budget => budget;

    protected long PlannedRuns =>
        budget.Options switch
        {
            { Runs: long runs } => runs,
            { TimeLimit: not null } => long.MaxValue,
            _ => RunsForAnyError,
        };

    /// <summary>The seeds of results that are being merged, unless one is there twice.</summary>
    public static long[] DistinctSeeds(IEnumerable<long> seeds) =>
        seeds.ToArray() is var all && all.Distinct().Count() == all.Length
            ? all
            : throw new ArgumentException(
                "Two results have the same seed, so they repeat the same runs. Give each its own seed."
            );

    /// <summary>A trial with scratch space of its own, for one thread.</summary>
    protected abstract Trial CreateTrial();

    /// <summary>Called after each round. Tells whether every estimate has the relative error asked for, if one was.</summary>
    protected abstract bool Review(double? relativeError);

    protected void Repeat()
    {
        int mostChunks = (int)Math.Clamp((1 << 21) / (tallyLength + 1), 4, MostChunks);
        budget.CheckMemory(sizeof(double) * (mostChunks + 1.0) * tallyLength, "The tallies");
        Tally = new double[tallyLength];
        var chunks = new (double[]? Tally, int Runs)[mostChunks];
        var trials = new Trial?[Math.Min(mostChunks, budget.Options.Threads)];
        trials[0] = CreateTrial();
        for (long first = 0; Runs < PlannedRuns; )
        {
            int count = (int)Math.Min(Math.Clamp(first / 4, 2, mostChunks), ((PlannedRuns - Runs - 1) / ChunkRuns) + 1);
            long start = first;
            budget.ForEach(count, (i, worker) =>
                chunks[i].Runs = RunChunk(
                    start + i,
                    trials[worker] ??= CreateTrial(),
                    chunks[i].Tally ??= new double[tallyLength + Padding]
                )
            );
            foreach ((double[]? tally, int runs) in chunks.AsSpan(0, count))
            {
                Runs += runs;
                for (int i = 0; i < Tally.Length; i++)
                {
                    Tally[i] += tally![i];
                }
            }

            first += count;
            if (Runs == 0)
            {
                budget.Check();
            }

            if (Review(budget.Options.RelativeError) || budget.MustStop)
            {
                return;
            }

            budget.Report(
                "Sampling",
                Math.Max((double)Runs / PlannedRuns, budget.Elapsed / budget.Options.TimeLimit ?? 0)
            );
        }
    }

    private int RunChunk(long chunk, Trial trial, double[] tally)
    {
        // The first chunk makes one run even if the time is up, so that there is always an estimate.
        Array.Clear(tally);
        var random = new Xoshiro(budget.Options.Seed, chunk);
        long first = chunk * ChunkRuns;
        long start = Stopwatch.GetTimestamp();
        int run = 0;
        int end = (int)Math.Min(ChunkRuns, PlannedRuns - first);
        for (int nextCheck = chunk == 0 ? 1 : 0; run < end; run++)
        {
            if (run == nextCheck)
            {
                // Slow runs look at the clock every time, and quick ones seldom.
                nextCheck = Stopwatch.GetElapsedTime(start).TotalMilliseconds < 1 ? (8 * run) + 1 : run + 1;
                end = budget.MustStop ? run : end;
            }

            if (run == end || !trial(first + run, ref random, tally))
            {
                break;
            }
        }

        return run;
    }
}
