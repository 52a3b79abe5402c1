using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>The trial of the <see cref="PermutationEstimator"/>, with the scratch space of one thread.</summary>
internal sealed class PermutationRun(
    StateClocks clocks,
    long[] demands,
    StructureFunction flow,
    JumpCounter counter,
    SolverClock solverClock
)
{
    /// <summary>
    /// For each demand: the sum of the chances to fail, that of their squares, and the same for working.
    /// </summary>
    public const int SumsPerDemand = 4;

    private readonly double[] _times = new double[clocks.All.Length];
    private readonly int[] _order = new int[clocks.All.Length];
    private readonly int[] _jumps = new int[clocks.All.Length];
    private readonly double[] _spent = new double[clocks.All.Length];
    private readonly double[] _atLeast = new double[clocks.All.Length + 2];
    private readonly int[] _needed = new int[demands.Length];
    private readonly int[] _states = new int[clocks.Start.Length];

    public void Run(long run, ref Xoshiro random, Span<double> tally)
    {
        int jumps = DrawJumps(ref random);
        int needed = 0;
        for (int i = 0; i < demands.Length; i++)
        {
            needed = JumpsNeeded(demands[i], needed, jumps);
            _needed[i] = needed;
        }

        AddChances(counter.Count(_spent.AsSpan(0, jumps), Math.Min(needed, jumps)), tally);
    }

    // A clock that rings below its component's state does nothing. Its rate went with the jump that passed it.
    private int DrawJumps(ref Xoshiro random)
    {
        for (int clock = 0; clock < _times.Length; clock++)
        {
            _times[clock] = random.Exponential() / clocks.All[clock].Rate;
            _order[clock] = clock;
        }

        _times.AsSpan().Sort(_order.AsSpan());
        clocks.Start.CopyTo(_states, 0);
        int jumps = 0;
        foreach (int clock in _order)
        {
            (int component, int state, _) = clocks.All[clock];
            if (state > _states[component])
            {
                _spent[jumps] = clocks.RateSpentBy(clock, _states[component]);
                _jumps[jumps] = clock;
                _states[component] = state;
                jumps++;
            }
        }

        return jumps;
    }

    /// <summary>
    /// The jumps that it takes to meet the demand, by bisection; one more than there are, if none does.
    /// </summary>
    private int JumpsNeeded(long demand, int low, int jumps)
    {
        int high = jumps + 1;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (FlowAfter(middle) >= demand)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    private long FlowAfter(int jumps)
    {
        solverClock.Count(_states.Length);
        clocks.Start.CopyTo(_states, 0);
        foreach (int clock in _jumps.AsSpan(0, jumps))
        {
            _states[clocks.All[clock].Component] = clocks.All[clock].State;
        }

        return flow(_states);
    }

    private void AddChances(ReadOnlySpan<double> jumpsMade, Span<double> tally)
    {
        _atLeast[jumpsMade.Length] = 0;
        for (int count = jumpsMade.Length - 1; count >= 0; count--)
        {
            _atLeast[count] = _atLeast[count + 1] + jumpsMade[count];
        }

        double failing = 0;
        int summed = 0;
        for (int i = 0; i < _needed.Length; i++)
        {
            for (; summed < _needed[i]; summed++)
            {
                failing += jumpsMade[summed];
            }

            double working = _atLeast[_needed[i]];
            Span<double> sums = tally.Slice(SumsPerDemand * i, SumsPerDemand);
            sums[0] += failing;
            sums[1] += failing * failing;
            sums[2] += working;
            sums[3] += working * working;
        }
    }
}
