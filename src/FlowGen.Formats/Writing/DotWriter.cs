using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>Writes a network's graph for Graphviz. Terminals have a double ring, and nodes that can fail are boxes.</summary>
internal static class DotWriter
{
    public static string Write(RawNetwork raw)
    {
        if (raw.Cuts.Count > 0)
        {
            throw new NetworkFileException(raw.File, "A cut system has no graph to draw.");
        }

        static string Top(ComponentDeclaration component) =>
            Numbers.Show(component.Capacities?[^1] ?? (component.Probabilities?.Count ?? 2) - 1);
        ILookup<string, string> remarks = raw
            .Components.Where(component => !component.IsLink)
            .Select(component =>
                (
                    Node: component.Node ?? component.Name,
                    Text: component.Node is null ? $"≤ {Top(component)}" : $"{component.Name}: +{Top(component)}"
                )
            )
            .Concat(raw.Demands.Select(demand => (demand.Node, Text: $"demand {Numbers.Show(demand.Amount)}")))
            .ToLookup(remark => remark.Node, remark => remark.Text);
        HashSet<string> failing =
        [
            .. raw
                .Components.Where(component => component.Kind == ComponentKind.Node)
                .Select(component => component.Name),
        ];
        ComponentDeclaration[] links = [.. raw.Components.Where(component => component.IsLink)];
        IEnumerable<string> nodes = links
            .SelectMany(link => new[] { link.From!, link.To! })
            .Distinct()
            .Select(node =>
                $"  {Text.Literal(node)} [label={Label(remarks[node].Prepend(raw.Labels.GetValueOrDefault(node, node)))}"
                + $"{(node == raw.Source?.Node || node == raw.Sink?.Node ? ", peripheries=2" : "")}{(failing.Contains(node) ? ", shape=box" : "")}];"
            );
        IEnumerable<string> edges = links.Select(link =>
            $"  {Text.Literal(link.From!)} -> {Text.Literal(link.To!)} [label={Label([$"{link.Name} ({Top(link)})"])}{(link.Kind == ComponentKind.Edge ? ", dir=none" : "")}];"
        );
        return $"digraph network {{\n  rankdir=LR;\n{string.Join('\n', nodes.Concat(edges))}\n}}\n";
    }

    // Graphviz would expand entities and backslashes in a label.
    private static string Label(IEnumerable<string> lines) =>
        $"\"{string.Join("\\n", lines.Select(line => Text.Literal(Text.Printable(line).Replace("&", "&amp;", StringComparison.Ordinal))[1..^1]))}\"";
}
