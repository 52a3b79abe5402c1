using System.Collections.Immutable;
using FlowGen.Solving;

namespace FlowGen;

/// <summary>How often, and for how long, the flow is below one demand. The unit of time is that of the rates.</summary>
/// <param name="Demand">The demand.</param>
/// <param name="Unreliability">The share of the time in which the flow is below it.</param>
/// <param name="Frequency">The steady rate at which the flow falls below it. With mean times, per hour.</param>
/// <param name="MeanDownTime">
/// The mean length of an outage. It is NaN if there are none, and infinite if one never ends.
/// </param>
/// <param name="MeanUpTime">The mean time from the end of one to the next, likewise.</param>
public readonly record struct OutageLevel(
    long Demand,
    Figure Unreliability,
    Figure Frequency,
    Figure MeanDownTime,
    Figure MeanUpTime
)
{
    /// <summary>The demand and its four figures, in one line.</summary>
    public override string ToString() =>
        Invariant($"demand {Demand}: unreliability {Unreliability}, frequency {Frequency}, ")
        + $"mean down time {MeanDownTime}, mean up time {MeanUpTime}";
}

/// <summary>A network's outages in the long run.</summary>
public sealed class OutageResult
{
    internal OutageResult(ImmutableArray<OutageLevel> levels, string? note)
    {
        Levels = levels;
        Note = note;
    }

    /// <summary>The answer at each demand, ascending.</summary>
    public ImmutableArray<OutageLevel> Levels { get; }

    /// <summary>Whether every value is exact up to rounding.</summary>
    public bool IsExact => Levels.All(level => level.Frequency.IsExact);

    /// <summary>Why the answer is not quite what was asked for, if it is not.</summary>
    public string? Note { get; }

    /// <summary>A line for each demand, and the note.</summary>
    public override string ToString() => Lines.Of([.. Levels, Note]);
}
