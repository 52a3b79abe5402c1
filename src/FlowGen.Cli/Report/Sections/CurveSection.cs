using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The reliability at every level.</summary>
internal static class CurveSection
{
    public static string Write(ReportData data)
    {
        ReliabilityResult curve = data.Study.Curve;
        if (curve.Levels.IsEmpty)
        {
            return "";
        }

        string[] headers = ["Demand", "Reliability", curve.IsExact ? "Unreliability" : "Unreliability (not exact)"];
        return Section(
            "Reliability against demand",
            Plots(Charts.Reliability(data.File, curve), Charts.Unreliability(data.File, curve)),
            LongTable(headers, curve.Levels.Select(level => Cells(data, level)))
        );
    }

    private static string[] Cells(ReportData data, LevelResult level) =>
        [
            data.Amount(level.Demand),
            Number(level.Reliability, digits: 8),
            WithError(level.Unreliability, level.Estimate?.StandardError),
        ];
}
