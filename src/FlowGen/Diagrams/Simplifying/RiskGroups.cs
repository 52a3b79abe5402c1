namespace FlowGen.Diagrams;

/// <summary>Gathers the pieces that share risks, so that what comes out is independent.</summary>
internal static class RiskGroups
{
    public static IEnumerable<Piece> Gather(Piece[] pieces)
    {
        int[] leader = [.. Enumerable.Range(0, pieces.Length)];
        int LeaderOf(int piece)
        {
            while (leader[piece] != piece)
            {
                leader[piece] = leader[leader[piece]];
                piece = leader[piece];
            }

            return piece;
        }

        Dictionary<int, int> firstHolder = [];
        bool[] isRisky = new bool[pieces.Length];
        for (int piece = 0; piece < pieces.Length; piece++)
        {
            foreach (int risk in pieces[piece].AllVariables.SelectMany(variable => variable.Risks))
            {
                isRisky[piece] = true;
                firstHolder.TryAdd(risk, piece);
                leader[LeaderOf(piece)] = LeaderOf(firstHolder[risk]);
            }
        }

        return Enumerable
            .Range(0, pieces.Length)
            .GroupBy(LeaderOf, piece => pieces[piece])
            .Select(group => isRisky[group.Key] ? new RiskyPieces([.. group]) : group.Single());
    }
}
