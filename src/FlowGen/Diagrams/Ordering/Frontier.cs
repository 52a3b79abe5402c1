namespace FlowGen.Diagrams;

/// <summary>An arc between two slots of the frontier, or from <see cref="Frontier.SourceSlot"/> or to <see cref="Frontier.SinkSlot"/>.</summary>
internal readonly record struct SlotArc(int Tail, int Head);

/// <summary>What a vertex, or a terminal, can still send and receive through the undone links at full capacity.</summary>
internal readonly record struct Slack(long Out, long In);

/// <summary>
/// One link's turn. Vertices that it touches first take the next free slots, up to <paramref name="WorkWidth"/>. Then those
/// it touches last leave, highest slot first, and each time the top slot moves into the hole.
/// </summary>
/// <param name="Variable">The link's capacity.</param>
/// <param name="Arcs">One arc, or two for an undirected link.</param>
/// <param name="WorkWidth">The width while the link is applied.</param>
/// <param name="Leaving">The slots that are freed, in turn.</param>
/// <param name="Origins">For each slot afterwards, the slot that its vertex had while the link was applied.</param>
/// <param name="Slacks">For each slot afterwards, its vertex's slack.</param>
/// <param name="Terminals">What the source can still send, and the sink receive.</param>
internal sealed record FrontierStep(
    Variable Variable,
    SlotArc[] Arcs,
    int WorkWidth,
    int[] Leaving,
    int[] Origins,
    Slack[] Slacks,
    Slack Terminals
)
{
    public int Width => Origins.Length;
}

/// <summary>The links of a piece in sweep order, with the frontier's slots worked out. A vertex with a limit is split in two.</summary>
internal sealed class Frontier
{
    public const int SourceSlot = -1;
    public const int SinkSlot = -2;

    public Frontier(GraphPiece piece, int[] vertexOrder)
    {
        int count = piece.Limits.Length;
        int Exit(int vertex) => piece.Limits[vertex] is null ? vertex : count + vertex;
        List<(Variable Variable, (int Tail, int Head)[] Arcs)> links =
        [
            .. OrderLinks(piece, vertexOrder)
                .Select(link =>
                    (
                        link.Variable,
                        link.From == link.To ? [(link.From, Exit(link.From))]
                        : link.Directed ? [(Exit(link.From), link.To)]
                        : new[] { (Exit(link.From), link.To), (Exit(link.To), link.From) }
                    )
                ),
        ];

        int[] touches = new int[2 * count];
        long[] outward = new long[2 * count];
        long[] inward = new long[2 * count];
        void Count(Variable variable, (int Tail, int Head)[] arcs, int sign)
        {
            foreach ((int tail, int head) in arcs)
            {
                (touches[tail], touches[head]) = (touches[tail] + sign, touches[head] + sign);
                outward[tail] = outward[tail] + (sign * variable.Top);
                inward[head] = inward[head] + (sign * variable.Top);
            }
        }

        links.ForEach(link => Count(link.Variable, link.Arcs, 1));
        List<int> slots = [];
        Steps =
        [
            .. links.Select(link =>
            {
                Count(link.Variable, link.Arcs, -1);
                SlotArc[] arcs =
                [
                    .. link.Arcs.Select(arc => new SlotArc(Enter(slots, arc.Tail), Enter(slots, arc.Head))),
                ];
                int[] working = [.. slots];
                int[] leaving =
                [
                    .. Enumerable.Range(0, slots.Count).Reverse().Where(slot => touches[working[slot]] == 0),
                ];
                foreach (int slot in leaving)
                {
                    slots[slot] = slots[slots.Count - 1];
                    slots.RemoveAt(slots.Count - 1);
                }

                return new FrontierStep(
                    link.Variable,
                    arcs,
                    working.Length,
                    leaving,
                    [.. slots.Select(vertex => Array.IndexOf(working, vertex))],
                    [.. slots.Select(vertex => new Slack(outward[vertex], inward[vertex]))],
                    new Slack(outward[GraphPiece.Source], inward[GraphPiece.Sink])
                );
            }),
        ];
        WorkWidth = Steps.Max(step => step.WorkWidth);
        IsUndirected =
            piece.Limits.All(limit => limit is null)
            && piece.Links.All(link => !link.Directed || Math.Min(link.From, link.To) < GraphPiece.FirstInner);
    }

    public FrontierStep[] Steps { get; }

    /// <summary>The most slots ever in use.</summary>
    public int WorkWidth { get; }

    /// <summary>Whether every link between inner vertices serves both ways, and no vertex is split.</summary>
    public bool IsUndirected { get; }

    /// <summary>The number of slots in use before a step.</summary>
    public int Width(int layer) => layer == 0 ? 0 : Steps[layer - 1].Width;

    private static int Enter(List<int> slots, int vertex)
    {
        if (vertex < GraphPiece.FirstInner)
        {
            return vertex == GraphPiece.Source ? SourceSlot : SinkSlot;
        }

        if (!slots.Contains(vertex))
        {
            slots.Add(vertex);
        }

        return slots.IndexOf(vertex);
    }

    // Each vertex brings its links to earlier ones, first those that let a vertex leave. A vertex's limit is a link to itself.
    private static IEnumerable<PieceLink> OrderLinks(GraphPiece piece, int[] vertexOrder)
    {
        int[] rank = new int[piece.Limits.Length];
        int[] lastNeeded = new int[piece.Limits.Length];
        for (int i = 0; i < vertexOrder.Length; i++)
        {
            rank[vertexOrder[i]] = i + 1;
        }

        int Later(PieceLink link) => rank[link.From] > rank[link.To] ? link.From : link.To;
        foreach (PieceLink link in piece.Links)
        {
            lastNeeded[link.From] = Math.Max(lastNeeded[link.From], rank[Later(link)]);
            lastNeeded[link.To] = Math.Max(lastNeeded[link.To], rank[Later(link)]);
        }

        int Urgency(PieceLink link)
        {
            int later = Later(link);
            int earlier = link.From + link.To - later;
            if (earlier == later)
            {
                return 2;
            }

            if (earlier < GraphPiece.FirstInner)
            {
                return 3 + earlier;
            }

            return lastNeeded[earlier] == rank[later] ? 0 : 1;
        }

        IEnumerable<PieceLink> limits = vertexOrder
            .Where(vertex => piece.Limits[vertex] is not null)
            .Select(vertex => new PieceLink(vertex, vertex, true, piece.Limits[vertex]!));
        return piece
            .Links.Concat(limits)
            .OrderBy(link => rank[Later(link)] == 0 ? int.MaxValue : rank[Later(link)])
            .ThenBy(Urgency);
    }
}
