using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Report;

/// <summary>Everything that a report shows.</summary>
internal sealed record ReportData(NetworkFile File, string Title, ScaledDemand Demand, ReliabilityStudy Study)
{
    public Network Network => File.Network;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Null if the network is not drawn.</summary>
    public NetworkLayout? Layout { get; init; }

    /// <summary>A clause that says why a graph is not drawn.</summary>
    public string? WhyNotDrawn { get; init; }

    /// <summary>A node as the page calls it, in HTML.</summary>
    public string NodeName(string id) => Html.Escape(File.Labels.GetValueOrDefault(id, id));

    /// <summary>The members of a risk, in HTML.</summary>
    public string[] MemberNames(Component risk) =>
        [.. risk.Members.Select(index => Html.Escape(Network.Components[index].Name))];

    /// <summary>A flow as the page gives it, in HTML.</summary>
    public string Amount(long flow) => Html.Amount(File.ToFileUnits(flow));
}
