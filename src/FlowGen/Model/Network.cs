using System.Collections.Concurrent;
using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen;

/// <summary>An immutable, valid multistate flow network. Make one with <see cref="NetworkBuilder"/>.</summary>
public sealed class Network
{
    private readonly Dictionary<string, int> _indexOf;
    private readonly ConcurrentDictionary<Type, object> _derived = new(concurrencyLevel: 1, capacity: 7);

    internal Network(Draft draft, IEnumerable<NetworkProblem> warnings)
    {
        ComponentProcess? fallback = draft.Processes.FirstOrDefault(process => process.Component is null)?.Process;
        Dictionary<string, ComponentProcess> own = draft
            .Processes.Where(process => process.Component is not null)
            .ToDictionary(process => process.Component!, process => process.Process, StringComparer.Ordinal);
        ImmutableArray<Component>.Builder components = ImmutableArray.CreateBuilder<Component>(draft.Components.Length);
        List<double> probabilities = [];
        foreach (ComponentDeclaration component in draft.Components)
        {
            components.Add(
                new Component(
                    component,
                    components.Count,
                    probabilities.Count,
                    own.GetValueOrDefault(component.Name) ?? fallback
                )
            );
            probabilities.AddRange(component.Probabilities);
        }

        _indexOf = draft.IndexOf;
        Components = components.MoveToImmutable();
        Probabilities = probabilities.ToImmutableArray();
        Offsets = [.. Components.Select(component => component.Offset), probabilities.Count];
        Source = draft.Source?.Node;
        Sink = draft.Sink?.Node;
        Demands = draft.Demands.Select(demand => new NodeDemand(demand.Node, demand.Amount)).ToImmutableArray();
        Cuts = draft.Cuts.Select(cut => cut.Names.Select(name => _indexOf[name]).ToImmutableArray()).ToImmutableArray();
        Topology = draft.Topology;
        Nodes = Topology.Names.ToImmutableArray();
        Warnings = warnings.ToImmutableArray();
    }

    /// <summary>Links, nodes that can fail, and supplies, in that order, each kind as declared.</summary>
    public ImmutableArray<Component> Components { get; }

    /// <summary>The declared probabilities: every component's states, one after another. <c>AsSpan()</c> passes them to an evaluator.</summary>
    public ImmutableArray<double> Probabilities { get; }

    /// <summary>The declared probabilities, as one list for each component.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Distributions =>
        field ??= [.. Components.Select(component => (IReadOnlyList<double>)component.Probabilities)];

    /// <summary>The names of all nodes, in the order the links mention them.</summary>
    public ImmutableArray<string> Nodes { get; }

    /// <summary>The source; null with supplies and in a cut system.</summary>
    public string? Source { get; }

    /// <summary>The sink; null with demands and in a cut system.</summary>
    public string? Sink { get; }

    /// <summary>The fixed demands that stand in place of a sink.</summary>
    public ImmutableArray<NodeDemand> Demands { get; }

    /// <summary>The declared cuts of a cut system, as indices into <see cref="Components"/>. Empty for a graph.</summary>
    public ImmutableArray<ImmutableArray<int>> Cuts { get; }

    /// <summary>Whether the network is given by its cuts instead of a graph.</summary>
    public bool IsCutSystem => Cuts.Length > 0;

    /// <summary>What validation found that is legal but probably not meant.</summary>
    public ImmutableArray<NetworkProblem> Warnings { get; }

    internal Topology Topology { get; }

    /// <summary>Each component's offset in a vector of probabilities, and then that vector's length.</summary>
    internal int[] Offsets { get; }

    /// <summary>The component with this name.</summary>
    /// <param name="name">The component's name.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Component this[string name] =>
        _indexOf.TryGetValue(name, out int index)
            ? Components[index]
            : throw new KeyNotFoundException(
                $"The network has no component {Text.Quote(name)}.{Spelling.Hint(name, _indexOf.Keys)}"
            );

    /// <summary>A builder that holds this network's declarations, to make a changed copy.</summary>
    public NetworkBuilder ToBuilder() => new(this);

    /// <summary>Caches what a later layer derives from this network, without the model knowing that layer.</summary>
    internal T Derived<T>(Func<Network, T> derive)
        where T : class => Known<T>() ?? (T)_derived.GetOrAdd(typeof(T), derive(this));

    internal T? Known<T>()
        where T : class => _derived.TryGetValue(typeof(T), out object? known) ? (T)known : null;
}
