namespace FlowGen.Cli.Output;

/// <summary>
/// Where the ratios among a component's importances lie, given bounds on its improvement I, its Birnbaum measure B and
/// the unreliability U. Each is null unless the importances are bounded.
/// </summary>
internal sealed class KnownMeasures
{
    public KnownMeasures(ComponentImportance entry, LevelResult level)
    {
        if (
            entry is not { ImprovementBounds: Interval improvement, BirnbaumBounds: Interval birnbaum }
            || level.UnreliabilityBounds is not { High: > 0 } failing
        )
        {
            return;
        }

        Interval Over(double low, double high) => new(low / failing.High, high > 0 ? high / failing.Low : 0);

        // I / U
        Interval prevented = AsShare(Over(improvement.Low, improvement.High));
        FussellVesely = prevented;

        // B P(lowest state) / U
        double down = entry.Component.Probabilities[0];
        Criticality = AsShare(Over(down * birnbaum.Low, down * birnbaum.High));

        // 1 + (B - I) / U
        Interval added = Over(Math.Max(0, birnbaum.Low - improvement.High), birnbaum.High - improvement.Low);
        RiskAchievementWorth = new Interval(1 + added.Low, 1 + added.High);

        // 1 / (1 - I / U)
        RiskReductionWorth = new Interval(1 / (1 - prevented.Low), 1 / (1 - prevented.High));
    }

    public Interval? FussellVesely { get; }

    public Interval? Criticality { get; }

    public Interval? RiskAchievementWorth { get; }

    public Interval? RiskReductionWorth { get; }

    private static Interval AsShare(Interval range) => new(Math.Min(1, range.Low), Math.Min(1, range.High));
}
