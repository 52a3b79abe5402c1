using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>A cell that lists the risks of its row's component.</summary>
internal sealed record Membership(string Risks, Func<string> Place);

/// <summary>What every reader produces: declarations in the file's units, perhaps with gaps.</summary>
internal sealed class RawNetwork(string file, string format)
{
    public string File => file;

    public string Format => format;

    /// <summary>Whether the file is FlowGen JSON, where capacities 0, 1, 2, … are the stated default.</summary>
    public bool IsNative { get; init; }

    public string? Description { get; set; }

    /// <summary>What the capacities and demands are measured in, such as "MW".</summary>
    public string? UnitName { get; set; }

    public UnknownUnits UnknownUnits { get; } = new();

    public SourceDeclaration? Source { get; set; }

    /// <summary>A sink, a list of sinks or all nodes. More than one of those is for validation to refuse.</summary>
    public List<TerminalDeclaration> Sinks { get; } = [];

    public List<ComponentDeclaration> Components { get; } = [];

    public List<RiskDeclaration> Risks { get; } = [];

    public List<DemandDeclaration> Demands { get; } = [];

    public List<CutDeclaration> Cuts { get; } = [];

    /// <summary>The own processes of components and risks, by name.</summary>
    public Dictionary<string, ProcessDeclaration> Processes { get; } = new(StringComparer.Ordinal);

    /// <summary>The process of all that have none of their own.</summary>
    public ProcessDeclaration? SharedProcess { get; set; }

    public Dictionary<string, string> Labels { get; } = new(StringComparer.Ordinal);

    public Dictionary<string, NodePosition> Positions { get; } = new(StringComparer.Ordinal);

    public bool PositionsAreDegrees { get; set; }

    /// <summary>The names of the components to which the file gave none.</summary>
    public List<string> MadeUpNames { get; } = [];

    /// <summary>What the tables say of each component's risks, by its name.</summary>
    public Dictionary<string, Membership> Memberships { get; } = new(StringComparer.Ordinal);

    /// <summary>The nodes at which flow may start or end, but which it may not pass.</summary>
    public HashSet<string> Zones { get; } = [];

    /// <summary>The names of the rows that were dropped, which a risk may still list.</summary>
    public HashSet<string> LeftOut { get; } = [];

    /// <summary>The names that two tables both used, so that one component had to be renamed.</summary>
    public HashSet<string> SharedNames { get; } = [];

    /// <summary>Those of the warnings that may explain why something is missing.</summary>
    public List<Message> UnusedColumns { get; } = [];

    /// <summary>The choices that were made in reading, for the summary.</summary>
    public List<Message> Notes { get; } = [];

    public List<Message> Warnings { get; } = [];

    /// <summary>All declarations, for the builder.</summary>
    public IEnumerable<Declaration> Declarations
    {
        get
        {
            Declaration?[] all =
            [
                Source,
                .. Sinks,
                .. Components,
                .. Risks,
                .. Processes.Values,
                SharedProcess,
                .. Demands,
                .. Cuts,
            ];
            return all.OfType<Declaration>();
        }
    }

    public IEnumerable<ComponentDeclaration> Links => Components.Where(component => component.IsLink);

    /// <summary>Both ends of every link, with repeats.</summary>
    public IEnumerable<string> LinkEnds
    {
        get
        {
            foreach (ComponentDeclaration link in Links)
            {
                yield return link.From!;
                yield return link.To!;
            }
        }
    }

    /// <summary>The sinks that are given by name, which is none for all nodes.</summary>
    public IEnumerable<string> NamedSinks =>
        Sinks
            .OfType<SinkDeclaration>()
            .Select(sink => sink.Node)
            .Concat(Sinks.OfType<SinksDeclaration>().SelectMany(sinks => sinks.Nodes));

    public bool HasAllNodesAsSinks => Sinks.OfType<AllNodesDeclaration>().Any();

    /// <summary>The process that was declared for a component or for all. Mean times need none.</summary>
    public ComponentProcess? ProcessOf(ComponentDeclaration component) =>
        component.MeanTimes is null ? (Processes.GetValueOrDefault(component.Name) ?? SharedProcess)?.Process : null;

    /// <summary>An amount with the file's unit, as tables give it.</summary>
    public string ShowAmount(decimal amount) => Text.Printable(new FlowUnitName(UnitName).Text(amount));

    /// <summary>A node for a message, with its label if that says more.</summary>
    public string Show(string node)
    {
        string label = Labels.GetValueOrDefault(node, node);
        return label == node ? Text.Quote(node) : $"{Text.Quote(node)} ({Text.Printable(label)})";
    }
}
