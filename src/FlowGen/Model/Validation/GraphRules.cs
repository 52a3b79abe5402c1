namespace FlowGen.Model.Validation;

/// <summary>Rules about a graph's terminals and nodes.</summary>
internal static class GraphRules
{
    public static void Check(Draft draft, Findings findings)
    {
        Topology topology = draft.Topology;
        foreach (ComponentDeclaration component in draft.Components)
        {
            if (component.IsLink)
            {
                CheckLink(component, findings);
            }
            else if (component.Node is not null)
            {
                DeclarationPart part =
                    component.Kind == ComponentKind.Node ? DeclarationPart.Name : DeclarationPart.Node;
                CheckKnown(component.Node, component, part, topology, findings);
            }
        }

        foreach (DemandDeclaration demand in draft.Demands)
        {
            CheckKnown(demand.Node, demand, DeclarationPart.Node, topology, findings);
        }

        string[] supplied =
        [
            .. draft
                .Components.Where(component => component.Kind == ComponentKind.Supply)
                .Select(supply => supply.Node!),
        ];
        string[] demanding = [.. draft.Demands.Select(demand => demand.Node)];
        bool hasSource = CheckTerminal(draft.Source, "source", supplied, "supplies", topology, findings);
        bool hasSink = CheckTerminal(draft.Sink, "sink", demanding, "demands", topology, findings);
        if (hasSource && hasSink && topology.Terminals.IsSink(topology.Terminals.Source))
        {
            findings.Add(
                ProblemKind.SourceIsSink,
                draft.Sink,
                DeclarationPart.Node,
                $"The source and the sink are both {Text.Quote(draft.Sink!.Node)}."
            );
        }
        else if (hasSource && hasSink)
        {
            ReachRules.Check(draft, findings);
        }
    }

    private static void CheckLink(ComponentDeclaration link, Findings findings)
    {
        if (string.IsNullOrWhiteSpace(link.From) || string.IsNullOrWhiteSpace(link.To))
        {
            DeclarationPart part = string.IsNullOrWhiteSpace(link.From) ? DeclarationPart.From : DeclarationPart.To;
            findings.Add(ProblemKind.Incomplete, link, part, $"{Text.Quote(link.Name)} needs a node at each end.");
        }
        else if (link.From == link.To)
        {
            findings.Add(
                ProblemKind.SelfLoop,
                link,
                DeclarationPart.To,
                $"{Text.Quote(link.Name)} joins {Text.Quote(link.To!)} to itself, so it never carries flow."
            );
        }
    }

    private static bool CheckKnown(
        string node,
        Declaration at,
        DeclarationPart part,
        Topology topology,
        Findings findings,
        string role = "node"
    )
    {
        bool known = topology.Find(node) != Topology.None;
        if (!known)
        {
            ProblemKind kind = at is TerminalDeclaration ? ProblemKind.UnknownTerminal : ProblemKind.UnknownNode;
            findings.Add(
                kind,
                at,
                part,
                $"No link touches the {role} {Text.Quote(node)}.{findings.Hint(node, topology.Names)}"
            );
        }

        return known;
    }

    private static bool CheckTerminal(
        TerminalDeclaration? terminal,
        string role,
        string[] standIns,
        string standInRole,
        Topology topology,
        Findings findings
    )
    {
        if (terminal is null)
        {
            if (standIns.Length == 0)
            {
                findings.Add(
                    ProblemKind.MissingTerminal,
                    null,
                    DeclarationPart.Whole,
                    $"The network has no {role}. Name one, or declare {standInRole}."
                );
            }

            return standIns.Any(node => topology.Find(node) != Topology.None);
        }

        if (standIns.Length > 0)
        {
            findings.Add(
                ProblemKind.MixedForms,
                terminal,
                DeclarationPart.Node,
                $"A network has either a {role} or {standInRole}, not both."
            );
        }

        return CheckKnown(terminal.Node, terminal, DeclarationPart.Node, topology, findings, role);
    }
}
