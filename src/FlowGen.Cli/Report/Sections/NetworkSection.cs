using FlowGen.Cli.Report.Drawing;
using static FlowGen.Cli.Report.Html;

namespace FlowGen.Cli.Report.Sections;

/// <summary>The drawing of the network, and its key.</summary>
internal static class NetworkSection
{
    private const string Heading = "The network";

    // A phone shows the whole drawing, too small to read, until this is ticked.
    private const string Enlarge =
        "<label class=\"enlarge hint\"><input type=\"checkbox\"> Enlarge the drawing</label>";

    public static string Write(ReportData data)
    {
        if (data.Layout is not NetworkLayout layout)
        {
            return data.WhyNotDrawn is string why ? Section(Heading, $"<p>It is not drawn. {Escape(why)}</p>") : "";
        }

        var colours = new Colouring(data.Study.Importance);
        string drawing = Scrolling(new NetworkDrawing(data, layout, colours).Draw());
        string key = Hint(Key(data.Network)) + RiskKey(data, colours) + MapNote(layout);
        return Section(Heading, $"<div class=\"map\">{drawing}{Enlarge}{key}</div>");
    }

    private static string Key(Network network)
    {
        string start = network.Source is null ? "supply" : "source";
        string end = network.Demands.IsEmpty ? "sink" : "demand";
        string gradient = $"background:linear-gradient(to right, {Colouring.Gradient})";
        return $"<span class=\"entry\"><span class=\"key source\"></span> {start}</span>\n"
            + $"<span class=\"entry\"><span class=\"key sink\"></span> {end}</span>\n"
            + $"<span class=\"entry\">no gain <span class=\"key scale\" style=\"{gradient}\"></span> most gain</span>"
            + " if the component were perfect";
    }

    private static string RiskKey(ReportData data, Colouring colours)
    {
        Component[] risks = [.. colours.Risks.Take(NetworkDrawing.RisksInKey)];
        if (risks.Length == 0)
        {
            return "";
        }

        string Entry(Component risk, int rank) =>
            Invariant($"<span class=\"entry risk\" id=\"risk{rank}\" tabindex=\"0\">")
            + $"<span class=\"key\" style=\"background:{Colouring.OfRisk(rank)}\"></span> {data.Name(risk)}</span>\n";
        int unlisted = colours.Risks.Length - risks.Length;
        string more = unlisted > 0 ? Invariant($"and {unlisted:N0} more") : "";
        return Hint("A band marks the worst risk to a component. Point at a risk, or tap it, to see all its members.")
            + Hint(string.Concat(risks.Select(Entry)) + more)
            + $"<style>{string.Concat(risks.Select((_, rank) => Highlight(rank)))}</style>\n";
    }

    // The page has no script, so the style sheet does this.
    private static string Highlight(int rank)
    {
        string picked = Invariant($".map:has(#risk{rank}:is(:hover, :focus))");
        string member = Invariant($"[data-risks~=\"{rank}\"]");
        return $"{picked} :is(.link, .band):not({member}) {{ opacity: .1; }}\n"
            + $"{picked} .band{member} {{ stroke: {Colouring.OfRisk(rank)}; stroke-opacity: 1; }}\n";
    }

    private static string MapNote(NetworkLayout layout)
    {
        string placed = layout.Nodes[0].Shape.IsDot
            ? "Nodes are at their coordinates."
            : "Nodes are at their coordinates, but moved apart where they would overlap.";
        return layout.NodesOffTheMap switch
        {
            null => "",
            0 => Hint(placed),
            int count => Hint(Invariant($"{placed} Those without any ({count:N0}) are put among their neighbours.")),
        };
    }
}
