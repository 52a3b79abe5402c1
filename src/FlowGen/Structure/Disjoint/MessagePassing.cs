using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Disjoint minimal paths by passing messages (Tang, Han, Yuan and Shao, "Get Network's Disjoint MPs Based on Discrete
/// Events Simulation"). A node sends a message on along each arc in turn, marking the earlier arcs as down, and sends
/// it back with all of them down.
/// </summary>
/// <remarks>
/// The paper returns a message along every working arc into the node, which counts states twice. Here it returns only
/// along the arc it came by, and never enters a node twice. Each node's outgoing messages then partition the states of
/// the incoming one, also with cycles and undirected links.
/// </remarks>
internal sealed class MessagePassing
{
    private readonly FlowGraph _graph;
    private readonly Link[] _arcs;
    private readonly Adjacency _leaving;
    private readonly Adjacency _predecessors;
    private readonly bool[] _visited;
    private readonly bool[] _tested;
    private readonly bool[] _leadsOn;
    private readonly bool _sourceIsSink;
    private readonly int _sink;

    public MessagePassing(Network network)
    {
        // Trying the sink first ends a term as early as possible, and gives the paper's order.
        _graph = FlowGraph.Of(network);
        _sink = _graph.Sink;
        _arcs = [.. _graph.ComponentArcs(out _sourceIsSink).OrderBy(arc => arc.To != _sink)];
        _leaving = new Adjacency(_graph.VertexCount, [.. _arcs.Select((arc, index) => (arc.From, index))]);
        _predecessors = new Adjacency(_graph.VertexCount, [.. _arcs.Select(arc => (arc.To, arc.From))]);
        _visited = new bool[_graph.VertexCount];
        _leadsOn = new bool[_graph.VertexCount];
        _tested = new bool[network.Components.Length];
    }

    /// <summary>The messages that reach the sink: the components that are up, and those that are down.</summary>
    public IEnumerable<(int[] Up, int[] Down)> Run(Budget budget)
    {
        int[] Components(ImmutableStack<int> arcs) => [.. arcs.Select(arc => _arcs[arc].Component).Reverse()];

        int start = _sourceIsSink ? _sink : _graph.Source;
        var messages = new Stack<Message>([new Message(Route: [start], Up: [], Down: [])]);
        while (messages.TryPop(out Message? message))
        {
            budget.Tick("Passing messages", _arcs.Length);
            if (message.Route.Peek() == _sink)
            {
                yield return (Components(message.Up), Components(message.Down));
                continue;
            }

            foreach (Message sent in Send(message).Reverse())
            {
                messages.Push(sent);
            }
        }
    }

    // The forward messages of the node, and then those of each node that the backward message returns to.
    private IEnumerable<Message> Send(Message message)
    {
        Read(message);
        ImmutableStack<int> down = message.Down;
        for (ImmutableStack<int> route = message.Route; !route.IsEmpty; route = route.Pop())
        {
            foreach (int arc in _leaving[route.Peek()].ToArray().Where(IsWorthTesting))
            {
                yield return new Message(route.Push(_arcs[arc].To), message.Up.Push(arc), down);
                down = down.Push(arc);
            }
        }
    }

    // An arc is worth testing only if it leads to a new node from which the sink can still be reached.
    private bool IsWorthTesting(int arc) => !_tested[_arcs[arc].Component] && _leadsOn[_arcs[arc].To];

    private void Read(Message message)
    {
        Array.Clear(_visited);
        Array.Clear(_tested);
        Array.Clear(_leadsOn);
        _visited[_graph.Source] = true;
        _leadsOn[_sink] = true;
        foreach (int arc in message.Up)
        {
            _visited[_arcs[arc].To] = true;
        }

        foreach (int arc in message.Down)
        {
            _tested[_arcs[arc].Component] = true;
        }

        var pending = new Stack<int>([_sink]);
        while (pending.TryPop(out int vertex))
        {
            foreach (int earlier in _predecessors[vertex])
            {
                if (!_visited[earlier] && !_leadsOn[earlier])
                {
                    _leadsOn[earlier] = true;
                    pending.Push(earlier);
                }
            }
        }
    }

    /// <summary>The nodes that it can return through, with its own on top, and the arcs that it has tested.</summary>
    private sealed record Message(ImmutableStack<int> Route, ImmutableStack<int> Up, ImmutableStack<int> Down);
}
