using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>
/// Writes a network's graph for Graphviz. Terminals have a double ring, nodes that can fail are boxes, and the caption
/// gives the unit and the risks.
/// </summary>
internal sealed class DotWriter
{
    private readonly RawNetwork _raw;
    private readonly HashSet<string> _terminals;
    private readonly ILookup<string, ComponentDeclaration> _componentsAt;
    private readonly ILookup<string, DemandDeclaration> _demandsAt;

    public DotWriter(RawNetwork raw)
    {
        _raw = raw;
        _terminals = [.. raw.HasAllNodesAsSinks ? raw.LinkEnds : raw.NamedSinks];
        if (raw.Source is not null)
        {
            _terminals.Add(raw.Source.Node);
        }

        _componentsAt = raw
            .Components.Where(component => component.AtNode is not null)
            .ToLookup(component => component.AtNode!);
        _demandsAt = raw.Demands.ToLookup(demand => demand.Node);
    }

    public string Write()
    {
        if (_raw.Cuts.Count > 0)
        {
            throw new NetworkFileException(_raw.File, "A cut system has no graph to draw.");
        }

        List<string> statements = ["rankdir=LR"];
        string[] caption = [.. Caption()];
        if (caption.Length > 0)
        {
            statements.Add($"label={Label(caption)}");
        }

        statements.AddRange(_raw.LinkEnds.Distinct().Select(Node));
        statements.AddRange(_raw.Links.Select(Link));
        return $"digraph network {{\n{string.Concat(statements.Select(statement => $"  {statement};\n"))}}}\n";
    }

    private static string Link(ComponentDeclaration link)
    {
        string label = Label([$"{NameAndCount(link)} ({TopCapacity(link)}){Times(link.MeanTimes)}"]);
        string direction = link.Kind == ComponentKind.Edge ? ", dir=none" : "";
        return $"{Text.Literal(link.From!)} -> {Text.Literal(link.To!)} [label={label}{direction}]";
    }

    private static string Remark(ComponentDeclaration atNode)
    {
        string sign = atNode.Kind == ComponentKind.Node ? "≤ " : $"{NameAndCount(atNode)}: +";
        return $"{sign}{TopCapacity(atNode)}{Times(atNode.MeanTimes)}";
    }

    private static string NameAndCount(ComponentDeclaration component) =>
        component.Count is int count ? Invariant($"{count} × {component.Name}") : component.Name;

    private static string TopCapacity(ComponentDeclaration component) =>
        Numbers.Show(component.Capacities?[^1] ?? (component.Probabilities?.Count ?? 2) - 1);

    private static string Times(MeanTimes? times) =>
        times is null ? "" : Invariant($", MTTF {times.Mttf} h, MTTR {times.Mttr} h");

    private static string Label(IEnumerable<string> lines) => $"\"{string.Join("\\n", lines.Select(Escape))}\"";

    // Graphviz would expand entities and backslashes in a label.
    private static string Escape(string line)
    {
        string quoted = Text.Literal(Text.Printable(line).Replace("&", "&amp;", StringComparison.Ordinal));
        return quoted[1..^1];
    }

    private IEnumerable<string> Caption()
    {
        if (_raw.UnitName is not null)
        {
            yield return $"Capacities in {_raw.UnitName}";
        }

        foreach (RiskDeclaration risk in _raw.Risks)
        {
            string chance = risk.Probability is null
                ? Times(risk.MeanTimes)
                : Invariant($", probability {risk.Probability}");
            yield return $"Risk {risk.Name}{chance}: {string.Join(", ", risk.Members)}";
        }
    }

    private string Node(string node)
    {
        string label = Label([
            _raw.Labels.GetValueOrDefault(node, node),
            .. _componentsAt[node].Select(Remark),
            .. _demandsAt[node].Select(demand => $"demand {Numbers.Show(demand.Amount)}"),
        ]);
        string ring = _terminals.Contains(node) ? ", peripheries=2" : "";
        string shape = _componentsAt[node].Any(component => component.Kind == ComponentKind.Node) ? ", shape=box" : "";
        return $"{Text.Literal(node)} [label={label}{ring}{shape}]";
    }
}
