using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>Tightens a <see cref="Bracket"/> for each demand, in rounds of growing work.</summary>
internal sealed class BracketRace
{
    private const double FirstRound = 1e4;
    private const double RoundGrowth = 3;

    private double _round = FirstRound;

    public BracketRace(Network network, long[] demands, Budget budget)
    {
        // The trees have half of the memory, and whichever sweep is running has the rest.
        long treeBytes = budget.Options.MemoryLimit / 2 / Math.Max(1, demands.Length);
        Folded = FoldedNetwork.OrItself(network, demands.LastOrDefault(), budget);
        Brackets = [.. demands.Select(demand => new Bracket(network, Folded, demand, treeBytes))];
    }

    /// <summary>The network that the brackets' trees are of.</summary>
    public Network Folded { get; }

    public Bracket[] Brackets { get; }

    /// <summary>The work of the rounds so far, over all demands.</summary>
    public double Work { get; private set; }

    public IEnumerable<LevelResult> Midpoints => Brackets.Select(bracket => bracket.Split.Midpoint(bracket.Demand));

    public bool IsWithin(double relativeWidth) => Brackets.All(bracket => bracket.Split.IsWithin(relativeWidth));

    /// <summary>
    /// Runs rounds until all bounds are that narrow or the work must stop. Past a total amount of work it goes on only
    /// if it expects to get there with as much again.
    /// </summary>
    public void Tighten(double relativeWidth, Budget budget, double patience = double.PositiveInfinity)
    {
        var searching = new Budget(
            budget.Share() with
            {
                MemoryLimit = Math.Max(1, budget.Options.MemoryLimit / 2),
                StateLimit = null,
                Progress = null,
            }
        );
        while (!budget.MustStop && !IsWithin(relativeWidth) && IsWorthARound(relativeWidth, patience))
        {
            _round *= RoundGrowth;
            foreach (Bracket bracket in Brackets.Where(bracket => !bracket.Split.IsWithin(relativeWidth)))
            {
                budget.Report("Bracketing", budget.Elapsed / budget.Options.TimeLimit);
                bracket.RunRound(_round, relativeWidth, searching);
                Work += _round;
            }
        }
    }

    private bool IsWorthARound(double relativeWidth, double patience)
    {
        double nextRound = RoundGrowth * _round * Brackets.Count(bracket => !bracket.Split.IsWithin(relativeWidth));
        bool isNearlyThere =
            Work <= 2 * patience && Brackets.Sum(bracket => bracket.WorkToReach(relativeWidth)) <= patience;
        return Work + nextRound <= patience || isNearlyThere;
    }
}
