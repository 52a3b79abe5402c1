namespace FlowGen.Structure;

// A decomposition splits a box once for each component that the flow needs above the box's lower corner. So this flow takes the
// paths with the fewest such links, found by a breadth-first search with costs of 0 and 1.
internal sealed partial class MaxFlowSolver
{
    private long[] Doubtful => field ??= new long[_links.Length];

    private int[] Deque => field ??= new int[(2 * _head.Length) + 2];

    public override long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough)
    {
        Load(upper);
        long[] doubtful = Doubtful;
        for (int i = 0; i < _links.Length; i++)
        {
            doubtful[i] = _capacity[i] - CapacityOf(_links[i], lower);
        }

        // Cheapest paths alone have no bound on their number, so Dinic's method finishes.
        long flow = 0;
        for (int paths = 0; flow < enough && paths < _head.Length && FindCheapestPath(); paths++)
        {
            long amount = enough - flow;
            for (int vertex = _sink; vertex != _source; vertex = _head[_path[vertex] ^ 1])
            {
                long sure = SureRoom(_path[vertex], doubtful);
                amount = Math.Min(amount, sure > 0 ? sure : _residual[_path[vertex]]);
            }

            for (int vertex = _sink; vertex != _source; vertex = _head[_path[vertex] ^ 1])
            {
                _residual[_path[vertex]] -= amount;
                _residual[_path[vertex] ^ 1] += amount;
            }

            flow += amount;
        }

        return Augment(flow, enough);
    }

    // What an arc can still carry within the lower corner. It is negative once the link is needed above it anyway.
    private long SureRoom(int arc, long[] doubtful) =>
        _residual[arc] - ((arc & 1) == 1 && _links[arc >> 1].Directed ? 0 : doubtful[arc >> 1]);

    // Leaves the arc into each vertex of the path in _path.
    private bool FindCheapestPath()
    {
        int[] cost = _depth;
        int[] deque = Deque;
        long[] doubtful = Doubtful;
        cost.AsSpan().Fill(int.MaxValue);
        int front = _head.Length;
        int back = front + 1;
        cost[deque[front] = _source] = 0;
        Array.Clear(_next, 0, _next.Length);
        while (front < back && deque[front] != _sink)
        {
            int vertex = deque[front++];
            for (int at = _starts[vertex], end = _next[vertex]++ == 0 ? _starts[vertex + 1] : at; at < end; at++)
            {
                int arc = _arcs[at];
                int to = _head[arc];
                int price = SureRoom(arc, doubtful) == 0 ? 1 : 0;
                if (_residual[arc] > 0 && cost[vertex] + price < cost[to])
                {
                    cost[to] = cost[vertex] + price;
                    _path[to] = arc;
                    deque[price == 0 ? --front : back++] = to;
                }
            }
        }

        return front < back;
    }
}
