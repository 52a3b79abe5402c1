using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The risks with their members, the most important first.</summary>
internal static class RiskSection
{
    private const int MostNamed = 40;

    private const string Explanation =
        "While a risk is struck, all its members have their lowest capacity. Failures prevented is the share of the "
        + "unreliability that would go if it never struck.";

    public static string Write(ReportData data)
    {
        if (!data.Network.HasRisks)
        {
            return "";
        }

        IEnumerable<string[]> rows = data
            .Study.Importance.Ranking.Where(entry => entry.Component.Kind == ComponentKind.Risk)
            .Select(entry => Cells(data, entry));
        return Section(
            "Shared risks",
            LongTable(["Risk", "Members", "Probability", "Failures prevented"], rows, textColumns: 2),
            Hint(Explanation)
        );
    }

    private static string[] Cells(ReportData data, ComponentImportance entry)
    {
        Component risk = entry.Component;
        return
        [
            data.Name(risk),
            Few(data.MemberNames(risk), MostNamed),
            Number(risk.Probabilities[0]),
            data.Prevented(entry),
        ];
    }
}
