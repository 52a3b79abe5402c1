using System.Collections.Immutable;

namespace FlowGen.Studies;

/// <summary>The most that is carried with a probability of at least the target lies between these two flows.</summary>
internal sealed record FirmAtTarget(double Target, long AtLeast, long AtMost);

/// <summary>
/// A survey of a network at one demand: how reliable it is, what to fix first, and how it fares over time. A part that
/// does not apply, or was left out, is null or empty.
/// </summary>
/// <param name="Answer">The reliability at the demand.</param>
/// <param name="Curve">The reliability at every level, or at a spread of demands.</param>
/// <param name="Importance">The components, ranked.</param>
internal sealed record ReliabilityStudy(LevelResult Answer, ReliabilityResult Curve, ImportanceResult Importance)
{
    public FailureList? Failures { get; init; }

    public ImmutableArray<FirmAtTarget> FirmCapacities { get; init; } = [];

    public OutageLevel? Outages { get; init; }

    public AdequacyResult? Adequacy { get; init; }

    public ImmutableArray<AvailabilityRow> OverTime { get; init; } = [];

    /// <summary>What was left out and why, and what is not exact.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];
}
