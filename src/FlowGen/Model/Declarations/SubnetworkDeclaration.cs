namespace FlowGen.Model;

/// <summary>Another network, put between two nodes.</summary>
internal sealed record SubnetworkDeclaration(string Name, string From, string To, SubnetworkBody Body) : Declaration
{
    /// <summary>The body's declarations under their full names. All have this declaration's position.</summary>
    public IEnumerable<Declaration> Expand()
    {
        HashSet<string> failing = [.. Body.Components.Where(IsNode).Select(node => node.Name)];

        // A terminal that can fail must not take the outer node with it, so it stays an inner one.
        string Place(string node) => failing.Contains(node) ? Prefixed(node) : OuterNode(node) ?? Prefixed(node);

        return Body.Declarations.Select(inner => Rename(inner, Place) with { Position = Position });
    }

    public override Call Spell() =>
        throw new NotSupportedException("A network is written with its subnetworks expanded.");

    private static bool IsNode(ComponentDeclaration component) => component.Kind == ComponentKind.Node;

    private string Prefixed(string name) => $"{Name}.{name}";

    /// <summary>The node that a terminal becomes; null for an inner node.</summary>
    private string? OuterNode(string node)
    {
        if (node == Body.Source)
        {
            return From;
        }

        return node == Body.Sink ? To : null;
    }

    private Declaration Rename(Declaration inner, Func<string, string> place) =>
        inner switch
        {
            ComponentDeclaration { IsLink: true } link => link with
            {
                Name = Prefixed(link.Name),
                From = place(link.From!),
                To = place(link.To!),
            },
            ComponentDeclaration node when IsNode(node) && OuterNode(node.Name) is string outer => Gateway(node, outer),
            ComponentDeclaration other => other with { Name = Prefixed(other.Name) },
            RiskDeclaration risk => risk with
            {
                Name = Prefixed(risk.Name),
                Members = new(risk.Members.Select(Prefixed)),
            },
            ProcessDeclaration process => process with { Component = Prefixed(process.Component!) },
            _ => throw new ArgumentException("A body holds only components, risks and processes.", nameof(inner)),
        };

    /// <summary>A failing terminal as an edge, which limits all that enters or leaves the subnetwork there.</summary>
    private ComponentDeclaration Gateway(ComponentDeclaration terminal, string outer)
    {
        string inner = Prefixed(terminal.Name);
        bool isSource = terminal.Name == Body.Source;
        return terminal with
        {
            Kind = ComponentKind.Edge,
            Name = inner,
            From = isSource ? outer : inner,
            To = isSource ? inner : outer,
        };
    }
}
