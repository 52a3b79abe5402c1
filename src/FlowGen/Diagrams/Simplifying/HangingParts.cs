using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>Inner vertices, none of them a sink, that the rest of a graph touches only at two ends.</summary>
internal sealed record HangingPart(int FirstEnd, int SecondEnd, int[] Vertices);

/// <summary>
/// Finds the small parts that hang between two vertices, by taking out each vertex and looking for cut vertices.
/// </summary>
internal sealed class HangingParts
{
    private const int LeastVertices = 2;
    private const int MostVertices = 16;
    private const int Unvisited = 0;

    private readonly GraphPiece _graph;
    private readonly Adjacency _neighbours;
    private readonly List<HangingPart> _found = [];

    // The vertices in the order of the search, in which those below one follow it.
    private readonly List<int> _visited = [];
    private readonly int[] _visitTime;
    private readonly int[] _earliestReached;
    private readonly int[] _nextNeighbour;
    private int _lastTerminalVisit;

    private HangingParts(GraphPiece graph)
    {
        _graph = graph;
        _neighbours = new Adjacency(
            graph.VertexCount,
            [.. graph.Links.SelectMany(link => new[] { (link.From, link.To), (link.To, link.From) })]
        );
        _visitTime = new int[graph.VertexCount];
        _earliestReached = new int[graph.VertexCount];
        _nextNeighbour = new int[graph.VertexCount];
    }

    /// <summary>The parts, smallest first. They may overlap.</summary>
    public static IEnumerable<HangingPart> Find(GraphPiece graph, Budget budget)
    {
        var search = new HangingParts(graph);
        int someSink = graph.Goal == Goal.OneSink ? GraphPiece.Sink : graph.InnerSinks.Min();
        for (int end = 0; end < graph.VertexCount; end++)
        {
            budget.Tick("Simplifying", graph.Links.Length);
            search.SearchWithout(end, root: end == GraphPiece.Source ? someSink : GraphPiece.Source);
        }

        return search._found.OrderBy(part => part.Vertices.Length);
    }

    [System.Runtime.CompilerServices.MethodImpl(Hot.Optimised)]
    private void SearchWithout(int end, int root)
    {
        Array.Clear(_visitTime, 0, _visitTime.Length);
        _visited.Clear();
        var path = new Stack<int>();
        Visit(root, path);
        while (path.Count > 0)
        {
            int vertex = path.Peek();
            if (_nextNeighbour[vertex] == _neighbours.Starts[vertex + 1])
            {
                path.Pop();
                if (path.Count > 0)
                {
                    Return(vertex, path.Peek(), end);
                }

                continue;
            }

            int other = _neighbours.Items[_nextNeighbour[vertex]++];
            if (_visitTime[other] != Unvisited)
            {
                _earliestReached[vertex] = Math.Min(_earliestReached[vertex], _visitTime[other]);
            }
            else if (other != end)
            {
                Visit(other, path);
            }
        }
    }

    private void Visit(int vertex, Stack<int> path)
    {
        path.Push(vertex);
        _visited.Add(vertex);
        _visitTime[vertex] = _visited.Count;
        _earliestReached[vertex] = _visited.Count;
        _nextNeighbour[vertex] = _neighbours.Starts[vertex];
        if (GraphPiece.IsTerminal(vertex) || _graph.InnerSinks.Contains(vertex))
        {
            _lastTerminalVisit = _visited.Count;
        }
    }

    private void Return(int vertex, int parent, int end)
    {
        _earliestReached[parent] = Math.Min(_earliestReached[parent], _earliestReached[vertex]);
        int size = _visited.Count - _visitTime[vertex] + 1;
        bool hangsOnTheParent = _earliestReached[vertex] >= _visitTime[parent];
        bool holdsNoTerminal = _lastTerminalVisit < _visitTime[vertex];
        if (hangsOnTheParent && holdsNoTerminal && size is >= LeastVertices and <= MostVertices)
        {
            int[] vertices = [.. _visited.Skip(_visitTime[vertex] - 1).OrderBy(member => member)];
            _found.Add(new HangingPart(Math.Min(end, parent), Math.Max(end, parent), vertices));
        }
    }
}
