using System.Numerics;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>
/// For jumps in a given order: the distribution of how many are made by time 1. It serves one thread.
/// </summary>
/// <remarks>
/// The closed form for a sum of exponential times would cancel, but uniformisation only adds and multiplies. Ticks come
/// at the total rate of all clocks, and each is the next jump with the share of that rate that is not yet spent.
/// </remarks>
internal sealed class JumpCounter
{
    private const int SpareTicks = 25;
    private const int SpareDeviations = 9;

    private static readonly int s_width = Vector<double>.Count;

    private readonly double _totalRate;
    private readonly double[] _tickWeights;
    private readonly SolverClock _clock;

    // In these rows, position k + 1 is for k jumps made.
    private readonly double[] _move;
    private readonly double[] _stay;
    private readonly double[] _afterTicks;
    private readonly double[] _atTimeOne;

    public JumpCounter(StateClocks clocks, double[] tickWeights, Budget budget)
    {
        int length = clocks.All.Length + 2 + s_width;
        _totalRate = clocks.TotalRate;
        _tickWeights = tickWeights;
        _clock = new SolverClock(budget);
        _move = new double[length];
        _stay = new double[length];
        _afterTicks = new double[length];
        _atTimeOne = new double[length];
    }

    /// <summary>The Poisson probability of each number of ticks by time 1, for all that can matter.</summary>
    public static double[] TickWeights(StateClocks clocks, Budget budget)
    {
        double mean = clocks.TotalRate;
        double count = Math.Max(clocks.All.Length, mean + (SpareDeviations * Math.Sqrt(mean))) + SpareTicks;
        budget.CheckMemory(sizeof(double) * count, "The weights of the permutation method");
        double[] weights = new double[(int)Math.Min(count, Array.MaxLength)];
        for (int ticks = 0; ticks < weights.Length; ticks++)
        {
            budget.Tick("Preparing the clocks");
            double logPower = ticks == 0 ? 0 : ticks * Math.Log(mean);
            double weight = Math.Exp(logPower - mean - SpecialFunctions.LogGamma(ticks + 1));
            weights[ticks] = weight < Rounding.Negligible ? 0 : weight;
        }

        return weights;
    }

    /// <summary>The probability of 0, 1, … jumps by time 1. It is valid until the next call.</summary>
    /// <param name="spent">The rate that each jump takes from the total.</param>
    /// <param name="last">The number of jumps that stands for any more, too.</param>
    public ReadOnlySpan<double> Count(ReadOnlySpan<double> spent, int last)
    {
        SetShares(spent, last);
        Array.Clear(_afterTicks);
        Array.Clear(_atTimeOne);
        _afterTicks[1] = 1;

        // Only the registers from the lowest to the highest hold anything.
        int lowest = 1;
        int highest = 1;
        foreach (double weight in _tickWeights)
        {
            if (highest + s_width <= last + 1 && _afterTicks[highest + s_width - 1] != 0)
            {
                highest += s_width;
            }

            _clock.Count(highest - lowest + s_width);
            Tick(lowest, highest, weight);
            if (lowest < highest && new Vector<double>(_afterTicks, lowest) == Vector<double>.Zero)
            {
                lowest += s_width;
            }
        }

        return _atTimeOne.AsSpan(1, last + 1);
    }

    // The two shares are summed apart, since either may be too small to be had by subtraction.
    private void SetShares(ReadOnlySpan<double> spent, int last)
    {
        Array.Clear(_move);
        double left = 0;
        for (int made = spent.Length - 1; made >= 0; made--)
        {
            left += spent[made];
            _move[made + 1] = made < last ? left / _totalRate : 0;
        }

        double gone = 0;
        for (int made = 0; made < last; made++)
        {
            _stay[made + 1] = gone / _totalRate;
            gone += spent[made];
        }

        _stay[last + 1] = 1;
    }

    private void Tick(int lowest, int highest, double weight)
    {
        var negligible = new Vector<double>(Rounding.Negligible);
        for (int at = highest; at >= lowest; at -= s_width)
        {
            var before = new Vector<double>(_afterTicks, at);
            (new Vector<double>(_atTimeOne, at) + (before * weight)).CopyTo(_atTimeOne, at);
            Vector<double> stayed = before * new Vector<double>(_stay, at);
            Vector<double> arrived = new Vector<double>(_afterTicks, at - 1) * new Vector<double>(_move, at - 1);
            Vector<double> after = stayed + arrived;
            (after & Vector.AsVectorDouble(Vector.GreaterThan(after, negligible))).CopyTo(_afterTicks, at);
        }
    }
}
