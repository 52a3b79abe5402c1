using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// Orders a cut system's variables so that few cuts are open, that is begun but not finished, at a time.
/// </summary>
internal static class CutOrder
{
    private const int StartsTried = 8;

    /// <summary>
    /// The plan with the fewest lanes, among orders that start from each of the variables in fewest cuts.
    /// </summary>
    public static CutLanes Best(CutPiece piece, Budget budget)
    {
        int count = piece.Variables.Length;
        var cutsOf = new Adjacency(
            count,
            [.. piece.Cuts.SelectMany((cut, index) => cut.Select(variable => (variable, index)))]
        );
        return Enumerable
            .Range(0, count)
            .OrderBy(variable => cutsOf[variable].Length)
            .Take(StartsTried)
            .Select(first => new CutLanes(piece, From(first, piece, cutsOf, budget), budget))
            .Aggregate((best, next) => next.LaneCount < best.LaneCount ? next : best);
    }

    // Always goes on with the open cut that has the fewest variables left, by the variable that opens the fewest
    // others.
    private static int[] From(int first, CutPiece piece, Adjacency cutsOf, Budget budget)
    {
        int[] left = [.. piece.Cuts.Select(cut => cut.Length)];
        bool[] placed = new bool[piece.Variables.Length];
        SortedSet<(int Left, int Cut)> open = [];

        int CutsOpenedBy(int variable) => cutsOf[variable].ToArray().Count(cut => left[cut] == piece.Cuts[cut].Length);
        int Next() => piece.Cuts[open.Min.Cut].Where(member => !placed[member]).OrderBy(CutsOpenedBy).First();

        int[] order = new int[placed.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i == 0 ? first : Next();
            placed[order[i]] = true;
            foreach (int cut in cutsOf[order[i]])
            {
                budget.Tick("Ordering components");
                open.Remove((left[cut], cut));
                left[cut]--;
                if (left[cut] > 0)
                {
                    open.Add((left[cut], cut));
                }
            }
        }

        return order;
    }
}
