namespace FlowGen.Model.Validation;

/// <summary>Rules about a graph's links, nodes and terminals.</summary>
internal sealed class GraphRules(Draft draft, Findings findings)
{
    private readonly Topology _topology = draft.Topology;

    public void Check()
    {
        foreach (ComponentDeclaration component in draft.Declared)
        {
            findings.ThrowIfCancelled();
            if (component.IsLink)
            {
                CheckLink(component);
            }
            else if (component.AtNode is string node)
            {
                CheckNode(
                    node,
                    component,
                    component.Kind == ComponentKind.Node ? DeclarationPart.Name : DeclarationPart.Node
                );
            }
        }

        foreach (DemandDeclaration demand in draft.Demands)
        {
            CheckNode(demand.Node, demand, DeclarationPart.Node);
        }

        bool hasSource = CheckSource();
        bool hasSinks = CheckSinks();
        if (hasSource && hasSinks)
        {
            new ReachRules(draft, findings).Check();
        }
    }

    private bool IsKnown(string? node) => _topology.Find(node) != Topology.None;

    private void CheckLink(ComponentDeclaration link)
    {
        if (string.IsNullOrWhiteSpace(link.From) || string.IsNullOrWhiteSpace(link.To))
        {
            DeclarationPart part = string.IsNullOrWhiteSpace(link.From) ? DeclarationPart.From : DeclarationPart.To;
            findings.Add(ProblemKind.Incomplete, link, part, $"{Text.Quote(link.Name)} needs a node at each end.");
        }
        else if (link.From == link.To && draft.SubnetworkOf(link) is null)
        {
            string message =
                $"{Text.Quote(link.Name)} joins {Text.Quote(link.To!)} to itself, so it never carries flow.";
            findings.Add(ProblemKind.SelfLoop, link, DeclarationPart.To, message);
        }
    }

    private void CheckNode(string node, Declaration at, DeclarationPart part)
    {
        if (!IsKnown(node))
        {
            ReportUntouched(ProblemKind.UnknownNode, "node", node, at, part);
        }
    }

    /// <summary>Whether flow has somewhere to start.</summary>
    private bool CheckSource()
    {
        ComponentDeclaration[] supplies = Array.FindAll(draft.Declared, component =>
            component.Kind == ComponentKind.Supply
        );
        if (draft.Source is not SourceDeclaration source)
        {
            if (supplies.Length == 0 && draft.SourceNode is null)
            {
                ReportMissing("source", "supplies");
            }

            return draft.SourceNode is not null || supplies.Any(supply => IsKnown(supply.Node));
        }

        if (supplies.Length > 0)
        {
            ReportMixed(source, "a source or supplies");
        }

        if (!IsKnown(source.Node))
        {
            ReportUntouched(ProblemKind.UnknownTerminal, "source", source.Node, source, DeclarationPart.Node);
        }

        return IsKnown(source.Node);
    }

    /// <summary>Whether it is clear where flow ends.</summary>
    private bool CheckSinks()
    {
        TerminalDeclaration[] forms = [.. draft.Terminals.Where(terminal => terminal is not SourceDeclaration)];
        if (forms.Length == 0)
        {
            if (draft.Demands.Length == 0)
            {
                ReportMissing("sink", "demands");
            }

            return draft.Demands.Any(demand => IsKnown(demand.Node));
        }

        if (forms.Length > 1)
        {
            ReportMixed(forms[1], $"{Describe(forms[0])} or {Describe(forms[1])}");
            return false;
        }

        if (draft.Demands.Length > 0)
        {
            ReportMixed(forms[0], $"{Describe(forms[0])} or demands");
        }

        return forms[0] switch
        {
            SinkDeclaration sink => CheckSink(sink.Node, sink, DeclarationPart.Node),
            SinksDeclaration sinks => CheckListedSinks(sinks),
            _ => CheckAllNodes(draft.AllNodes!),
        };
    }

    private bool CheckSink(string node, TerminalDeclaration at, DeclarationPart part, int? element = null)
    {
        if (!IsKnown(node))
        {
            ReportUntouched(ProblemKind.UnknownTerminal, "sink", node, at, part, element);
            return false;
        }

        if (node == draft.SourceNode)
        {
            findings.Add(
                ProblemKind.SourceIsSink,
                at,
                part,
                $"The source and the sink are both {Text.Quote(node)}.",
                element
            );
            return false;
        }

        return true;
    }

    private bool CheckListedSinks(SinksDeclaration sinks)
    {
        bool areValid = sinks.Nodes.Count > 0;
        if (!areValid)
        {
            findings.Add(ProblemKind.Incomplete, sinks, DeclarationPart.Nodes, "The list of sinks is empty.");
        }

        HashSet<string> seen = [];
        for (int element = 0; element < sinks.Nodes.Count; element++)
        {
            string node = sinks.Nodes[element];
            if (seen.Add(node))
            {
                areValid &= CheckSink(node, sinks, DeclarationPart.Nodes, element);
            }
            else
            {
                findings.Add(
                    ProblemKind.RepeatedName,
                    sinks,
                    DeclarationPart.Nodes,
                    $"The sink {Text.Quote(node)} is listed twice.",
                    element
                );
            }
        }

        return areValid;
    }

    private bool CheckAllNodes(AllNodesDeclaration allNodes)
    {
        foreach (string node in allNodes.EarlierNodes.Where(node => !IsKnown(node)))
        {
            string message =
                $"No link is left to the sink {Text.Quote(node)}. To do without it, declare the terminals anew.";
            findings.Add(ProblemKind.UnreachableSink, allNodes, DeclarationPart.Whole, message);
        }

        if (_topology.SinkNames.Length == 0)
        {
            findings.Add(
                ProblemKind.MissingTerminal,
                allNodes,
                DeclarationPart.Whole,
                "The network has no node but its source."
            );
        }

        return _topology.SinkNames.Length > 0;
    }

    private static string Describe(TerminalDeclaration sinks) =>
        sinks switch
        {
            SinkDeclaration => "a sink",
            SinksDeclaration => "a list of sinks",
            _ => "all nodes as sinks",
        };

    private void ReportUntouched(
        ProblemKind kind,
        string role,
        string node,
        Declaration at,
        DeclarationPart part,
        int? element = null
    )
    {
        string message = $"No link touches the {role} {Text.Quote(node)}.";
        findings.Add(kind, at, part, message, element, findings.Suggest(node, _topology.Names));
    }

    private void ReportMissing(string terminal, string standIns) =>
        findings.Add(
            ProblemKind.MissingTerminal,
            null,
            DeclarationPart.Whole,
            $"The network has no {terminal}. Name one, or declare {standIns}."
        );

    private void ReportMixed(TerminalDeclaration terminal, string choices) =>
        findings.Add(
            ProblemKind.MixedForms,
            terminal,
            DeclarationPart.Node,
            $"A network has either {choices}, not both."
        );
}
