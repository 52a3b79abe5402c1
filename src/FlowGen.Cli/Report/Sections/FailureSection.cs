using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The smallest losses that leave less than the demand, likeliest first.</summary>
internal static class FailureSection
{
    private const int MostNamed = 12;

    private const string Explanation =
        "Each row is a minimal loss that leaves less than the demand: restore any one part, and the demand is met. "
        + "Its probability is that of those components being down, whatever the others do, so these do not add up.";

    public static string Write(ReportData data)
    {
        if (data.Study.Failures is not { Failures.IsEmpty: false } found)
        {
            return "";
        }

        IEnumerable<string[]> rows = found.Failures.Select(failure => Cells(data, failure));
        return Section(
            "The likeliest failures",
            Table(["Down", "Flow left", "Probability"], rows, textColumns: 1),
            Hint($"{Explanation} {Escape(found.Note ?? "")}".TrimEnd())
        );
    }

    private static string[] Cells(ReportData data, NetworkFailure failure)
    {
        string[] parts = [.. failure.Down.Select(down => Describe(data, down))];

        return [Few(parts, MostNamed), data.Flow(failure.Flow), Number(failure.Probability)];
    }

    private static string Describe(ReportData data, ComponentState down)
    {
        long left = down.Component.Capacities[down.State];
        return left == 0 ? data.Name(down.Component) : $"{data.Name(down.Component)} at {data.Flow(left)}";
    }
}
