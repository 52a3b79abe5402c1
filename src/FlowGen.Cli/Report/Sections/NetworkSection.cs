using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The drawing of the network, and its key.</summary>
internal static class NetworkSection
{
    private const string Heading = "The network";
    private const string BandStyle =
        "width:2.5em;background:linear-gradient(#f9d9ac 40%, #556070 40% 60%, #f9d9ac 60%)";

    public static string Write(ReportData data)
    {
        if (data.Layout is NetworkLayout layout)
        {
            string drawing = new NetworkDrawing(data.Network, layout, data.Study.Importance).Draw();
            return Section(Heading, Scrolling(drawing), Hint(Key(data.Network)));
        }

        return data.WhyNotDrawn is string reason ? Section(Heading, $"<p>It is not drawn, since {reason}.</p>") : "";
    }

    private static string Key(Network network)
    {
        string start = network.Source is null ? "supply" : "source";
        string end = network.Demands.IsEmpty ? "sink" : "demand";
        string band = network.HasRisks
            ? $" &nbsp;\n<span class=\"key\" style=\"{BandStyle}\"></span> shares a risk"
            : "";
        string gradient = $"background:linear-gradient(to right, {NetworkDrawing.Gradient})";
        return $"<span class=\"key source\"></span> {start} &nbsp; <span class=\"key sink\"></span> {end} &nbsp;\n"
            + $"<span class=\"key scale\" style=\"{gradient}\"></span> "
            + "from no gain to the most, if the component were perfect"
            + band;
    }
}
