using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>Turns the vectors of a network whose risks never strike into those of the network itself.</summary>
internal static class RiskVectors
{
    private const int Struck = 0;
    private const int Clear = 1;

    /// <summary>
    /// A path vector needs a risk clear just when it needs one of its members above the lowest state, so there are as
    /// many with risks as without.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="states">The vectors one after another, with every risk struck. The result takes them over.</param>
    /// <param name="budget">The limits.</param>
    public static StateVectors ForPaths(Network network, int[] states, Budget budget)
    {
        int width = network.Components.Length;
        for (int start = 0; network.HasRisks && start < states.Length; start += width)
        {
            budget.Tick(VectorLimits.PathStage, width);
            foreach (Component member in network.Components)
            {
                foreach (int risk in states[start + member.Index] > 0 ? member.Risks : [])
                {
                    states[start + risk] = Clear;
                }
            }
        }

        return new StateVectors(VectorKind.Path, width, states);
    }

    /// <summary>
    /// The flow is short when the members are at or below a plain cut vector, each by its own state or by a struck
    /// risk. So every cut vector is a minimal way to bring some plain one about. It remains to drop those that are not
    /// maximal, because a risk takes down more than was needed, and those that come up twice.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="plain">The cut vectors with every risk clear.</param>
    /// <param name="demand">Their demand.</param>
    /// <param name="foundBefore">The vectors of other levels, which count towards the limit.</param>
    /// <param name="budget">The limits.</param>
    public static StateVectors ForCuts(
        Network network,
        StateVectors plain,
        long demand,
        long foundBefore,
        Budget budget
    )
    {
        FlowSolver solver = FlowSolver.For(network, budget);
        int[] tops = FlowSolver.TopStates(network);
        int[] states = new int[tops.Length];
        int[] way = new int[tops.Length];
        var seen = new VectorSet(tops.Length);
        List<int> found = [];
        foreach (ReadOnlyMemory<int> vector in plain)
        {
            int[] lowered = [.. Enumerable.Range(0, tops.Length).Where(i => vector.Span[i] < tops[i])];
            if (lowered.Length == 0)
            {
                // Even the top states fall short, and they are then the only cut vector.
                return plain;
            }

            TransversalSearch ways = TransversalSearch.WaysDown(network, lowered, budget, VectorLimits.CutStage);
            while (ways.MoveNext())
            {
                budget.Tick(VectorLimits.CutStage, tops.Length);
                ReadOnlySpan<int> down = way.AsSpan(0, ways.Write(way));
                tops.CopyTo(states, 0);
                foreach (int component in down)
                {
                    bool isRisk = network.Components[component].Kind == ComponentKind.Risk;
                    states[component] = isRisk ? Struck : vector.Span[component];
                }

                if (IsMaximal(solver, states, down, demand) && seen.Add(states))
                {
                    found.AddRange(states);
                    budget.CheckVectors(foundBefore + seen.Count, tops.Length);
                }
            }
        }

        return new StateVectors(VectorKind.Cut, tops.Length, [.. found]);
    }

    private static bool IsMaximal(FlowSolver solver, int[] states, ReadOnlySpan<int> down, long demand)
    {
        foreach (int component in down)
        {
            states[component]++;
            bool isStillShort = solver.Solve(states, demand) < demand;
            states[component]--;
            if (isStillShort)
            {
                return false;
            }
        }

        return true;
    }
}
