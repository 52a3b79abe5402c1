using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>What one state of a network leaves unserved at each load. It serves one thread.</summary>
internal abstract class LoadCarrier
{
    public abstract void SetStates(int[] states);

    public abstract bool Fails(int rank);

    public abstract double Unserved(int rank);
}

/// <summary>Without demands, one flow tells all.</summary>
internal sealed class FlowCarrier(Network network, decimal[] loads, Budget budget) : LoadCarrier
{
    private readonly FlowSolver _solver = FlowSolver.For(network, budget);
    private readonly long _enough = (long)Math.Ceiling(loads[^1]);
    private long _flow;

    public override void SetStates(int[] states) => _flow = _solver.Solve(states, _enough);

    public override bool Fails(int rank) => _flow < loads[rank];

    public override double Unserved(int rank) => (double)(loads[rank] - _flow);
}

/// <summary>
/// With demands, each load takes a flow of its own, in a copy of the graph whose capacities are scaled for it.
/// </summary>
internal sealed class DemandCarrier : LoadCarrier
{
    /// <summary>The most that a load may be once it is scaled, so that no sum overflows.</summary>
    public const double ScaledLimit = 1e18;

    private readonly Network _network;
    private readonly LoadFactors _factors;
    private readonly long _unit;
    private readonly Link[] _links;
    private readonly Link[] _scaled;
    private readonly MaxFlowSolver _solver;

    // Each link's capacity in these states, or its demand, in units of flow.
    private readonly long[] _amounts;

    public DemandCarrier(Network network, LoadFactors factors, Budget budget)
    {
        FlowGraph graph = FlowGraph.Of(network);
        _network = network;
        _factors = factors;
        _unit = network.FlowUnit();
        _links = graph.Links;
        _scaled = Array.ConvertAll(_links, link => link with { Component = Topology.None });
        _amounts = Array.ConvertAll(_links, link => link.FixedCapacity / _unit);
        _solver = new MaxFlowSolver(
            network,
            new FlowGraph(graph.VertexCount, graph.Terminals, _scaled),
            new SolverClock(budget)
        );
    }

    public override void SetStates(int[] states)
    {
        for (int i = 0; i < _links.Length; i++)
        {
            if (_links[i].Component != Topology.None)
            {
                _amounts[i] = _network.Components[_links[i].Component].CapacityIn(states) / _unit;
            }
        }
    }

    public override bool Fails(int rank) => UnservedAt(_factors.Above[rank]) > 0;

    public override double Unserved(int rank) =>
        _factors.Interpolate(rank, UnservedAt(_factors.Below[rank]), UnservedAt(_factors.Above[rank]));

    private double UnservedAt(Fraction factor)
    {
        long load = _factors.Whole / _unit * factor.Numerator;
        for (int i = 0; i < _links.Length; i++)
        {
            long scale = _links[i].Component == Topology.None ? factor.Numerator : factor.Denominator;
            _scaled[i] = _scaled[i] with { FixedCapacity = (long)Int128.Min(load, (Int128)_amounts[i] * scale) };
        }

        return (double)(load - _solver.Solve([], load)) * _unit / factor.Denominator;
    }
}
