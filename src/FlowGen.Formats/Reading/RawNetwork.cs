using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>What every reader produces: declarations in the file's units, perhaps with gaps.</summary>
internal sealed class RawNetwork(string file, string format)
{
    public string File => file;

    public string? Description { get; set; }

    public SourceDeclaration? Source { get; set; }

    public SinkDeclaration? Sink { get; set; }

    public List<ComponentDeclaration> Components { get; } = [];

    public List<DemandDeclaration> Demands { get; } = [];

    public List<CutDeclaration> Cuts { get; } = [];

    /// <summary>The components' own processes, by name.</summary>
    public Dictionary<string, ProcessDeclaration> Processes { get; } = new(StringComparer.Ordinal);

    /// <summary>The process of all that have none of their own.</summary>
    public ProcessDeclaration? SharedProcess { get; set; }

    /// <summary>All of the above, for the builder.</summary>
    public IEnumerable<Declaration> Declarations
    {
        get
        {
            Declaration?[] all = [Source, Sink, .. Components, .. Processes.Values, SharedProcess, .. Demands, .. Cuts];
            return all.OfType<Declaration>();
        }
    }

    public Dictionary<string, string> Labels { get; } = new(StringComparer.Ordinal);

    /// <summary>Whether the file is in FlowGen's own format, where capacities 0, 1, 2, … are the stated default.</summary>
    public bool IsNative { get; init; }

    /// <summary>The choices that were made in reading, for the summary.</summary>
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public ComponentProcess? ProcessOf(ComponentDeclaration component) =>
        component.MeanTimes is null ? Processes.GetValueOrDefault(component.Name, SharedProcess!)?.Process : null;

    /// <summary>Replaces each component that fits a condition with a changed copy.</summary>
    public void Change(Predicate<ComponentDeclaration> fits, Func<ComponentDeclaration, ComponentDeclaration> change)
    {
        for (int i = 0; i < Components.Count; i++)
        {
            if (fits(Components[i]))
            {
                Components[i] = change(Components[i]);
            }
        }
    }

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
