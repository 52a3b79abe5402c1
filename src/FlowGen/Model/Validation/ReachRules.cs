namespace FlowGen.Model.Validation;

/// <summary>Rules about where flow can go, for a graph whose terminals are known.</summary>
internal static class ReachRules
{
    public static void Check(Draft draft, Findings findings)
    {
        Topology topology = draft.Topology;
        bool[] deadEnd = FindDeadEnds(topology);
        ReportDeadEnds(draft, deadEnd, findings);

        List<Block> chain = BlockTree.Find(topology.VertexCount, topology.Links, topology.Terminals);
        if (chain.Count == 0)
        {
            string from = draft.Source is null ? "a supply" : $"the source {Text.Quote(draft.Source.Node)}";
            string to = draft.Sink is null ? "a demand" : $"the sink {Text.Quote(draft.Sink.Node)}";
            findings.Add(
                ProblemKind.UnreachableSink,
                (Declaration?)draft.Sink ?? draft.Demands[0],
                DeclarationPart.Node,
                $"No path leads from {from} to {to}."
            );
            return;
        }

        bool[] useful = new bool[topology.Links.Count];
        bool[] passed = new bool[topology.VertexCount];
        foreach (int index in chain.SelectMany(block => block.Links))
        {
            useful[index] = passed[topology.Links[index].From] = passed[topology.Links[index].To] = true;
        }

        for (int index = 0; index < useful.Length; index++)
        {
            // Self-loops and dead ends have their own, more telling warnings.
            Link link = topology.Links[index];
            if (
                !useful[index]
                && link.Component != Topology.None
                && link.From != link.To
                && !deadEnd[link.From]
                && !deadEnd[link.To]
            )
            {
                ReportIdle(draft.Components[link.Component], "it lies on no path from source to sink", findings);
            }
        }

        foreach (ComponentDeclaration component in draft.Components.Where(component => component.TopCapacity == 0))
        {
            ReportIdle(component, "its only capacity is 0", findings);
        }

        foreach (
            DemandDeclaration demand in draft.Demands.Where(demand =>
                topology.Find(demand.Node) is >= 0 and int vertex && !passed[vertex]
            )
        )
        {
            findings.Add(
                ProblemKind.NeverCarriesFlow,
                demand,
                DeclarationPart.Node,
                $"No path leads to the demand at {Text.Quote(demand.Node)}, so it is never met."
            );
        }
    }

    private static void ReportIdle(ComponentDeclaration component, string reason, Findings findings) =>
        findings.Add(
            ProblemKind.NeverCarriesFlow,
            component,
            DeclarationPart.Name,
            $"{Text.Quote(component.Name)} can never carry flow: {reason}."
        );

    // A dead end has no way in, no way out, or only one neighbour.
    private static bool[] FindDeadEnds(Topology topology)
    {
        int count = topology.VertexCount;
        bool[] entered = new bool[count];
        bool[] left = new bool[count];
        bool[] branches = new bool[count];
        int?[] neighbour = new int?[count];
        foreach (Link link in topology.Links.Where(link => link.From != link.To))
        {
            left[link.From] = entered[link.To] = true;
            entered[link.From] |= !link.Directed;
            left[link.To] |= !link.Directed;
            branches[link.From] |= (neighbour[link.From] ??= link.To) != link.To;
            branches[link.To] |= (neighbour[link.To] ??= link.From) != link.From;
        }

        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(v =>
                    !topology.Terminals.Contains(v)
                    && neighbour[v] is not null
                    && !(entered[v] && left[v] && branches[v])
                ),
        ];
    }

    private static void ReportDeadEnds(Draft draft, bool[] deadEnd, Findings findings)
    {
        Topology topology = draft.Topology;
        bool[] reported = new bool[deadEnd.Length];
        void Report(ComponentDeclaration link, string node, DeclarationPart part)
        {
            int vertex = topology.Find(node);
            if (deadEnd[vertex] && !reported[vertex] && !string.IsNullOrWhiteSpace(node))
            {
                // Numbered nodes all resemble each other, so a hint would be noise.
                string hint = node.All(char.IsDigit) ? "" : findings.Hint(node, topology.Names);
                findings.Add(
                    ProblemKind.DeadEnd,
                    link,
                    part,
                    $"{Text.Quote(node)} is a dead end: no flow can pass through it.{hint}"
                );
                reported[vertex] = true;
            }
        }

        foreach (ComponentDeclaration link in draft.Components.Where(component => component.IsLink))
        {
            Report(link, link.From!, DeclarationPart.From);
            Report(link, link.To!, DeclarationPart.To);
        }
    }
}
