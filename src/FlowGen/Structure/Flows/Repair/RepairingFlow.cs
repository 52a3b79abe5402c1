using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The structure function for states that differ from the top ones in a few components. It starts from the flow with
/// everything up, repairs that around what is lowered, and undoes only what it touched. It serves one thread.
/// </summary>
/// <remarks>
/// Checkpoints nest, so a search can lower a component, look further and come back. Where a repair is not possible or
/// takes too long, or repairs have not paid so far, it solves afresh. That changes the time, and never the answer.
/// </remarks>
internal sealed class RepairingFlow
{
    // There is a flow for each sink, and all of them may take this many words.
    private const int MostCells = 1 << 22;

    private readonly Network _network;
    private readonly long _needed;
    private readonly long _enough;
    private readonly Budget? _budget;
    private readonly SinkFlows? _flows;
    private readonly Adjacency? _linksOf;
    private readonly UndoableArray<int> _states;
    private readonly List<Narrowing> _pending = [];
    private long _flow;
    private bool _isSolved;

    // Whether the flows to the sinks are right for the states, but for what is pending.
    private bool _isRepairable;

    /// <summary>Starts with every component in its top state.</summary>
    /// <param name="network">The network.</param>
    /// <param name="needed">Flows below this need not be told apart, which saves time. 0 tells all apart.</param>
    /// <param name="enough">Nor need flows above this.</param>
    /// <param name="budget">Throws when it ends, after which this solver is of no further use.</param>
    public RepairingFlow(Network network, long needed, long enough, Budget? budget = null)
    {
        _network = network;
        _needed = needed;
        _enough = enough;
        _budget = budget;
        _states = new UndoableArray<int>(FlowSolver.TopStates(network));
        _flow = enough;
        _isRepairable = CanRepair(network);
        if (_isRepairable)
        {
            _flows = new SinkFlows(network, needed, enough, new SolverClock(budget));
            _linksOf = LinksByComponent(network);
        }
    }

    private FlowSolver Afresh => field ??= FlowSolver.For(_network, _budget);

    /// <summary>False for a cut system, and for very many sinks. Then every solve is afresh.</summary>
    public static bool CanRepair(Network network)
    {
        if (network.IsCutSystem)
        {
            return false;
        }

        FlowGraph graph = FlowGraph.Of(network);
        return !graph.Terminals.HasSeveralSinks || 2L * graph.Links.Length * graph.Terminals.Sinks.Length <= MostCells;
    }

    /// <summary>Puts a component in a state, unless it is lower already. State 0 strikes a risk.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Lower(int component, int state)
    {
        if (state >= _states.Values[component])
        {
            return;
        }

        _states.Set(component, state);
        _isSolved = false;
        if (!_isRepairable)
        {
            return;
        }

        Component lowered = _network.Components[component];
        Narrow(lowered, state);
        foreach (int member in lowered.Members)
        {
            Narrow(_network.Components[member], state: 0);
        }
    }

    /// <summary>The flow; or enough, if it is more; or some value below what is needed, if it is less.</summary>
    [MethodImpl(Hot.Optimised)]
    public long Solve()
    {
        bool hasFailedAlready = _flow < _needed;
        if (!_isSolved && !hasFailedAlready)
        {
            _isRepairable = _isRepairable && _flows!.TryNarrow(CollectionsMarshal.AsSpan(_pending), out _flow);
            if (!_isRepairable)
            {
                _flow = Afresh.Solve(_states.Values, _enough);
            }
        }

        _pending.Clear();
        _isSolved = true;
        return _flow;
    }

    /// <summary>Solves, and returns the point to come back to.</summary>
    public Checkpoint Save()
    {
        long flow = Solve();
        return new Checkpoint(_states.Changes, _flows?.Changes ?? 0, flow, _isRepairable);
    }

    /// <summary>Goes back to a checkpoint. It stays valid, and those saved after it do not.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Restore(in Checkpoint checkpoint)
    {
        _states.UndoTo(checkpoint.StateChanges);
        _flows?.UndoTo(checkpoint.FlowChanges);
        _pending.Clear();
        _flow = checkpoint.Flow;
        _isRepairable = checkpoint.IsRepairable && _flows!.RepairsPay;
        _isSolved = true;
    }

    // A risk has no link, and an undirected link at a node that can fail has two.
    private static Adjacency LinksByComponent(Network network)
    {
        IEnumerable<(int Component, int Link)> pairs = FlowGraph
            .Of(network)
            .Links.Select((link, index) => (link.Component, index));
        return new Adjacency(network.Components.Length, [.. pairs.Where(pair => pair.Component != Topology.None)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(Component component, int state)
    {
        foreach (int link in _linksOf![component.Index])
        {
            _pending.Add(new Narrowing(link, component.Capacities[state]));
        }
    }

    /// <summary>A point that <see cref="Restore"/> can go back to.</summary>
    internal readonly record struct Checkpoint(int StateChanges, int FlowChanges, long Flow, bool IsRepairable);
}
