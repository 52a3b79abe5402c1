using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The cuts that are likeliest to fall short of the demand.</summary>
internal static class CutSection
{
    private const int MostNamed = 12;

    private const string Explanation =
        "The probability that the cut's components together carry less than the demand. "
        + "Cuts can fail together, so these do not add up.";

    private const string Incomplete =
        " There are too many cuts to try all, so these are the likeliest among the small ones and those of sampled "
        + "failures.";

    public static string Write(ReportData data)
    {
        if (data.Study.Cuts is not { Cuts.IsEmpty: false } found)
        {
            return "";
        }

        return Section(
            "The likeliest failing cuts",
            Table(["Cut", "Probability"], found.Cuts.Select(Cells), textColumns: 1),
            Hint(found.IsComplete ? Explanation : Explanation + Incomplete)
        );
    }

    private static string[] Cells(FailingCut cut)
    {
        string[] names = [.. cut.Components.Select(component => Escape(component.Name))];
        return [names.Length == 0 ? "the demands themselves" : Few(names, MostNamed), Number(cut.Probability)];
    }
}
