using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>A way for a cut to go on through a step.</summary>
/// <param name="Front">Its front afterwards.</param>
/// <param name="Crossings">How many of the component's links cross it.</param>
/// <param name="Demand">The demands of the vertices that enter on its sink side.</param>
internal readonly record struct LoadMove(int Front, int Crossings, long Demand);

/// <summary>One component of a <see cref="LoadSweep"/>. Risks are told apart by bits.</summary>
/// <param name="Component">The component.</param>
/// <param name="Moves">For each front, the ways to go on.</param>
/// <param name="DemandLeft">The demands of the vertices that have yet to enter afterwards.</param>
/// <param name="Risks">A risk's own bit, or the bits of the risks of a member.</param>
/// <param name="OpenRisks">The risks that have members left afterwards.</param>
internal sealed record LoadStep(Component Component, LoadMove[][] Moves, long DemandLeft, ulong Risks, ulong OpenRisks);

/// <summary>Orders the components of a network with demands so that the frontier stays narrow.</summary>
internal sealed class LoadPlan
{
    private const int WidthLimit = 10;
    private const int RiskLimit = 64;

    // The order takes time in the square of this.
    private const int ComponentLimit = 2_000;

    private readonly Network _network;
    private readonly FlowGraph _graph;
    private readonly Link[][] _linksOf;
    private readonly int[][] _verticesOf;
    private readonly long[] _demandAt;
    private readonly int[] _componentsLeftAt;
    private readonly List<int> _frontier = [];
    private readonly List<Component> _left;
    private readonly int _firstRisk;
    private ulong _decidedRisks;
    private long _demandLeft;

    public LoadPlan(Network network, Budget budget)
    {
        _network = network;
        _graph = FlowGraph.Of(network);
        _firstRisk = network.Components.Count(component => component.Kind != ComponentKind.Risk);
        if (network.Components.Length > ComponentLimit || network.Components.Length - _firstRisk > RiskLimit)
        {
            throw budget.Exceeded(SweepForecast.TooLong);
        }

        ILookup<int, Link> links = _graph.Links.ToLookup(link => link.Component);
        _linksOf = [.. network.Components.Select(component => links[component.Index].ToArray())];
        _verticesOf = Array.ConvertAll(_linksOf, VerticesOf);
        _left = [.. network.Components.Where(component => _linksOf[component.Index].Length > 0)];
        _demandAt = new long[_graph.VertexCount];
        _componentsLeftAt = new int[_graph.VertexCount];
        foreach (Link demand in links[Topology.None])
        {
            _demandAt[demand.From] += demand.FixedCapacity;
        }

        foreach (int vertex in _verticesOf.SelectMany(vertices => vertices))
        {
            _componentsLeftAt[vertex]++;
        }

        UnreachedDemand = network.Demands.Sum(demand => demand.Amount) - _demandAt.Sum();
        _demandLeft = _demandAt.Sum() - _demandAt[_graph.Source];
        while (_left.Count > 0)
        {
            budget.Check();
            Add(_left.MinBy(CostOf)!, budget);
        }
    }

    public List<LoadStep> Steps { get; } = [];

    /// <summary>The demands that no path leads to. They are on the sink side of every cut.</summary>
    public long UnreachedDemand { get; }

    // The source is on its own side of every cut, so it needs no slot.
    private int[] VerticesOf(Link[] links) =>
        [.. links.SelectMany(link => (int[])[link.From, link.To]).Distinct().Where(vertex => vertex != _graph.Source)];

    // First how much wider the frontier gets, and then how long the component has been at it.
    private long CostOf(Component component)
    {
        long growth = 0;
        int oldestSlot = WidthLimit;
        foreach (int vertex in _verticesOf[component.Index])
        {
            int slot = _frontier.IndexOf(vertex);
            growth += (slot < 0 ? 1 : 0) - (_componentsLeftAt[vertex] == 1 ? 1 : 0);
            oldestSlot = slot < 0 ? oldestSlot : Math.Min(oldestSlot, slot);
        }

        bool startsElsewhere = oldestSlot == WidthLimit && _frontier.Count > 0;
        return startsElsewhere ? int.MaxValue + growth : (growth * WidthLimit) + oldestSlot;
    }

    private ulong BitOf(int risk) => 1UL << (risk - _firstRisk);

    private ulong RisksOf(Component component) => component.Risks.Aggregate(0UL, (bits, risk) => bits | BitOf(risk));

    private void Add(Component component, Budget budget)
    {
        foreach (int risk in component.Risks.Where(risk => (_decidedRisks & BitOf(risk)) == 0))
        {
            _decidedRisks |= BitOf(risk);
            LoadMove[][] staying =
            [
                .. Enumerable.Range(0, 1 << _frontier.Count).Select(front => new[] { new LoadMove(front, 0, 0) }),
            ];
            Steps.Add(new LoadStep(_network.Components[risk], staying, _demandLeft, BitOf(risk), ulong.MaxValue));
        }

        int earlierWidth = _frontier.Count;
        foreach (int vertex in _verticesOf[component.Index])
        {
            _componentsLeftAt[vertex]--;
            if (!_frontier.Contains(vertex))
            {
                _frontier.Add(vertex);
                _demandLeft -= _demandAt[vertex];
            }
        }

        if (_frontier.Count > WidthLimit)
        {
            throw budget.Exceeded(SweepForecast.TooLong);
        }

        _left.Remove(component);
        LoadMove[] MovesFrom(int front) =>
            [
                .. Enumerable
                    .Range(0, 1 << (_frontier.Count - earlierWidth))
                    .Select(sides => MoveOf(component, front | (sides << earlierWidth), earlierWidth)),
            ];

        LoadMove[][] moves = [.. Enumerable.Range(0, 1 << earlierWidth).Select(MovesFrom)];
        ulong open = _network.HasRisks ? _left.Aggregate(0UL, (bits, later) => bits | RisksOf(later)) : 0;
        Steps.Add(new LoadStep(component, moves, _demandLeft, RisksOf(component), open));
        _frontier.RemoveAll(vertex => _componentsLeftAt[vertex] == 0);
    }

    private LoadMove MoveOf(Component component, int sides, int earlierWidth)
    {
        bool IsOnSinkSide(int vertex) => vertex != _graph.Source && ((sides >> _frontier.IndexOf(vertex)) & 1) == 1;
        bool Crosses(Link link) =>
            IsOnSinkSide(link.From) != IsOnSinkSide(link.To) && (IsOnSinkSide(link.To) || !link.Directed);

        int front = 0;
        int width = 0;
        long demand = 0;
        for (int slot = 0; slot < _frontier.Count; slot++)
        {
            int side = (sides >> slot) & 1;
            demand += slot >= earlierWidth ? side * _demandAt[_frontier[slot]] : 0;
            if (_componentsLeftAt[_frontier[slot]] > 0)
            {
                front |= side << width;
                width++;
            }
        }

        return new LoadMove(front, _linksOf[component.Index].Count(Crosses), demand);
    }
}
