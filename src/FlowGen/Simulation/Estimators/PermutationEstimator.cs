using System.Numerics;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// Permutation Monte Carlo for any components. Each state has an exponential clock that lifts its component to that state, at
/// a rate that gives the declared distribution at time 1. A run draws only the order of the jumps, finds the one that meets
/// each demand, and computes the probability that it comes after time 1. For equal binary components that is a binomial tail.
/// </summary>
internal sealed class PermutationEstimator : ReliabilityEstimator
{
    private const int Moments = 4;

    private readonly (int Component, int State, double Rate)[] _clocks;
    private readonly int[] _start;
    private readonly double[] _poisson;
    private readonly double _totalRate;

    public PermutationEstimator(Network network, long[] demands, Budget budget)
        : base(network, demands, budget, Moments * demands.Length)
    {
        _start =
        [
            .. network.Components.Select(component =>
                component.Probabilities.TakeWhile(probability => probability == 0).Count()
            ),
        ];
        _clocks =
        [
            .. network.Components.SelectMany(
                c =>
                    Enumerable
                        .Range(_start[c.Index] + 1, c.TopState - _start[c.Index])
                        .Where(state => c.Probabilities[state] > 0),
                (c, state) =>
                    (
                        c.Index,
                        state,
                        SpecialFunctions.LogOnePlus(c.Probabilities[state] / c.Probabilities.Take(state).Sum())
                    )
            ),
        ];
        _totalRate = _clocks.Sum(clock => clock.Rate);
        int ticks = (int)Math.Max(_clocks.Length + 25, _totalRate + (9 * Math.Sqrt(_totalRate)) + 25);
        _poisson =
        [
            .. Enumerable
                .Range(0, ticks)
                .Select(n =>
                    Math.Exp((n == 0 ? 0 : n * Math.Log(_totalRate)) - _totalRate - SpecialFunctions.LogGamma(n + 1))
                ),
        ];
    }

    protected override Trial CreateTrial() => new Worker(this).Run;

    protected override IEnumerable<(double, Estimate)> Read() =>
        Demands.Select(
            (demand, i) =>
            {
                // The variance is the same for both, but only the smaller one shows it without cancelling.
                Estimate failing = Estimate.FromMoments(
                    Tally[Moments * i],
                    Tally[(Moments * i) + 1],
                    Runs,
                    RangeOf(demand)
                );
                Estimate working = Estimate.FromMoments(
                    Tally[(Moments * i) + 2],
                    Tally[(Moments * i) + 3],
                    Runs,
                    new Interval(1 - failing.Range.High, 1 - failing.Range.Low)
                );
                return (
                    working.Value,
                    working.Value < failing.Value ? failing with { StandardError = working.StandardError } : failing
                );
            }
        );

    private sealed class Worker(PermutationEstimator owner)
    {
        private readonly StructureFunction _flow = owner.CreateFlowFunction();
        private readonly double[] _times = new double[owner._clocks.Length];
        private readonly int[] _order = new int[owner._clocks.Length];
        private readonly int[] _jumps = new int[owner._clocks.Length];
        private readonly int[] _needed = new int[owner.Demands.Length];
        private readonly int[] _states = new int[owner._start.Length];
        private readonly double[] _move = Row(owner);
        private readonly double[] _stay = Row(owner);
        private readonly double[] _counts = Row(owner);
        private readonly double[] _atTimeOne = Row(owner);
        private readonly double[] _removed = Row(owner);

        public bool Run(long run, ref Xoshiro random, Span<double> tally)
        {
            int jumps = DrawJumps(ref random);
            int last = 0;
            for (int i = 0; i < _needed.Length; i++)
            {
                last = _needed[i] = JumpsNeeded(owner.Demands[i], last, jumps);
            }

            CountJumpsByTimeOne(jumps, last = Math.Min(last, jumps));
            for (int i = 0; i < _needed.Length; i++)
            {
                double failing = 0;
                double working = 0;
                for (int made = 0; made <= last; made++)
                {
                    (made < _needed[i] ? ref failing : ref working) += _atTimeOne[made + 1];
                }

                tally[Moments * i] += failing;
                tally[(Moments * i) + 1] += failing * failing;
                tally[(Moments * i) + 2] += working;
                tally[(Moments * i) + 3] += working * working;
            }

            return true;
        }

        // Position k + 1 is for k jumps made, with room for a SIMD register at the end.
        private static double[] Row(PermutationEstimator owner) =>
            new double[owner._clocks.Length + 2 + Vector<double>.Count];

        // A clock that rings below its component's state does nothing. Its rate went with the jump that passed it.
        private int DrawJumps(ref Xoshiro random)
        {
            for (int clock = 0; clock < _times.Length; clock++)
            {
                _times[clock] = random.Exponential() / owner._clocks[clock].Rate;
                _order[clock] = clock;
            }

            _times.AsSpan().Sort(_order.AsSpan());
            owner._start.CopyTo(_states, 0);
            int jumps = 0;
            foreach (int clock in _order)
            {
                (int component, int state, _) = owner._clocks[clock];
                if (state > _states[component])
                {
                    _removed[jumps] = 0;
                    for (
                        int passed = clock;
                        passed >= 0
                            && owner._clocks[passed].Component == component
                            && owner._clocks[passed].State > _states[component];
                        passed--
                    )
                    {
                        _removed[jumps] += owner._clocks[passed].Rate;
                    }

                    _states[component] = state;
                    _jumps[jumps++] = clock;
                }
            }

            return jumps;
        }

        // One more than there are, if the demand is never met.
        private int JumpsNeeded(long demand, int low, int jumps)
        {
            for (int high = jumps + 1; low < high; )
            {
                int middle = (low + high) / 2;
                owner._start.CopyTo(_states, 0);
                foreach (int clock in _jumps.AsSpan(0, middle))
                {
                    _states[owner._clocks[clock].Component] = owner._clocks[clock].State;
                }

                (low, high) = _flow(_states) >= demand ? (low, middle) : (middle + 1, high);
            }

            return low;
        }

        // The distribution of the number of jumps by time 1, counting all from the last as one. Uniformisation only adds
        // and multiplies, where the closed form for a sum of exponentials would cancel.
        private void CountJumpsByTimeOne(int jumps, int last)
        {
            Array.Clear(_move);
            Array.Clear(_counts);
            Array.Clear(_atTimeOne);
            double remaining = 0;
            double gone = 0;
            for (int made = jumps - 1; made >= 0; made--)
            {
                remaining += _removed[made];
                _move[made + 1] = made < last ? remaining / owner._totalRate : 0;
            }

            for (int made = 0; made < last; gone += _removed[made++])
            {
                _stay[made + 1] = gone / owner._totalRate;
            }

            _stay[last + 1] = _counts[1] = 1;
            foreach (double weight in owner._poisson)
            {
                for (
                    int at = 1 + (last / Vector<double>.Count * Vector<double>.Count);
                    at > 0;
                    at -= Vector<double>.Count
                )
                {
                    // Values that have dwindled are dropped before they become subnormal, which is slow.
                    var counts = new Vector<double>(_counts, at);
                    (new Vector<double>(_atTimeOne, at) + (counts * (weight < 1e-150 ? 0 : weight))).CopyTo(
                        _atTimeOne,
                        at
                    );
                    counts =
                        (counts * new Vector<double>(_stay, at))
                        + (new Vector<double>(_counts, at - 1) * new Vector<double>(_move, at - 1));
                    (counts & Vector.AsVectorDouble(Vector.GreaterThan(counts, new Vector<double>(1e-150)))).CopyTo(
                        _counts,
                        at
                    );
                }
            }
        }
    }
}
