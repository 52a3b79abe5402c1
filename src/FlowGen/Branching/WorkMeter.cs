using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Branching;

/// <summary>
/// Counts the work of many threads against one limit. Whether it is passed does not depend on their order.
/// </summary>
internal sealed class WorkMeter(double limit)
{
    private long _work;

    /// <summary>In the units of a sweep.</summary>
    public long Work => Interlocked.Read(ref _work);

    public void Add(long work, Budget budget)
    {
        if (Interlocked.Add(ref _work, work) > limit)
        {
            throw budget.Exceeded(SweepForecast.TooLong);
        }
    }
}
