using FlowGen.Model;

namespace FlowGen.Diagrams;

[Flags]
internal enum TerminalSet
{
    None = 0,
    Source = 1,
    Sink = 2,
    Both = Source | Sink,
}

/// <summary>
/// A link that a risk can strike, seen from one end. The other may be a terminal, or the same vertex.
/// </summary>
internal readonly record struct RiskyLink(int Other, int Risk);

/// <summary>What the search for an order needs to know of a piece. Its risks are numbered from 0.</summary>
internal sealed class OrderGraph
{
    public OrderGraph(GraphPiece piece)
    {
        Terminals = new TerminalSet[piece.VertexCount];
        List<(int, int)> pairs = [];
        HashSet<(int, int)> seen = [];
        foreach (PieceLink link in piece.Links)
        {
            int low = Math.Min(link.From, link.To);
            int high = Math.Max(link.From, link.To);
            if (GraphPiece.IsTerminal(low))
            {
                Terminals[high] |= low == GraphPiece.Source ? TerminalSet.Source : TerminalSet.Sink;
            }
            else if (seen.Add((low, high)))
            {
                pairs.Add((low, high));
                pairs.Add((high, low));
            }
        }

        Neighbours = new Adjacency(piece.VertexCount, pairs);
        Slots = [.. piece.Limits.Select(limit => limit is null ? 1 : 2)];
        RiskyLinks = new List<RiskyLink>?[piece.VertexCount];
        FindRisks(piece);
    }

    public int VertexCount => Slots.Length;

    /// <summary>Each inner vertex's inner neighbours, each once.</summary>
    public Adjacency Neighbours { get; }

    /// <summary>The terminals that each vertex touches.</summary>
    public TerminalSet[] Terminals { get; }

    /// <summary>The slots that each vertex takes on the frontier.</summary>
    public int[] Slots { get; }

    /// <summary>The risky links at each vertex, by risk; null where there is none.</summary>
    public List<RiskyLink>?[] RiskyLinks { get; }

    /// <summary>For each risk, the number of links that it can strike.</summary>
    public List<int> RiskSizes { get; } = [];

    private void FindRisks(GraphPiece piece)
    {
        Dictionary<int, int> numbers = [];
        void Add(int vertex, int other, Variable? variable)
        {
            foreach (int risk in variable?.Risks ?? Variable.NoRisks)
            {
                if (numbers.TryAdd(risk, numbers.Count))
                {
                    RiskSizes.Add(0);
                }

                RiskSizes[numbers[risk]]++;
                (RiskyLinks[vertex] ??= []).Add(new RiskyLink(other, numbers[risk]));
                if (other != vertex)
                {
                    (RiskyLinks[other] ??= []).Add(new RiskyLink(vertex, numbers[risk]));
                }
            }
        }

        Array.ForEach(piece.Links, link => Add(link.From, link.To, link.Variable));
        for (int vertex = GraphPiece.FirstInner; vertex < piece.VertexCount; vertex++)
        {
            Add(vertex, vertex, piece.Limits[vertex]);
            RiskyLinks[vertex]?.Sort((a, b) => a.Risk.CompareTo(b.Risk));
        }
    }
}
