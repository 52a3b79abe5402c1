using FlowGen.Cli.Output;
using FlowGen.Studies;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The reliability at every level, and the capacities that can be promised.</summary>
internal static class CurveSection
{
    private const int MostRowsUnfolded = 8;

    private const string OfFirmCapacity = "A firm capacity is the most that is carried with at least that probability.";

    private const string OfDemands =
        " Each amount here is the total delivered, to whichever nodes: their demands are not scaled down.";

    public static string Write(ReportData data)
    {
        ReliabilityResult curve = data.Study.Curve;
        if (curve.Levels.IsEmpty)
        {
            return "";
        }

        string[] headers = ["Demand", "Reliability", curve.IsExact ? "Unreliability" : "Unreliability (not exact)"];
        string levels = LongTable(
            headers,
            curve.Levels.Select(level => Cells(data, level)),
            textColumns: 2,
            rowsShown: curve.Levels.Length <= MostRowsUnfolded ? MostRowsUnfolded : 0
        );
        return Section("Reliability against demand", Plots(DemandChart.Draw(data), FirmCapacities(data)), levels);
    }

    private static string FirmCapacities(ReportData data)
    {
        if (data.Study.FirmCapacities.IsEmpty)
        {
            return "";
        }

        IEnumerable<string[]> rows = data.Study.FirmCapacities.Select(firm => Cells(data, firm));
        string hint = Hint(data.Network.Demands.IsEmpty ? OfFirmCapacity : OfFirmCapacity + OfDemands);
        return $"<div>{Table(["Target", "Down at most", "Firm capacity"], rows)}{hint}</div>";
    }

    private static string[] Cells(ReportData data, FirmAtTarget firm)
    {
        string least = data.Flow(firm.AtLeast);
        return
        [
            Number(100 * firm.Target, digits: 8) + "%",
            new Nines(firm.Target, 1 - firm.Target).DownTime,
            firm.AtLeast == firm.AtMost ? least : $"{least} to {data.Flow(firm.AtMost)}",
        ];
    }

    private static string[] Cells(ReportData data, LevelResult level) =>
        [data.Flow(level.Demand), Nines.Of(level).ForPeople(), Unreliability(level)];
}
