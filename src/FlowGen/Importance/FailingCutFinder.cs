using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Importance;

/// <summary>Gathers the cuts that are likeliest to fall short of a demand, and works out how likely each is.</summary>
internal static class FailingCutFinder
{
    private const int CutLimit = 20_000;
    private const int SearchWork = 20_000_000;
    private const int Samples = 2_000;
    private const int SampledCuts = 40;
    private const int SumLimit = 100_000;

    public static FailingCuts Find(Network network, long demand, int count, Budget budget)
    {
        // Each cut takes about one pass over the network.
        int limit = Math.Min(CutLimit, SearchWork / network.Components.Length);
        List<FlowCut>? all = FlowCuts.Find(network, limit, budget);
        IEnumerable<FlowCut> candidates = all
            ?? SmallCuts(network, limit / 10, budget)
                .Concat(CutsOfSampledFailures(network, demand, budget))
                .DistinctBy(Key);
        (FlowCut Cut, double? Probability)[] rated =
        [
            .. candidates.Select(cut => (cut, Shortfall(network, cut, demand, budget))),
        ];
        return new FailingCuts(
            [
                .. rated
                    .Where(entry => entry.Probability > 0)
                    .OrderByDescending(entry => entry.Probability)
                    .Take(count)
                    .Select(entry => new FailingCut(
                        new ComponentSet(network, entry.Cut.Components, 0, entry.Cut.Components.Length),
                        entry.Probability!.Value
                    )),
            ],
            IsComplete: all is not null && rated.All(entry => entry.Probability is not null)
        );
    }

    private static string Key(FlowCut cut) => Invariant($"{string.Join(',', cut.Components)} {cut.Demands}");

    private static List<FlowCut> SmallCuts(Network network, int limit, Budget budget)
    {
        List<FlowCut> found = [];
        for (int order = 1; order <= 8 && FlowCuts.Find(network, limit, budget, order) is List<FlowCut> cuts; order++)
        {
            found = cuts;
        }

        return found;
    }

    private static IEnumerable<FlowCut> CutsOfSampledFailures(Network network, long demand, Budget budget)
    {
        FlowSolver solver = FlowSolver.For(network);
        AliasTable table = new(network.Distributions);
        Xoshiro random = new(budget.Options.Seed, 0);
        int[] states = new int[network.Components.Length];
        int[] members = new int[2 * states.Length];
        List<FlowCut> cuts = [];
        for (int sample = 0; sample < Samples; sample++)
        {
            budget.Tick("Finding cuts", states.Length);
            table.DrawAll(states, ref random);
            if (solver.Solve(states, Math.Max(0, demand)) is long flow && flow < demand)
            {
                int[] cut = [.. members.Take(solver.FindTightCut(members)).Order()];
                cuts.Add(new FlowCut(cut, flow - cut.Sum(i => network.Components[i].Capacities[states[i]])));
            }
        }

        return cuts.GroupBy(Key)
            .OrderByDescending(alike => alike.Count())
            .Take(SampledCuts)
            .Select(alike => alike.First());
    }

    // P(capacity < demand), by adding one component at a time to the sums that still fall short. Null if those are too many.
    private static double? Shortfall(Network network, FlowCut cut, long demand, Budget budget)
    {
        Dictionary<long, double> sums = cut.Demands < demand ? new() { [cut.Demands] = 1 } : [];
        foreach (Component component in cut.Components.Select(index => network.Components[index]))
        {
            budget.Tick("Rating cuts", sums.Count);
            Dictionary<long, double> next = [];
            foreach ((long sum, double mass) in sums)
            {
                for (
                    int state = 0;
                    state < component.StateCount && sum + component.Capacities[state] is long more && more < demand;
                    state++
                )
                {
                    next[more] = next.GetValueOrDefault(more) + (mass * component.Probabilities[state]);
                }
            }

            if ((sums = next).Count > SumLimit)
            {
                return null;
            }
        }

        return Math.Min(1, sums.Values.Sum());
    }
}
