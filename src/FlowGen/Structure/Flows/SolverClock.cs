using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>
/// Counts one solver's work, and now and then asks the budget whether to go on. It only reads the budget, so the
/// solvers of many threads can share one.
/// </summary>
/// <param name="budget">The limits; null for none.</param>
/// <param name="throws">Whether to throw as exact methods do, or only to say that the work must stop.</param>
internal sealed class SolverClock(Budget? budget, bool throws)
{
    // Arcs looked at: about a millisecond.
    private const long WorkBetweenChecks = 1 << 18;

    private long _workGranted = WorkBetweenChecks;
    private long _workLeft = WorkBetweenChecks;

    public bool HasStopped { get; private set; }

    /// <summary>All the work counted so far.</summary>
    public long Work => _workGranted - _workLeft;

    /// <summary>Counts some work, and says whether more may follow. After one refusal it always refuses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Allows(long work)
    {
        _workLeft -= work;
        return _workLeft > 0 || AskBudget();
    }

    private bool AskBudget()
    {
        if (throws)
        {
            budget?.Check();
        }
        else if (budget is { MustStop: true })
        {
            HasStopped = true;
        }

        long done = Work;
        _workLeft = HasStopped ? 0 : WorkBetweenChecks;
        _workGranted = done + _workLeft;
        return !HasStopped;
    }
}
