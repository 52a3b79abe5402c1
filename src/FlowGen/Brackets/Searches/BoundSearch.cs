using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Brackets;

/// <summary>
/// One way to bound the unreliability at a demand. Work is counted as by a <see cref="GuidedSearch"/>.
/// </summary>
internal abstract class BoundSearch
{
    public Split Split { get; protected set; } = Split.Unknown;

    public bool HasRun { get; private set; }

    /// <summary>Whether more work can't help.</summary>
    public bool IsSpent { get; protected set; }

    /// <summary>The least work of a round that pays for setting it up.</summary>
    public abstract double FirstWork { get; }

    /// <summary>Does about this much work, or less if that reaches the width.</summary>
    public void Run(double work, double relativeWidth, Budget budget)
    {
        HasRun = true;
        try
        {
            Tighten(work, relativeWidth, budget);
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            // Either the work must stop, or the search is as large as it can get. The earlier rounds still hold.
            IsSpent = !budget.MustStop;
        }
    }

    protected abstract void Tighten(double work, double relativeWidth, Budget budget);
}
