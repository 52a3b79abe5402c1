using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Both directions of some links. Link i has the arc 2i along it and the arc 2i + 1 against it, so <c>arc ^ 1</c> is an
/// arc's reverse and <c>arc &gt;&gt; 1</c> its link.
/// </summary>
internal sealed class ResidualArcs
{
    public ResidualArcs(int vertexCount, Link[] links)
    {
        Head = new int[2 * links.Length];
        var tails = new (int Vertex, int Arc)[Head.Length];
        for (int link = 0; link < links.Length; link++)
        {
            int along = 2 * link;
            int against = along + 1;
            Head[along] = links[link].To;
            Head[against] = links[link].From;
            tails[along] = (links[link].From, along);
            tails[against] = (links[link].To, against);
        }

        Leaving = new Adjacency(vertexCount, tails);
    }

    /// <summary>The vertex that each arc enters.</summary>
    public int[] Head { get; }

    public Adjacency Leaving { get; }
}
