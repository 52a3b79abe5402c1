using System.Collections.Immutable;
using FlowGen.Importance;

namespace FlowGen;

/// <summary>
/// How much one component matters at a demand. U is the unreliability, U₀ is U given the component's lowest state, and
/// Uₜ given its top state. The ratios are NaN or infinite where they divide by 0.
/// </summary>
/// <param name="Component">The component.</param>
/// <param name="Birnbaum">U₀ − Uₜ: the probability that the component decides the outcome.</param>
/// <param name="Improvement">U − Uₜ: what would be gained if it were perfect.</param>
/// <param name="RiskAchievementWorth">U₀ / U.</param>
/// <param name="RiskReductionWorth">U / Uₜ.</param>
/// <param name="Criticality">
/// (U₀ − Uₜ) P(lowest state) / U: the share of the failures in which it is down and decides.
/// </param>
/// <param name="FussellVesely">(U − Uₜ) / U: the share of the failures that its being perfect would prevent.</param>
public readonly record struct ComponentImportance(
    Component Component,
    double Birnbaum,
    double Improvement,
    double RiskAchievementWorth,
    double RiskReductionWorth,
    double Criticality,
    double FussellVesely
)
{
    /// <summary>If sampled, the standard error of <see cref="Birnbaum"/>; if bounded, the most it is off.</summary>
    public double? BirnbaumError { get; init; }

    /// <summary>The same for <see cref="Improvement"/>.</summary>
    public double? ImprovementError { get; init; }

    /// <summary>If bounded: guaranteed bounds on <see cref="Birnbaum"/>.</summary>
    public Interval? BirnbaumBounds { get; init; }

    /// <summary>If bounded: guaranteed bounds on <see cref="Improvement"/>.</summary>
    public Interval? ImprovementBounds { get; init; }

    internal static ComponentImportance From(
        Component component,
        double birnbaum,
        double improvement,
        double unreliability,
        double givenLowest,
        double givenTop,
        double lowestProbability
    ) =>
        new(
            component,
            birnbaum,
            improvement,
            RiskAchievementWorth: givenLowest / unreliability,
            RiskReductionWorth: unreliability / givenTop,
            Criticality: birnbaum * lowestProbability / unreliability,
            FussellVesely: improvement / unreliability
        );

    internal ComponentImportance Within(BoundedDifference birnbaum, BoundedDifference improvement) =>
        this with
        {
            BirnbaumBounds = birnbaum.Bounds,
            ImprovementBounds = improvement.Bounds,
            BirnbaumError = birnbaum.LargestError,
            ImprovementError = improvement.LargestError,
        };
}

/// <summary>A network's components, ranked by what would be gained if each were perfect.</summary>
/// <param name="Level">The reliability at the demand; with bounds or an estimate unless it is exact.</param>
/// <param name="Ranking">The components, by falling <see cref="ComponentImportance.Improvement"/>.</param>
/// <param name="ReliabilityGivenState">
/// The reliability given each state of each component, laid out like the probabilities. Empty unless exact.
/// </param>
public sealed record ImportanceResult(
    LevelResult Level,
    ImmutableArray<ComponentImportance> Ranking,
    ImmutableArray<double> ReliabilityGivenState
)
{
    /// <summary>Whether the values are exact up to rounding, and neither bounded nor sampled.</summary>
    public bool IsExact => Level.Estimate is null && Level.UnreliabilityBounds is null;

    /// <summary>Why they are not exact, if they are not.</summary>
    public string? Note { get; init; }
}
