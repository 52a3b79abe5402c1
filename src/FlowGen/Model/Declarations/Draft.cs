using FlowGen.Model.Validation;

namespace FlowGen.Model;

/// <summary>A builder's declarations, sorted by kind and expanded. It may still be invalid.</summary>
internal sealed class Draft
{
    private readonly Dictionary<string, int[]> _copiesOf = new(StringComparer.Ordinal);

    private readonly Dictionary<int, SubnetworkDeclaration> _subnetworkAt = [];

    public Draft(IReadOnlyList<Declaration> declarations)
    {
        Subnetworks = [.. declarations.OfType<SubnetworkDeclaration>()];
        Array.ForEach(Subnetworks, subnetwork => _subnetworkAt[subnetwork.Position] = subnetwork);
        if (Subnetworks.Length > 0 && SubnetworkRules.FindFirstPastLimit(Subnetworks) is null)
        {
            declarations = [.. declarations.SelectMany(Flatten)];
        }

        // Nearly all are components, so the other kinds are sought only among the rest.
        Declaration[] rest = [.. declarations.Where(declaration => declaration is not ComponentDeclaration)];
        Declared = [.. declarations.OfType<ComponentDeclaration>().OrderBy(Rank)];
        Source = rest.OfType<SourceDeclaration>().LastOrDefault();
        Sink = rest.OfType<SinkDeclaration>().LastOrDefault();
        Sinks = rest.OfType<SinksDeclaration>().LastOrDefault();
        AllNodes = rest.OfType<AllNodesDeclaration>().LastOrDefault();
        Risks = [.. rest.OfType<RiskDeclaration>()];
        Demands = [.. rest.OfType<DemandDeclaration>()];
        Cuts = [.. rest.OfType<CutDeclaration>()];
        Processes = [.. rest.OfType<ProcessDeclaration>()];
        Goals = [.. rest.OfType<GoalDeclaration>()];
        Unread = [.. rest.OfType<UnreadDeclaration>()];
        Components = Expand();
        IndexOf = new(Components.Length, StringComparer.Ordinal);
        for (int index = 0; index < Components.Length; index++)
        {
            IndexOf.TryAdd(Components[index].Name, index);
        }
    }

    public SourceDeclaration? Source { get; }

    public SinkDeclaration? Sink { get; }

    public SinksDeclaration? Sinks { get; }

    public AllNodesDeclaration? AllNodes { get; }

    public IEnumerable<TerminalDeclaration> Terminals =>
        new TerminalDeclaration?[] { Source, Sink, Sinks, AllNodes }.OfType<TerminalDeclaration>();

    /// <summary>Links, nodes and supplies, in that order, each kind as declared.</summary>
    public ComponentDeclaration[] Declared { get; }

    public RiskDeclaration[] Risks { get; }

    /// <summary>
    /// The network's components: those declared, with copies in place of a count, and then the risks.
    /// </summary>
    public ComponentDeclaration[] Components { get; }

    public DemandDeclaration[] Demands { get; }

    public CutDeclaration[] Cuts { get; }

    public ProcessDeclaration[] Processes { get; }

    public GoalDeclaration[] Goals { get; }

    /// <summary>What these bring is among the other declarations, unless it is past the limit.</summary>
    public SubnetworkDeclaration[] Subnetworks { get; }

    public UnreadDeclaration[] Unread { get; }

    /// <summary>The first of <see cref="Components"/> with each name.</summary>
    public Dictionary<string, int> IndexOf { get; }

    /// <summary>All that a cut or a process can name.</summary>
    public IReadOnlyCollection<string> Names => field ??= [.. _copiesOf.Keys, .. IndexOf.Keys];

    /// <summary>What to suggest for a risk's member.</summary>
    public IReadOnlyCollection<string> MemberNames =>
        field ??= [.. Names, .. Subnetworks.Select(subnetwork => subnetwork.Name)];

    public Topology Topology => field ??= new Topology(this);

    /// <summary>
    /// The source's node. Between all nodes of an undirected network the flow is the same from any source.
    /// </summary>
    public string? SourceNode
    {
        get
        {
            bool anyWillDo = Source is null && AllNodes is not null && Array.TrueForAll(Declared, IsUndirected);
            return anyWillDo ? Declared.FirstOrDefault()?.From : Source?.Node;
        }
    }

    private PrefixIndex Prefixes => field ??= new PrefixIndex(Components);

    /// <summary>
    /// The components that a name stands for: one, all the copies of a count, or none if it is unknown.
    /// </summary>
    public int[] Find(string name) =>
        IndexOf.TryGetValue(name, out int index) ? [index] : _copiesOf.GetValueOrDefault(name) ?? [];

    /// <summary>Likewise for a risk's member, which may also be a prefix.</summary>
    public int[] FindMembers(string name) => Find(name) is { Length: > 0 } found ? found : Prefixes.Find(name);

    /// <summary>The subnetwork that brought a declaration; null for one of the network's own.</summary>
    public SubnetworkDeclaration? SubnetworkOf(Declaration declaration) =>
        declaration is SubnetworkDeclaration ? null : _subnetworkAt.GetValueOrDefault(declaration.Position);

    /// <summary>For each component of a valid draft, the process that was declared for it or for all.</summary>
    public ProcessDeclaration?[] AssignProcesses()
    {
        ProcessDeclaration? forAll = Processes.FirstOrDefault(process => process.Component is null);
        ProcessDeclaration?[] assigned = Array.ConvertAll(Components, component =>
            component.MeanTimes is null ? forAll : null
        );
        foreach (ProcessDeclaration process in Processes.Where(process => process.Component is not null))
        {
            foreach (int index in Find(process.Component!))
            {
                assigned[index] = process;
            }
        }

        return assigned;
    }

    /// <summary>
    /// A valid draft's declarations in the network's order. Each component is followed by its own process, so that one
    /// for all the others can still be added.
    /// </summary>
    public List<Declaration> Restate()
    {
        ProcessDeclaration?[] assigned = AssignProcesses();
        List<Declaration> declarations = [.. Terminals];
        void Add(Declaration declaration, string name)
        {
            declarations.Add(declaration);
            if (Processes.Length > 0)
            {
                declarations.AddRange(RestateProcesses(name, assigned));
            }
        }

        Array.ForEach(Declared, component => Add(component, component.Name));
        declarations.AddRange(Demands);
        declarations.AddRange(Cuts);
        Array.ForEach(Risks, risk => Add(risk, risk.Name));
        return declarations;
    }

    private static IEnumerable<Declaration> Flatten(Declaration declaration) =>
        declaration is SubnetworkDeclaration subnetwork ? subnetwork.Expand() : [declaration];

    private static int Rank(ComponentDeclaration component) =>
        component.Kind switch
        {
            ComponentKind.Arc or ComponentKind.Edge => 0,
            ComponentKind.Node => 1,
            ComponentKind.Supply => 2,
            _ => 3,
        };

    private static bool IsUndirected(ComponentDeclaration component) =>
        component.Kind is ComponentKind.Edge or ComponentKind.Node;

    private IEnumerable<ProcessDeclaration> RestateProcesses(string name, ProcessDeclaration?[] assigned)
    {
        int[] copies = Find(name);
        ProcessDeclaration? first = assigned[copies[0]];
        if (Array.TrueForAll(copies, copy => ReferenceEquals(assigned[copy], first)))
        {
            return first is null ? [] : [first with { Component = name }];
        }

        return copies
            .Where(copy => assigned[copy] is not null)
            .Select(copy => assigned[copy]! with { Component = Components[copy].Name });
    }

    // A count that validation will refuse is left as one component.
    private ComponentDeclaration[] Expand()
    {
        List<ComponentDeclaration> components = new(Declared.Length + Risks.Length);
        bool fits = CountRules.FindFirstPastTotal(Declared) is null;
        foreach (ComponentDeclaration component in Declared)
        {
            if (fits && CountRules.HasValidCount(component))
            {
                int count = component.Count!.Value;
                _copiesOf.TryAdd(component.Name, [.. Enumerable.Range(components.Count, count)]);
                components.AddRange(Enumerable.Range(1, count).Select(component.Copy));
            }
            else
            {
                components.Add(component);
            }
        }

        components.AddRange(Risks.Select(risk => risk.ToComponent()));
        return [.. components];
    }
}
