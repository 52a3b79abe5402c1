using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>
/// Counts one solver's work, and now and then asks the budget whether to go on. It only reads the budget, so the
/// solvers of many threads can share one.
/// </summary>
/// <param name="budget">The limits; null for none.</param>
internal sealed class SolverClock(Budget? budget)
{
    // Arcs looked at: about a millisecond.
    private const long WorkBetweenChecks = 1 << 18;

    private long _workGranted = WorkBetweenChecks;
    private long _workLeft = WorkBetweenChecks;

    /// <summary>All the work counted so far.</summary>
    public long Work => _workGranted - _workLeft;

    /// <summary>Counts some work. It throws, as <see cref="Budget.Check"/> does, when the budget has run out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(long work)
    {
        _workLeft -= work;
        if (_workLeft <= 0)
        {
            AskBudget();
        }
    }

    private void AskBudget()
    {
        budget?.Check();
        _workGranted = Work + WorkBetweenChecks;
        _workLeft = WorkBetweenChecks;
    }
}
