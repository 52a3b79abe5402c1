using System.Diagnostics;
using FlowGen.Execution;

namespace FlowGen.Cli.Running;

/// <summary>Holds every phase of a command to one time limit, and to Ctrl-C.</summary>
/// <remarks>
/// An analysis stops by itself, since it may have an answer to give. Its options come from <see cref="ForAnalysis"/>.
/// Reading, layout and printing can be stuck in a pipe or in another library, so they go through <see cref="Run"/>,
/// which can leave them behind.
/// </remarks>
internal sealed class Deadline(TimeSpan? limit, CancellationToken interrupt)
{
    private const int PollMilliseconds = 25;

    // Time enough to read a small file or print a short answer, however little of the limit is left.
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(0.75);
    private static readonly TimeSpan s_leastAnalysisTime = TimeSpan.FromSeconds(0.25);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan? _analysisEnd;

    /// <summary>The options for the next analysis, with the time that is left.</summary>
    public AnalysisOptions ForAnalysis(AnalysisOptions options)
    {
        if (limit is not TimeSpan whole)
        {
            return options;
        }

        // Reading must not use up all of a short limit, or a sampler would have nothing to show.
        TimeSpan now = _clock.Elapsed;
        _analysisEnd ??= Max(whole, now + Min(whole, s_leastAnalysisTime));
        return options with
        {
            TimeLimit = Max(_analysisEnd.Value - now, TimeSpan.FromTicks(1)),
            Origin = new TimeOrigin(whole, EndsEarly: false),
        };
    }

    /// <summary>
    /// Runs a step on a thread of its own, and gives it up shortly after the time is up or Ctrl-C is pressed.
    /// </summary>
    /// <param name="step">The work. Once its token is cancelled, it must have no more effects.</param>
    /// <param name="share">The fraction of the time limit by which the step must have ended.</param>
    /// <param name="withoutLimit">How long the step may take if there is no time limit; by default for ever.</param>
    public T Run<T>(Func<CancellationToken, T> step, double share = 1, TimeSpan? withoutLimit = null)
    {
        using var givenUp = new CancellationTokenSource();
        CancellationToken token = givenUp.Token;
        Task<T> work = Task.Factory.StartNew(
            () => step(token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

        TimeSpan? end = limit is null ? _clock.Elapsed + withoutLimit : limit * share;
        TimeSpan lastInTime = _clock.Elapsed;
        while (!Ends(work))
        {
            TimeSpan now = _clock.Elapsed;
            bool mustStop = interrupt.IsCancellationRequested || now >= end;
            if (!mustStop)
            {
                lastInTime = now;
            }
            else if (now - lastInTime > s_grace)
            {
                givenUp.Cancel();
                Ends(work);
                interrupt.ThrowIfCancellationRequested();
                double? seconds = (limit ?? withoutLimit)?.TotalSeconds;
                throw new LimitExceededException(Invariant($"The time limit of {seconds:0.###} s is up."));
            }
        }

        return work.GetAwaiter().GetResult();
    }

    private static bool Ends(Task work) => Task.WaitAny([work], PollMilliseconds) >= 0;

    private static TimeSpan Min(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan Max(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
