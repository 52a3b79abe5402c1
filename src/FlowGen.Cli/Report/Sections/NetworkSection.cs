using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The drawing of the network, and its key.</summary>
internal static class NetworkSection
{
    private const string Heading = "The network";

    public static string Write(ReportData data)
    {
        if (data.Layout is NetworkLayout layout)
        {
            string drawing = new NetworkDrawing(layout, data.Study.Importance).Draw();
            return Section(Heading, Scrolling(drawing), Hint(Key(data.Network)));
        }

        return data.WhyNotDrawn is string reason ? Section(Heading, $"<p>It is not drawn, since {reason}.</p>") : "";
    }

    private static string Key(Network network)
    {
        string start = network.Source is null ? "supply" : "source";
        string end = network.Demands.IsEmpty ? "sink" : "demand";
        string gradient = $"background:linear-gradient(to right, {NetworkDrawing.Gradient})";
        return $"<span class=\"key source\"></span> {start} &nbsp; <span class=\"key sink\"></span> {end} &nbsp;\n"
            + $"<span class=\"key scale\" style=\"{gradient}\"></span> "
            + "from no gain to the most, if the component were perfect";
    }
}
