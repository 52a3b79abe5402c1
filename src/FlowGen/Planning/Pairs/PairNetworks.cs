using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen.Planning;

/// <summary>A network's links, failing nodes and their risks, between any two nodes.</summary>
internal sealed class PairNetworks
{
    private readonly Declaration[] _graph;
    private readonly HashSet<string> _linked;

    /// <summary>Takes valid declarations, which may lack terminals. Supplies and demands are left out.</summary>
    public PairNetworks(IReadOnlyList<Declaration> declarations)
    {
        var draft = new Draft(declarations);
        if (draft.Cuts.Length > 0)
        {
            throw new ArgumentException("A cut system has no nodes, so it has no pairs of them.");
        }

        Links = Array.FindAll(draft.Components, component => component.IsLink && component.From != component.To);
        Nodes = [.. draft.Topology.Names];
        IsUndirected = Array.TrueForAll(Links, link => link.Kind == ComponentKind.Edge);
        _linked = [.. Links.SelectMany(link => (string[])[link.From!, link.To!])];
        RiskDeclaration Narrow(RiskDeclaration risk)
        {
            IEnumerable<ComponentDeclaration> members = risk
                .Members.SelectMany(draft.FindMembers)
                .Select(index => draft.Components[index]);
            return risk with { Members = new(members.Where(IsKept).Select(member => member.Name)) };
        }

        _graph =
        [
            .. draft.Components.Where(IsKept),
            .. draft.Risks.Select(Narrow).Where(risk => risk.Members.Count > 0),
        ];
    }

    public string[] Nodes { get; }

    public bool IsUndirected { get; }

    private ComponentDeclaration[] Links { get; }

    /// <summary>Whether both nodes have a link to some other node.</summary>
    public bool AreLinked(string source, string sink) => _linked.Contains(source) && _linked.Contains(sink);

    /// <summary>The network between two such nodes; null if no path leads from one to the other.</summary>
    public Network? Between(string source, string sink, CancellationToken cancellationToken)
    {
        NetworkBuilder builder = new NetworkBuilder(_graph).Source(source).Sink(sink);
        builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems, cancellationToken);
        bool hasNoPath = problems.Any(problem => problem.Kind == ProblemKind.UnreachableSink);
        return network ?? (hasNoPath ? null : builder.Build());
    }

    /// <summary>The network between the ends of some link, for its components.</summary>
    public Network BetweenAny()
    {
        ComponentDeclaration link = Links[0];
        return new NetworkBuilder(_graph).Source(link.From!).Sink(link.To!).Build();
    }

    private bool IsKept(ComponentDeclaration component) =>
        component.IsLink
            ? component.From != component.To
            : component.Kind == ComponentKind.Node && _linked.Contains(component.Name);
}
