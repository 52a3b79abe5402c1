using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>Orders a cut system's variables so that few cuts are open, that is begun but not finished, at a time.</summary>
internal static class CutOrder
{
    /// <summary>Always finishes the open cut with the fewest variables left, starting from each of the first few in turn.</summary>
    public static IEnumerable<int[]> Candidates(CutPiece piece, Budget budget)
    {
        var cutsOf = new Adjacency(
            piece.Variables.Length,
            [.. piece.Cuts.SelectMany((cut, index) => cut.Select(variable => (variable, index)))]
        );
        return Enumerable
            .Range(0, piece.Variables.Length)
            .OrderBy(variable => cutsOf[variable].Length)
            .Take(8)
            .Select(first => From(first, piece, cutsOf, budget));
    }

    private static int[] From(int first, CutPiece piece, Adjacency cutsOf, Budget budget)
    {
        int[] left = [.. piece.Cuts.Select(cut => cut.Length)];
        bool[] placed = new bool[piece.Variables.Length];
        SortedSet<(int Left, int Cut)> open = [];
        int[] order = new int[placed.Length];
        for (int i = 0; i < order.Length; i++)
        {
            int variable = order[i] =
                i == 0
                    ? first
                    : piece
                        .Cuts[open.Min.Cut]
                        .Where(member => !placed[member])
                        .OrderBy(member => Opens(member))
                        .First();
            placed[variable] = true;
            foreach (int cut in cutsOf[variable])
            {
                budget.Tick("Ordering components");
                open.Remove((left[cut], cut));
                if (--left[cut] > 0)
                {
                    open.Add((left[cut], cut));
                }
            }
        }

        return order;

        int Opens(int variable) => cutsOf[variable].ToArray().Count(cut => left[cut] == piece.Cuts[cut].Length);
    }
}
