namespace FlowGen.Structure;

// A decomposition splits a box once for each component that the flow needs above the box's lower corner. So this flow
// takes the paths with the fewest such links, found by a breadth-first search with prices of 0 and 1.
internal sealed partial class MaxFlowSolver
{
    private int[] Deque => field ??= new int[(2 * Head.Length) + 2];

    public override long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough)
    {
        Load(lower, upper);

        // Cheapest paths alone have no bound on their number, so Dinic's method finishes.
        long flow = 0;
        for (int paths = 0; paths < Head.Length && flow < enough; paths++)
        {
            Clock.Count(Head.Length);
            if (!FindCheapestPath())
            {
                break;
            }

            flow += PushCheapestPath(enough - flow);
        }

        return Augment(flow, enough);
    }

    // An arc that has sure room left takes no more than that, so that the next path can go round it for free.
    private long PushCheapestPath(long most)
    {
        int[] arcInto = _path;
        long amount = most;
        for (int vertex = _sink; vertex != _source; vertex = Head[arcInto[vertex] ^ 1])
        {
            long sure = SureRoom(arcInto[vertex]);
            amount = Math.Min(amount, sure > 0 ? sure : Room[arcInto[vertex]]);
        }

        for (int vertex = _sink; vertex != _source; vertex = Head[arcInto[vertex] ^ 1])
        {
            Push(arcInto[vertex], amount);
        }

        return amount;
    }

    // It borrows the arrays of Dinic's method, and leaves the arc into each vertex of the path in _path.
    private bool FindCheapestPath()
    {
        int[] cost = _depth;
        int[] visits = _next;
        int[] arcInto = _path;
        int[] deque = Deque;
        int[] arcs = Arcs;
        int[] head = Head;
        long[] room = Room;
        long[] doubtful = Doubtful;
        cost.AsSpan().Fill(int.MaxValue);
        Array.Clear(visits, 0, visits.Length);
        int front = Head.Length;
        int back = front + 1;
        deque[front] = _source;
        cost[_source] = 0;
        while (front < back && deque[front] != _sink)
        {
            int vertex = deque[front++];
            if (visits[vertex]++ > 0)
            {
                continue;
            }

            int costSoFar = cost[vertex];
            int end = Starts[vertex + 1];
            for (int at = Starts[vertex]; at < end; at++)
            {
                int arc = arcs[at];
                int to = head[arc];

                // Only the first unit past the lower corner has a price: after it the link is needed anyway.
                int price = room[arc] == doubtful[arc] ? 1 : 0;
                if (costSoFar + price < cost[to] && room[arc] > 0)
                {
                    cost[to] = costSoFar + price;
                    arcInto[to] = arc;
                    int place = price == 0 ? --front : back++;
                    deque[place] = to;
                }
            }
        }

        return front < back;
    }
}
