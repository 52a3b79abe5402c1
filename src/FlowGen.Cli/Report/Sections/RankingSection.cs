using FlowGen.Cli.Output;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The components, by what would be gained if each were perfect.</summary>
internal static class RankingSection
{
    private const int MostMembersNamed = 3;

    private const string Explanation =
        "Improvement is the reliability gained if the component were perfect, and failures prevented is that gain as "
        + "a share of the unreliability (Fussell–Vesely). Birnbaum is the probability that the component decides the "
        + "outcome. Risk if down is how many times likelier a failure is with it in its lowest state (risk "
        + "achievement worth).";

    public static string Write(ReportData data)
    {
        string[] headers = ["Component", "Failures prevented", "Improvement", "Birnbaum", "Risk if down"];
        IEnumerable<string[]> rows = data.Study.Importance.Ranking.Select(entry => Cells(data, entry));
        return Section(
            "What to fix first",
            LongTable(headers, rows, textColumns: 1),
            Hint($"{Explanation} {Basis(FigureOf(data.Study.Importance.Level))}")
        );
    }

    private static Figure FigureOf(LevelResult level) =>
        new(level.Unreliability)
        {
            Bounds = level.UnreliabilityBounds,
            StandardError = level.UnreliabilityBounds is null ? level.Estimate?.StandardError : null,
        };

    private static string[] Cells(ReportData data, ComponentImportance entry) =>
        [
            WithAside(data.Name(entry.Component), Where(data, entry.Component)),
            data.Prevented(entry),
            ReportData.Improvement(entry),
            Probability(entry.Birnbaum, entry.BirnbaumBounds, entry.BirnbaumError),
            RiskIfDown(entry, data.Study.Importance.Level),
        ];

    private static string RiskIfDown(ComponentImportance entry, LevelResult level)
    {
        Interval? bounds = new KnownMeasures(entry, level).RiskAchievementWorth;
        double? error = entry.BirnbaumError / level.Unreliability;
        return Known(entry.RiskAchievementWorth, bounds, error, digits: 3, suffix: "×");
    }

    private static string? Where(ReportData data, Component component) =>
        component.Kind switch
        {
            ComponentKind.Arc or ComponentKind.Edge when data.Words.IsNamed(component) => Escape(
                data.Words.EndsText(component)
            ),
            ComponentKind.Node => "node",
            ComponentKind.Supply => $"supply at {data.NodeName(component.Node!)}",
            ComponentKind.Risk => $"risk to {Few(data.MemberNames(component), MostMembersNamed)}",
            _ => null,
        };
}
