using FlowGen.Cli.Output;
using FlowGen.Cli.Report.Drawing;
using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Report;

/// <summary>Everything that a report shows, and its names and amounts in HTML.</summary>
internal sealed record ReportData(
    NetworkFile File,
    Wording Words,
    string Title,
    ScaledDemand Demand,
    ReliabilityStudy Study
)
{
    public Network Network => File.Network;

    /// <summary>Whether the demand is met with everything working. Otherwise nothing can be fixed, or fail.</summary>
    public bool CanMeetDemand => Demand.Flow <= Network.MaxFlow();

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The load of each hour in the file's units; empty without a series.</summary>
    public IReadOnlyList<decimal> Loads { get; init; } = [];

    /// <summary>Whether the network's times are known to be hours.</summary>
    public bool HasHours { get; init; }

    /// <summary>What it means that the demand is below the sum of the file's; null if it is not.</summary>
    public string? NoteOnDemand { get; init; }

    /// <summary>Null if the network is not drawn.</summary>
    public NetworkLayout? Layout { get; init; }

    /// <summary>A sentence that says why a graph is not drawn.</summary>
    public string? WhyNotDrawn { get; init; }

    public string NodeName(string id) => Html.Escape(Words.NodeText(id));

    public string Name(Component component) => Html.Escape(Words.NameText(component));

    public string[] MemberNames(Component risk) => [.. risk.Members.Select(index => Name(Network.Components[index]))];

    /// <summary>An amount in the file's units.</summary>
    public string Amount(decimal amount) => Html.Escape(Words.Unit.Text(amount));

    /// <summary>A flow of the network.</summary>
    public string Flow(long flow) => Amount(File.ToFileUnits(flow));

    public static string Improvement(ComponentImportance entry) =>
        Html.Probability(entry.Improvement, entry.ImprovementBounds, entry.ImprovementError);

    /// <summary>The share of the failures that would be prevented if a component were perfect.</summary>
    public string Prevented(ComponentImportance entry)
    {
        LevelResult level = Study.Importance.Level;
        Interval? bounds = new KnownMeasures(entry, level).FussellVesely;
        return Html.Percent(entry.FussellVesely, bounds, entry.ImprovementError / level.Unreliability);
    }
}
