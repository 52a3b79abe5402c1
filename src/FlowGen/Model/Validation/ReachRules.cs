namespace FlowGen.Model.Validation;

/// <summary>Rules about where flow can go, for a graph whose terminals are known.</summary>
internal sealed class ReachRules(Draft draft, Findings findings)
{
    private const int UnreachedNodesShown = 5;
    private const string OnNoPath = "it lies on no path from source to sink";

    private readonly Topology _topology = draft.Topology;

    public void Check()
    {
        bool[] isDeadEnd = FindDeadEnds();
        ReportDeadEnds(isDeadEnd);
        findings.ThrowIfCancelled();

        bool[] isUseful = new bool[_topology.Links.Count];
        bool[] isReached = new bool[_topology.VertexCount];
        IReadOnlyList<Block> blocks = _topology.Blocks(findings.CancellationToken);
        foreach (int index in blocks.SelectMany(block => block.Links))
        {
            isUseful[index] = true;
            isReached[_topology.Links[index].From] = true;
            isReached[_topology.Links[index].To] = true;
        }

        if (Array.TrueForAll(_topology.Terminals.Sinks, sink => isReached[sink]))
        {
            ReportIdleComponents(isUseful, isDeadEnd);
            ReportIdleSubnetworks(isUseful, isDeadEnd);
            ReportUnmetDemands(isReached);
        }
        else
        {
            ReportUnreachedSinks(node => isReached[_topology.Find(node)]);
        }
    }

    private void ReportUnreachedSinks(Func<string, bool> isReached)
    {
        string from = draft.SourceNode is string source ? $"the source {Text.Quote(source)}" : "a supply";
        void Report(Declaration at, DeclarationPart part, string to, int? element = null) =>
            findings.Add(ProblemKind.UnreachableSink, at, part, $"No path leads from {from} to {to}.", element);

        if (draft.Sink is SinkDeclaration sink)
        {
            Report(sink, DeclarationPart.Node, $"the sink {Text.Quote(sink.Node)}");
        }
        else if (draft.Sinks is SinksDeclaration sinks)
        {
            foreach (int element in Enumerable.Range(0, sinks.Nodes.Count).Where(i => !isReached(sinks.Nodes[i])))
            {
                Report(sinks, DeclarationPart.Nodes, $"the sink {Text.Quote(sinks.Nodes[element])}", element);
            }
        }
        else if (draft.AllNodes is not null)
        {
            string[] unreached = Array.FindAll(_topology.SinkNames, node => !isReached(node));
            string shown = string.Join(", ", unreached.Take(UnreachedNodesShown).Select(Text.Quote));
            string rest = unreached.Length > UnreachedNodesShown ? ", …" : "";
            Report(draft.AllNodes, DeclarationPart.Whole, $"{Text.Count(unreached.Length, "node")}: {shown}{rest}");
        }
        else
        {
            Report(draft.Demands[0], DeclarationPart.Node, "a demand");
        }
    }

    private void ReportIdleComponents(bool[] isUseful, bool[] isDeadEnd)
    {
        void Report(ComponentDeclaration component, string reason)
        {
            if (draft.SubnetworkOf(component) is null)
            {
                string message = $"{Text.Quote(component.Name)} can never carry flow: {reason}.";
                findings.Add(ProblemKind.NeverCarriesFlow, component, DeclarationPart.Name, message);
            }
        }

        for (int index = 0; index < isUseful.Length; index++)
        {
            Link link = _topology.Links[index];
            bool hasBetterWarning = link.From == link.To || isDeadEnd[link.From] || isDeadEnd[link.To];
            if (!isUseful[index] && link.Component != Topology.None && !hasBetterWarning)
            {
                Report(draft.Components[link.Component], OnNoPath);
            }
        }

        foreach (ComponentDeclaration component in draft.Declared.Where(component => component.TopCapacity == 0))
        {
            Report(component, "its only capacity is 0");
        }
    }

    // A subnetwork warns of its own idle links, so it is judged only as a whole here.
    private void ReportIdleSubnetworks(bool[] isUseful, bool[] isDeadEnd)
    {
        if (draft.Subnetworks.Length == 0)
        {
            return;
        }

        IEnumerable<Link> useful = _topology.Links.Where(
            (link, index) => isUseful[index] && link.Component != Topology.None
        );
        HashSet<int> usefulPositions = [.. useful.Select(link => draft.Components[link.Component].Position)];
        foreach (SubnetworkDeclaration subnetwork in draft.Subnetworks)
        {
            int from = _topology.Find(subnetwork.From);
            int to = _topology.Find(subnetwork.To);
            bool hasBetterWarning = from == to || isDeadEnd[from] || isDeadEnd[to];
            if (!usefulPositions.Contains(subnetwork.Position) && !hasBetterWarning)
            {
                string message = $"{SubnetworkRules.Subject(subnetwork)} can never carry flow: {OnNoPath}.";
                findings.Add(ProblemKind.NeverCarriesFlow, subnetwork, DeclarationPart.Name, message);
            }
        }
    }

    private void ReportUnmetDemands(bool[] isReached)
    {
        foreach (DemandDeclaration demand in draft.Demands)
        {
            int vertex = _topology.Find(demand.Node);
            if (vertex != Topology.None && !isReached[vertex])
            {
                string message = $"No path leads to the demand at {Text.Quote(demand.Node)}, so it is never met.";
                findings.Add(ProblemKind.NeverCarriesFlow, demand, DeclarationPart.Node, message);
            }
        }
    }

    // A dead end has no way in, no way out, or only one neighbour.
    private bool[] FindDeadEnds()
    {
        int count = _topology.VertexCount;
        bool[] hasWayIn = new bool[count];
        bool[] hasWayOut = new bool[count];
        bool[] hasTwoNeighbours = new bool[count];
        int?[] firstNeighbour = new int?[count];
        void Meet(int vertex, int neighbour, bool comesIn, bool goesOut)
        {
            hasWayIn[vertex] |= comesIn;
            hasWayOut[vertex] |= goesOut;
            firstNeighbour[vertex] ??= neighbour;
            hasTwoNeighbours[vertex] |= firstNeighbour[vertex] != neighbour;
        }

        foreach (Link link in _topology.Links.Where(link => link.From != link.To))
        {
            Meet(link.From, link.To, comesIn: !link.Directed, goesOut: true);
            Meet(link.To, link.From, comesIn: true, goesOut: !link.Directed);
        }

        bool[] isDeadEnd = new bool[count];
        for (int vertex = 0; vertex < count; vertex++)
        {
            bool canBePassed = hasWayIn[vertex] && hasWayOut[vertex] && hasTwoNeighbours[vertex];
            isDeadEnd[vertex] =
                !canBePassed && firstNeighbour[vertex] is not null && !_topology.Terminals.Contains(vertex);
        }

        return isDeadEnd;
    }

    private void ReportDeadEnds(bool[] isDeadEnd)
    {
        if (!isDeadEnd.Contains(true))
        {
            return;
        }

        HashSet<string> reported = [];
        void Report(Declaration link, string node, DeclarationPart part)
        {
            if (isDeadEnd[_topology.Find(node)] && !string.IsNullOrWhiteSpace(node) && reported.Add(node))
            {
                // Numbered nodes all resemble each other, so a hint would be noise.
                string[] meant = node.All(char.IsDigit) ? [] : findings.Suggest(node, _topology.Names);
                string message = $"{Text.Quote(node)} is a dead end: no flow can pass through it.";
                findings.Add(ProblemKind.DeadEnd, link, part, message, suggestions: meant);
            }
        }

        foreach (ComponentDeclaration link in draft.Declared.Where(component => component.IsLink))
        {
            if (draft.SubnetworkOf(link) is SubnetworkDeclaration subnetwork)
            {
                Report(subnetwork, subnetwork.From, DeclarationPart.From);
                Report(subnetwork, subnetwork.To, DeclarationPart.To);
            }
            else
            {
                Report(link, link.From!, DeclarationPart.From);
                Report(link, link.To!, DeclarationPart.To);
            }
        }
    }
}
