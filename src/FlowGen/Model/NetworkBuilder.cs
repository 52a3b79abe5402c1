using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using FlowGen.Model;
using FlowGen.Model.Validation;

namespace FlowGen;

/// <summary>Declares a <see cref="Network"/> in code. Each method mirrors the attribute of the same name.</summary>
/// <remarks>Nothing is checked until <see cref="Build"/>, which then reports every problem at once.</remarks>
public sealed class NetworkBuilder
{
    private readonly List<Declaration> _declarations = [];

    /// <summary>Starts an empty network.</summary>
    public NetworkBuilder() { }

    internal NetworkBuilder(Network network)
    {
        if (network.Source is not null)
        {
            Source(network.Source);
        }

        if (network.Sink is not null)
        {
            Sink(network.Sink);
        }

        foreach (Component c in network.Components)
        {
            Add(
                Declare(c.Kind, c.Name, [.. c.Probabilities], [.. c.Capacities]) with
                {
                    From = c.From,
                    To = c.To,
                    Node = c.Node,
                }
            );
            if (c.Process is not null)
            {
                Process(c.Name, c.Process);
            }
        }

        foreach (NodeDemand demand in network.Demands)
        {
            Demand(demand.Node, demand.Amount);
        }

        foreach (ImmutableArray<int> cut in network.Cuts)
        {
            Cut([.. cut.Select(index => network.Components[index].Name)]);
        }
    }

    private int Next => _declarations.Count;

    /// <summary>Sets the node where flow starts, replacing any earlier one.</summary>
    public NetworkBuilder Source(string node) => Add(new TerminalDeclaration(Next, IsSource: true, node ?? ""));

    /// <summary>Sets the node where flow ends, replacing any earlier one.</summary>
    public NetworkBuilder Sink(string node) => Add(new TerminalDeclaration(Next, IsSource: false, node ?? ""));

    /// <summary>Adds a directed link with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Arc(string name, string from, string to, params double[] probabilities) =>
        Arc(name, from, to, probabilities, null);

    /// <summary>Adds a directed link with a probability and a capacity for each state.</summary>
    public NetworkBuilder Arc(string name, string from, string to, double[] probabilities, long[]? capacities) =>
        Add(Declare(ComponentKind.Arc, name, probabilities, capacities) with { From = from ?? "", To = to ?? "" });

    /// <summary>Adds an undirected link with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Edge(string name, string from, string to, params double[] probabilities) =>
        Edge(name, from, to, probabilities, null);

    /// <summary>Adds an undirected link with a probability and a capacity for each state.</summary>
    public NetworkBuilder Edge(string name, string from, string to, double[] probabilities, long[]? capacities) =>
        Add(Declare(ComponentKind.Edge, name, probabilities, capacities) with { From = from ?? "", To = to ?? "" });

    /// <summary>Lets a node fail, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Node(string name, params double[] probabilities) => Node(name, probabilities, null);

    /// <summary>Lets a node fail, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Node(string name, double[] probabilities, long[]? capacities) =>
        Add(Declare(ComponentKind.Node, name, probabilities, capacities) with { Node = name ?? "" });

    /// <summary>Adds a supply at a node, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Supply(string name, string node, params double[] probabilities) =>
        Supply(name, node, probabilities, null);

    /// <summary>Adds a supply at a node, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Supply(string name, string node, double[] probabilities, long[]? capacities) =>
        Add(Declare(ComponentKind.Supply, name, probabilities, capacities) with { Node = node ?? "" });

    /// <summary>Adds a fixed demand at a node.</summary>
    public NetworkBuilder Demand(string node, long amount) => Add(new DemandDeclaration(Next, node ?? "", amount));

    /// <summary>Adds a component of a cut system, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Component(string name, params double[] probabilities) => Component(name, probabilities, null);

    /// <summary>Adds a component of a cut system, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Component(string name, double[] probabilities, long[]? capacities) =>
        Add(Declare(ComponentKind.CutMember, name, probabilities, capacities));

    /// <summary>Adds a minimal flow cut of a cut system.</summary>
    public NetworkBuilder Cut(params string[] names) =>
        Add(new CutDeclaration(Next, [.. (names ?? []).Select(name => name ?? "")]));

    /// <summary>Gives a process to every component that has none of its own.</summary>
    public NetworkBuilder Process(ComponentProcess process)
    {
        ArgumentNullException.ThrowIfNull(process);
        return Add(new ProcessDeclaration(Next, null, process));
    }

    /// <summary>Gives a process to one component.</summary>
    public NetworkBuilder Process(string component, ComponentProcess process)
    {
        ArgumentNullException.ThrowIfNull(process);
        return Add(new ProcessDeclaration(Next, component ?? "", process));
    }

    /// <summary>Validates the declarations and makes the network.</summary>
    /// <exception cref="InvalidNetworkException">There are errors. The exception lists them all.</exception>
    public Network Build() =>
        TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems)
            ? network
            : throw new InvalidNetworkException(problems);

    /// <summary>Validates the declarations, and makes the network unless there are errors.</summary>
    /// <param name="network">The network, or null if there are errors.</param>
    /// <param name="problems">All errors and warnings, in the order of the declarations.</param>
    /// <returns>Whether there were no errors.</returns>
    public bool TryBuild([NotNullWhen(true)] out Network? network, out ImmutableArray<NetworkProblem> problems)
    {
        var draft = new Draft(_declarations);
        problems = NetworkValidator.Validate(draft);
        network = problems.Any(problem => problem.IsError) ? null : new Network(draft, problems);
        return network is not null;
    }

    private ComponentDeclaration Declare(
        ComponentKind kind,
        string? name,
        double[]? probabilities,
        long[]? capacities
    ) => new(Next, kind, name ?? "", [.. probabilities ?? []], (long[]?)capacities?.Clone());

    private NetworkBuilder Add(Declaration declaration)
    {
        _declarations.Add(declaration);
        return this;
    }
}
