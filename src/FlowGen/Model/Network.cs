using System.Collections.Concurrent;
using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen;

/// <summary>An immutable, valid multistate flow network. Make one with <see cref="NetworkBuilder"/>.</summary>
public sealed class Network
{
    private readonly Draft _draft;
    private readonly ConcurrentDictionary<Type, object> _derived = new(concurrencyLevel: 1, capacity: 7);

    internal Network(Draft draft, IEnumerable<NetworkProblem> warnings, CancellationToken cancellationToken)
    {
        _draft = draft;
        Components = MakeComponents(draft, cancellationToken);
        double[] probabilities = new double[Components.Sum(component => component.StateCount)];
        foreach (Component component in Components)
        {
            component.Probabilities.CopyTo(probabilities, component.Offset);
        }

        Probabilities = ImmutableArray.Create(probabilities);
        Offsets = [.. Components.Select(component => component.Offset), probabilities.Length];
        Topology = draft.Topology;
        Nodes = Topology.Names.ToImmutableArray();
        Source = draft.SourceNode;
        Sink = draft.Sink?.Node;
        Sinks = Topology.SinkNames.ToImmutableArray();
        Demands = draft.Demands.Select(demand => new NodeDemand(demand.Node, (long)demand.Amount)).ToImmutableArray();
        Cuts = draft.Cuts.Select(cut => cut.Names.SelectMany(draft.Find).ToImmutableArray()).ToImmutableArray();
        Warnings = warnings.ToImmutableArray();
    }

    /// <summary>Links, nodes that can fail, supplies and risks, in that order, each kind as declared.</summary>
    public ImmutableArray<Component> Components { get; }

    /// <summary>
    /// The declared probabilities: every component's states, one after another. <c>AsSpan()</c> passes them to an
    /// evaluator.
    /// </summary>
    public ImmutableArray<double> Probabilities { get; }

    /// <summary>The declared probabilities, as one list for each component.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Distributions =>
        field ??= [.. Components.Select(component => (IReadOnlyList<double>)component.Probabilities)];

    /// <summary>The names of all nodes, in the order the links mention them.</summary>
    public ImmutableArray<string> Nodes { get; }

    /// <summary>The source; null with supplies and in a cut system.</summary>
    public string? Source { get; }

    /// <summary>The sink; null with <see cref="Sinks"/>, with demands and in a cut system.</summary>
    public string? Sink { get; }

    /// <summary>
    /// The sinks that stand in place of <see cref="Sink"/>; otherwise empty. The flow is the least of the maximum flows
    /// to each alone.
    /// </summary>
    public ImmutableArray<string> Sinks { get; }

    /// <summary>The fixed demands that stand in place of a sink.</summary>
    public ImmutableArray<NodeDemand> Demands { get; }

    /// <summary>
    /// The declared cuts of a cut system, as indices into <see cref="Components"/>. Empty for a graph.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>> Cuts { get; }

    /// <summary>Whether the network is given by its cuts instead of a graph.</summary>
    public bool IsCutSystem => Cuts.Length > 0;

    /// <summary>What validation found that is legal but probably not meant.</summary>
    public ImmutableArray<NetworkProblem> Warnings { get; }

    internal Topology Topology { get; }

    internal bool HasRisks => _draft.Risks.Length > 0;

    /// <summary>Declarations that make this network again, with its counts and mean times as they were given.</summary>
    internal IReadOnlyList<Declaration> Declarations => field ??= _draft.Restate();

    /// <summary>Each component's offset in a vector of probabilities, and then that vector's length.</summary>
    internal int[] Offsets { get; }

    /// <summary>The component with this name.</summary>
    /// <param name="name">The component's name.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Component this[string name] =>
        _draft.IndexOf.TryGetValue(name, out int index)
            ? Components[index]
            : throw new KeyNotFoundException(
                $"The network has no component {Text.Quote(name)}.{Spelling.Hint(name, _draft.IndexOf.Keys)}"
            );

    /// <summary>A builder that holds this network's declarations, to make a changed copy.</summary>
    /// <remarks>
    /// It can add to them, and take from them with <see cref="NetworkBuilder.Remove"/> and
    /// <see cref="NetworkBuilder.RemoveTerminals"/>.
    /// </remarks>
    public NetworkBuilder ToBuilder() => new(Declarations);

    internal SubnetworkBody AsSubnetwork() => Derived(_ => SubnetworkBody.Of(_draft, "the network given"));

    /// <summary>Caches what a later layer derives from this network, without the model knowing that layer.</summary>
    internal T Derived<T>(Func<Network, T> derive)
        where T : class => Known<T>() ?? (T)_derived.GetOrAdd(typeof(T), derive(this));

    internal T? Known<T>()
        where T : class => _derived.TryGetValue(typeof(T), out object? known) ? (T)known : null;

    private static ImmutableArray<Component> MakeComponents(Draft draft, CancellationToken cancellationToken)
    {
        int count = draft.Components.Length;
        int firstRisk = count - draft.Risks.Length;
        int[][] members = Array.ConvertAll(draft.Risks, risk => risk.Members.SelectMany(draft.FindMembers).ToArray());
        var risksOf = new List<int>?[count];
        for (int risk = 0; risk < members.Length; risk++)
        {
            Array.Sort(members[risk]);
            foreach (int member in members[risk])
            {
                risksOf[member] ??= [];
                risksOf[member]!.Add(firstRisk + risk);
            }
        }

        ProcessDeclaration?[] processes = draft.AssignProcesses();
        var components = new Component[count];
        int offset = 0;
        for (int index = 0; index < count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            components[index] = new Component(draft.Components[index], index, offset, processes[index]?.Process)
            {
                Members =
                    index < firstRisk ? ImmutableArray<int>.Empty : ImmutableArray.Create(members[index - firstRisk]),
                Risks = risksOf[index]?.ToImmutableArray() ?? ImmutableArray<int>.Empty,
            };
            offset += components[index].StateCount;
        }

        return ImmutableArray.Create(components);
    }
}
