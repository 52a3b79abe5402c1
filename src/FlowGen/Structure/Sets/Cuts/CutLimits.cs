using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>What a search for cuts must keep to.</summary>
/// <param name="budget">The time and cancellation.</param>
/// <param name="maxOrder">The most components that a cut may have.</param>
/// <param name="trialLimit">
/// With risks or several sinks a search can reject many candidates between two cuts, so a limit on the cuts does not
/// limit its time. This limits the work on candidates, for a caller that must not depend on the clock.
/// </param>
internal sealed class CutLimits(Budget budget, int maxOrder = int.MaxValue, long trialLimit = long.MaxValue)
{
    public const string Stage = "Finding cuts";

    private long _trialWork;

    public Budget Budget => budget;

    public int MaxOrder => maxOrder;

    public void Tick(long work) => budget.Tick(Stage, work);

    /// <summary>Counts the work on a candidate that may prove to be no minimal cut.</summary>
    public void TickTrial(long work)
    {
        Tick(work);
        _trialWork += work;
        if (_trialWork > trialLimit)
        {
            throw budget.Exceeded(Invariant($"The search for cuts passed the limit of {trialLimit:N0} steps."));
        }
    }
}
