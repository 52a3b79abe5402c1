using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using FlowGen.Model;
using FlowGen.Model.Validation;

namespace FlowGen;

/// <summary>Declares a <see cref="Network"/> in code, with a method for each attribute.</summary>
/// <remarks>No declaration is checked until <see cref="Build"/>, which then reports every problem at once.</remarks>
public sealed class NetworkBuilder
{
    private readonly Removals _removals = new();
    private List<Declaration> _declarations = [];
    private int _nextPosition;

    /// <summary>Starts an empty network.</summary>
    public NetworkBuilder() { }

    internal NetworkBuilder(IEnumerable<Declaration> declarations)
    {
        foreach (Declaration declaration in declarations)
        {
            Add(declaration);
        }
    }

    /// <summary>Sets the node where flow starts, replacing any earlier one.</summary>
    public NetworkBuilder Source(string node) => Add(new SourceDeclaration(node ?? ""));

    /// <summary>Sets the node where flow ends, replacing any earlier one.</summary>
    public NetworkBuilder Sink(string node) => Add(new SinkDeclaration(node ?? ""));

    /// <summary>
    /// Sets several sinks in place of <see cref="Sink"/>, replacing any earlier list. The flow is the least of the
    /// maximum flows to each alone.
    /// </summary>
    public NetworkBuilder Sinks(params string[] nodes) => Add(new SinksDeclaration(Copy(nodes)));

    /// <summary>Makes every node but the source a sink. An undirected network then needs no source.</summary>
    public NetworkBuilder AllNodes() => Add(new AllNodesDeclaration());

    /// <summary>Adds a directed link, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Arc(string name, string from, string to, params double[] probabilities) =>
        Arc(name, from, to, probabilities, null);

    /// <summary>Adds a directed link, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Arc(string name, string from, string to, double[] probabilities, long[]? capacities) =>
        Arc(name, from, to, probabilities, capacities, mttf: null);

    /// <summary>
    /// Adds a directed link, perhaps with mean times in hours in place of probabilities, or as a count of
    /// independent copies.
    /// </summary>
    public NetworkBuilder Arc(
        string name,
        string from,
        string to,
        double[]? probabilities = null,
        long[]? capacities = null,
        double? mttf = null,
        double? mttr = null,
        int? count = null
    ) => AddLink(ComponentKind.Arc, name, from, to, probabilities, capacities, MeanTimes.Of(mttf, mttr), count);

    /// <summary>Adds an undirected link, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Edge(string name, string from, string to, params double[] probabilities) =>
        Edge(name, from, to, probabilities, null);

    /// <summary>Adds an undirected link, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Edge(string name, string from, string to, double[] probabilities, long[]? capacities) =>
        Edge(name, from, to, probabilities, capacities, mttf: null);

    /// <summary>
    /// Adds an undirected link, perhaps with mean times in hours in place of probabilities, or as a count of
    /// independent copies.
    /// </summary>
    public NetworkBuilder Edge(
        string name,
        string from,
        string to,
        double[]? probabilities = null,
        long[]? capacities = null,
        double? mttf = null,
        double? mttr = null,
        int? count = null
    ) => AddLink(ComponentKind.Edge, name, from, to, probabilities, capacities, MeanTimes.Of(mttf, mttr), count);

    /// <summary>Lets a node fail, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Node(string name, params double[] probabilities) => Node(name, probabilities, null);

    /// <summary>Lets a node fail, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Node(string name, double[] probabilities, long[]? capacities) =>
        Node(name, probabilities, capacities, mttf: null);

    /// <summary>
    /// Lets a node fail, perhaps with mean times in hours in place of probabilities.
    /// </summary>
    public NetworkBuilder Node(
        string name,
        double[]? probabilities = null,
        long[]? capacities = null,
        double? mttf = null,
        double? mttr = null
    ) =>
        Add(
            new ComponentDeclaration(ComponentKind.Node, name ?? "")
            {
                Probabilities = Copy(probabilities),
                Capacities = Copy(capacities),
                MeanTimes = MeanTimes.Of(mttf, mttr),
            }
        );

    /// <summary>Adds a supply at a node, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Supply(string name, string node, params double[] probabilities) =>
        Supply(name, node, probabilities, null);

    /// <summary>Adds a supply at a node, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Supply(string name, string node, double[] probabilities, long[]? capacities) =>
        Supply(name, node, probabilities, capacities, mttf: null);

    /// <summary>
    /// Adds a supply at a node, perhaps with mean times in hours in place of probabilities, or as a count of
    /// independent copies.
    /// </summary>
    public NetworkBuilder Supply(
        string name,
        string node,
        double[]? probabilities = null,
        long[]? capacities = null,
        double? mttf = null,
        double? mttr = null,
        int? count = null
    ) =>
        Add(
            new ComponentDeclaration(ComponentKind.Supply, name ?? "")
            {
                Node = node ?? "",
                Probabilities = Copy(probabilities),
                Capacities = Copy(capacities),
                MeanTimes = MeanTimes.Of(mttf, mttr),
                Count = count,
            }
        );

    /// <summary>Adds a fixed demand at a node.</summary>
    public NetworkBuilder Demand(string node, long amount) => Add(new DemandDeclaration(node ?? "", amount));

    /// <summary>Adds a component of a cut system, with capacities 0, 1, 2, ….</summary>
    public NetworkBuilder Component(string name, params double[] probabilities) => Component(name, probabilities, null);

    /// <summary>Adds a component of a cut system, with a probability and a capacity for each state.</summary>
    public NetworkBuilder Component(string name, double[] probabilities, long[]? capacities) =>
        Component(name, probabilities, capacities, mttf: null);

    /// <summary>
    /// Adds a component of a cut system, perhaps with mean times in hours in place of probabilities, or as a count of
    /// independent copies.
    /// </summary>
    public NetworkBuilder Component(
        string name,
        double[]? probabilities = null,
        long[]? capacities = null,
        double? mttf = null,
        double? mttr = null,
        int? count = null
    ) =>
        Add(
            new ComponentDeclaration(ComponentKind.CutMember, name ?? "")
            {
                Probabilities = Copy(probabilities),
                Capacities = Copy(capacities),
                MeanTimes = MeanTimes.Of(mttf, mttr),
                Count = count,
            }
        );

    /// <summary>Adds a minimal flow cut of a cut system.</summary>
    public NetworkBuilder Cut(params string[] names) => Add(new CutDeclaration(Copy(names)));

    /// <summary>
    /// Adds a risk. While it is struck, which has this probability, its members have their lowest capacity.
    /// </summary>
    public NetworkBuilder Risk(string name, double probability, params string[] members) =>
        Add(new RiskDeclaration(name ?? "", probability, Copy(members)));

    /// <summary>Adds a risk with the mean times, in hours, until it strikes and until it clears.</summary>
    public NetworkBuilder Risk(string name, string[] members, double mttf, double mttr) =>
        Add(new RiskDeclaration(name ?? "", null, Copy(members)) { MeanTimes = new MeanTimes(mttf, mttr) });

    /// <summary>
    /// Puts a network with a source and one sink between two nodes. Its components, inner nodes and risks get the
    /// prefix <c>name.</c>.
    /// </summary>
    public NetworkBuilder Subnetwork(string name, string from, string to, Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return Add(new SubnetworkDeclaration(name ?? "", from ?? "", to ?? "", network.AsSubnetwork()));
    }

    /// <summary>Gives a process to every component that has none of its own.</summary>
    public NetworkBuilder Process(ComponentProcess process)
    {
        ArgumentNullException.ThrowIfNull(process);
        return Add(new ProcessDeclaration(null, process));
    }

    /// <summary>Gives a process to one component.</summary>
    public NetworkBuilder Process(string component, ComponentProcess process)
    {
        ArgumentNullException.ThrowIfNull(process);
        return Add(new ProcessDeclaration(component ?? "", process));
    }

    /// <summary>
    /// Takes out components or risks, with their processes. To change one, remove it and declare it again.
    /// </summary>
    /// <param name="names">
    /// Each is the name of a component or a risk, of a count or one of its copies, or a prefix such as a subnetwork's.
    /// </param>
    /// <remarks>
    /// A component that is declared again under the same name stays in its risks and cuts, but comes last of its kind.
    /// Otherwise it leaves its risks, and a risk without any other member goes with it. A cut's member must be declared
    /// again. A removed node no longer fails, and keeps its links. A sink that is cut off is an error, also one of
    /// <see cref="AllNodes"/>.
    /// </remarks>
    /// <exception cref="ArgumentException">A name stands for nothing that has been declared so far.</exception>
    public NetworkBuilder Remove(params string[] names)
    {
        ArgumentNullException.ThrowIfNull(names);
        _declarations = _removals.Remove(_declarations, names);
        return this;
    }

    /// <summary>
    /// Takes out the source, the sinks and the demands, so that others of any form can be declared. Supplies are
    /// components, and stay.
    /// </summary>
    public NetworkBuilder RemoveTerminals()
    {
        _declarations.RemoveAll(declaration => declaration is TerminalDeclaration or DemandDeclaration);
        return this;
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
    public bool TryBuild([NotNullWhen(true)] out Network? network, out ImmutableArray<NetworkProblem> problems) =>
        TryBuild(out network, out problems, CancellationToken.None);

    internal bool TryBuild(
        [NotNullWhen(true)] out Network? network,
        out ImmutableArray<NetworkProblem> problems,
        CancellationToken cancellationToken
    )
    {
        var draft = new Draft(_removals.Settle(_declarations));
        problems = NetworkValidator.Validate(draft, cancellationToken);
        network = MakeUnlessInvalid(draft, problems, cancellationToken);

        NetworkProblem[] verdicts = network is null ? [] : [.. GoalRules.Judge(draft, network)];
        if (verdicts.Length > 0)
        {
            problems = NetworkValidator.InOrder(problems.Concat(verdicts));
            network = MakeUnlessInvalid(draft, problems, cancellationToken);
        }

        return network is not null;
    }

    private static Network? MakeUnlessInvalid(
        Draft draft,
        ImmutableArray<NetworkProblem> problems,
        CancellationToken cancellationToken
    ) => problems.Any(problem => problem.IsError) ? null : new Network(draft, problems, cancellationToken);

    private static EquatableArray<string> Copy(string?[]? names) => new((names ?? []).Select(name => name ?? ""));

    private static EquatableArray<double> Copy(double[]? probabilities) =>
        new(FloatLiterals.Restore(probabilities ?? []));

    private static EquatableArray<decimal>? Copy(long[]? capacities) =>
        capacities is null ? null : new(Array.ConvertAll(capacities, capacity => (decimal)capacity));

    // Links are the bulk of a large network, so each gets its position at once and is not copied for it.
    private NetworkBuilder AddLink(
        ComponentKind kind,
        string? name,
        string? from,
        string? to,
        double[]? probabilities,
        long[]? capacities,
        MeanTimes? meanTimes,
        int? count
    ) =>
        Add(
            new ComponentDeclaration(kind, name ?? "")
            {
                Position = _nextPosition,
                From = from ?? "",
                To = to ?? "",
                Probabilities = Copy(probabilities),
                Capacities = Copy(capacities),
                MeanTimes = meanTimes,
                Count = count,
            }
        );

    internal NetworkBuilder Add(Declaration declaration)
    {
        int position = _nextPosition;
        _nextPosition++;
        _declarations.Add(declaration.Position == position ? declaration : declaration with { Position = position });
        return this;
    }
}
