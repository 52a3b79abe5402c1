using FlowGen.Cli.Output;
using Microsoft.Msagl.Core.DataStructures;

namespace FlowGen.Cli.Report.Drawing;

/// <summary>A node as it is drawn.</summary>
/// <param name="Id">The node.</param>
/// <param name="Label">What is written in its box, or beside its dot; it may be empty.</param>
/// <param name="Gives">Whether it is the source, or has a supply.</param>
/// <param name="Takes">Whether it is a sink, or has a demand.</param>
/// <param name="IsDot">Whether it is a dot, as in a crowded drawing.</param>
internal sealed record NodeShape(string Id, string Label, bool Gives, bool Takes, bool IsDot)
{
    // In pixels.
    private const double DotWidth = 4;
    private const double TerminalDotWidth = 9;
    private const double BoxHeight = 20;
    private const double BoxPadding = 10;

    public Size Size
    {
        get
        {
            double dot = Gives || Takes ? TerminalDotWidth : DotWidth;
            return IsDot ? new Size(dot, dot) : new Size(BoxPadding + Sketch.WidthOf(Label), BoxHeight);
        }
    }
}

/// <summary>A link between two different nodes, which are given by their positions among the sketch's.</summary>
internal sealed record SketchLink(Component Component, int From, int To)
{
    /// <summary>The same for all links that are parallel.</summary>
    public (int Low, int High) Pair => (Math.Min(From, To), Math.Max(From, To));
}

/// <summary>What there is to draw of a network, before anything has a place.</summary>
internal sealed class Sketch
{
    public const double LineHeight = 14;

    private const int MostLabelledNodes = 100;
    private const int MostLabelledTerminals = 20;
    private const int LongestLabel = 14;
    private const double LetterWidth = 7.6;

    public Sketch(Network network, Wording words)
    {
        IEnumerable<string?> supplied = network
            .Components.Where(component => component.Kind == ComponentKind.Supply)
            .Select(supply => supply.Node);
        HashSet<string?> giving = [network.Source, .. supplied];
        HashSet<string?> taking = [network.Sink, .. network.Sinks, .. network.Demands.Select(demand => demand.Node)];
        IsCrowded = network.Nodes.Length > MostLabelledNodes;

        // A crowded drawing only has room to label its terminals, and only if they are few.
        bool IsAmongFew(HashSet<string?> terminals, string id) =>
            terminals.Count <= MostLabelledTerminals && terminals.Contains(id);
        NodeShape Shape(string id)
        {
            bool isLabelled = !IsCrowded || IsAmongFew(giving, id) || IsAmongFew(taking, id);
            string label = isLabelled ? Shorten(words.NodeText(id)) : "";
            return new NodeShape(id, label, giving.Contains(id), taking.Contains(id), IsDot: IsCrowded);
        }

        Nodes = [.. network.Nodes.Select(Shape)];
        Dictionary<string, int> positions = network.Nodes.Index().ToDictionary(node => node.Item, node => node.Index);

        // Only a link that is no loop has two different ends.
        Links =
        [
            .. network
                .Components.Where(component => component.From != component.To)
                .Select(link => new SketchLink(link, positions[link.From!], positions[link.To!])),
        ];
    }

    public NodeShape[] Nodes { get; }

    public SketchLink[] Links { get; }

    public bool IsCrowded { get; }

    /// <summary>About how many pixels wide a text is.</summary>
    public static double WidthOf(string text) => LetterWidth * Math.Max(2, text.Length);

    public static string Shorten(string text) =>
        text.EnumerateRunes().Count() <= LongestLabel
            ? text
            : string.Concat(text.EnumerateRunes().Take(LongestLabel - 1)) + "…";
}
