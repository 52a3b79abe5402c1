using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Says where in a file a part of a declaration stands.</summary>
internal delegate string Locator(DeclarationPart part = DeclarationPart.Whole, int? element = null);

internal sealed record RawTerminal(string Node, Locator Locate);

internal sealed record RawDemand(string Node, decimal Amount, Locator Locate);

internal sealed record RawCut(string[] Names, Locator Locate);

internal sealed record RawProcess(ComponentProcess Process, Locator Locate);

/// <summary>A component as a file gives it: in the file's units, and perhaps without probabilities or capacities.</summary>
internal sealed record RawComponent(ComponentKind Kind, string Name, Locator Locate)
{
    public string? From { get; init; }

    public string? To { get; init; }

    public string? Node { get; init; }

    public double[]? Probabilities { get; set; }

    public decimal[]? Capacities { get; set; }

    /// <summary>The capacity of the top state, where the file gives only that.</summary>
    public decimal? Rating { get; set; }

    public RawProcess? Process { get; set; }

    public bool IsLink => Kind is ComponentKind.Arc or ComponentKind.Edge;
}

/// <summary>What every reader produces.</summary>
internal sealed class RawNetwork(string file, string format)
{
    public string File => file;

    public string? Description { get; set; }

    public RawTerminal? Source { get; set; }

    public RawTerminal? Sink { get; set; }

    public List<RawComponent> Components { get; } = [];

    public List<RawDemand> Demands { get; } = [];

    public List<RawCut> Cuts { get; } = [];

    public Dictionary<string, string> Labels { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether the file is in FlowGen's own format, where capacities 0, 1, 2, … are the stated default.</summary>
    public bool IsNative { get; init; }

    /// <summary>The choices that were made in reading, for the summary.</summary>
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public string Describe()
    {
        (ComponentKind Kind, string One, string? Many)[] kinds =
        [
            (ComponentKind.Edge, "undirected link", null),
            (ComponentKind.Arc, "directed link", null),
            (ComponentKind.Node, "failing node", null),
            (ComponentKind.Supply, "supply", "supplies"),
            (ComponentKind.CutMember, "component", null),
        ];
        IEnumerable<string> counts = kinds
            .Select(kind => (Count: Components.Count(component => component.Kind == kind.Kind), kind.One, kind.Many))
            .Concat([(Demands.Count, "demand", null), (Cuts.Count, "cut", null)])
            .Where(entry => entry.Item1 > 0)
            .Select(entry => Text.Count(entry.Item1, entry.Item2, entry.Item3));
        string ends =
            (Source is null ? "" : $" from {Show(Source.Node)}") + (Sink is null ? "" : $" to {Show(Sink.Node)}");
        return $"Read {file} as {format}: {string.Join("; ", Notes.Prepend(string.Join(", ", counts) + ends))}.";
    }

    public string Show(string node) =>
        Text.Quote(node)
        + (Labels.TryGetValue(node, out string? label) && label != node ? $" ({Text.Printable(label)})" : "");
}
