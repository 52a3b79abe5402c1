using System.Collections.Immutable;

namespace FlowGen;

/// <summary>
/// How much one component matters at a demand. U is the unreliability, U₀ is U given the component's lowest state, and Uₜ given
/// its top state. The ratios are NaN or infinite where they divide by 0.
/// </summary>
/// <param name="Component">The component.</param>
/// <param name="Birnbaum">U₀ − Uₜ: the probability that the component decides the outcome.</param>
/// <param name="Improvement">U − Uₜ: what would be gained if it were perfect.</param>
/// <param name="RiskAchievementWorth">U₀ / U.</param>
/// <param name="RiskReductionWorth">U / Uₜ.</param>
/// <param name="Criticality">(U₀ − Uₜ) P(lowest state) / U: the share of the failures in which it is down and decides.</param>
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
    /// <summary>If sampled: the standard error of <see cref="Birnbaum"/>.</summary>
    public double? BirnbaumError { get; init; }

    /// <summary>If sampled: the standard error of <see cref="Improvement"/>.</summary>
    public double? ImprovementError { get; init; }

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
            givenLowest / unreliability,
            unreliability / givenTop,
            birnbaum * lowestProbability / unreliability,
            improvement / unreliability
        );
}

/// <summary>A network's components, ranked by what would be gained if each were perfect.</summary>
/// <param name="Level">The reliability at the demand; with an estimate if it was sampled.</param>
/// <param name="Ranking">The components, by falling <see cref="ComponentImportance.Improvement"/>.</param>
/// <param name="ReliabilityGivenState">The reliability given each state of each component, laid out like the probabilities. Empty if sampled.</param>
public sealed record ImportanceResult(
    LevelResult Level,
    ImmutableArray<ComponentImportance> Ranking,
    ImmutableArray<double> ReliabilityGivenState
)
{
    /// <summary>Whether the values are exact up to rounding, and not sampled.</summary>
    public bool IsExact => Level.Estimate is null;

    /// <summary>Why they were sampled, if they were.</summary>
    public string? Note { get; init; }
}
