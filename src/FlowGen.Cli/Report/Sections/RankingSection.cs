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
        string[] headers = ["Component", "Where", "Improvement", "Failures prevented", "Birnbaum", "Risk if down"];
        IEnumerable<string[]> rows = data.Study.Importance.Ranking.Select(entry => Cells(data, entry));
        return Section("What to fix first", LongTable(headers, rows, textColumns: 2), Hint(Explanation));
    }

    private static string[] Cells(ReportData data, ComponentImportance entry) =>
        [
            Escape(entry.Component.Name),
            Where(data, entry.Component),
            WithError(entry.Improvement, entry.ImprovementError),
            Percent(entry.FussellVesely),
            WithError(entry.Birnbaum, entry.BirnbaumError),
            "× " + Number(entry.RiskAchievementWorth, digits: 3),
        ];

    private static string Where(ReportData data, Component component)
    {
        string Between(string line) =>
            $"{data.NodeName(component.From!)}&nbsp;{line}&nbsp;{data.NodeName(component.To!)}";

        return component.Kind switch
        {
            ComponentKind.Arc => Between("→"),
            ComponentKind.Edge => Between("–"),
            ComponentKind.Node => $"node {data.NodeName(component.Node!)}",
            ComponentKind.Supply => $"supply at {data.NodeName(component.Node!)}",
            ComponentKind.Risk => $"risk to {Few(data.MemberNames(component), MostMembersNamed)}",
            _ => "",
        };
    }
}
