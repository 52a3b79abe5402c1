using FlowGen.Execution;

namespace FlowGen.Processes;

/// <summary>
/// A continuous-time Markov chain that starts in its top state. Its transition matrix is built from a short step by
/// repeated squaring, with sums and products of non-negative numbers only. So stiff rates cost a few more squarings,
/// and no accuracy.
/// </summary>
internal sealed class MarkovChain
{
    // 2^2200 steps outlast any rate that a double can hold.
    private const int SquaringsForEver = 2200;

    // Beyond the terms that reach every state: 1 / 18! is below the precision of a double.
    private const int TermsToConverge = 18;

    private readonly int _count;
    private readonly double[][] _rates;
    private readonly double[] _leaving;

    private MarkovChain(int count, Func<int, int, double> rate)
    {
        _count = count;
        _rates = [.. States.Select(from => States.Select(to => rate(from, to)).ToArray())];
        _leaving = [.. _rates.Select(row => row.Sum())];
    }

    /// <summary>Whether the chain can always return to its top state, so that it never settles below it.</summary>
    public bool AlwaysRecovers
    {
        get
        {
            bool[] visited = ReachFromTop((from, to) => _rates[from][to] > 0);
            bool[] recovers = ReachFromTop((to, from) => _rates[from][to] > 0);
            return _leaving[Top] > 0 && States.All(state => recovers[state] || !visited[state]);
        }
    }

    private int Top => _count - 1;

    private IEnumerable<int> States => Enumerable.Range(0, _count);

    public static MarkovChain Of(ComponentProcess process, int stateCount) =>
        new(stateCount, (from, to) => process.Rate(from, to, stateCount));

    /// <summary>The distribution of the state at a time.</summary>
    public double[] At(double time, Budget budget)
    {
        double fastest = _leaving.Max();
        if (fastest == 0 || time == 0)
        {
            return [.. States.Select(state => state == Top ? 1.0 : 0)];
        }

        (double jumps, int squarings) = SplitIntoSteps(fastest, time);
        StochasticMatrix transition = ShortStep(fastest, jumps, budget);
        for (int done = 0; done < squarings; done++)
        {
            StochasticMatrix shorter = transition;
            transition = shorter.Times(shorter, divisor: 1, budget);
            transition.Normalise();
            if (transition.Matches(shorter))
            {
                break;
            }
        }

        return transition.Probabilities(Top);
    }

    /// <summary>The distribution of the lowest state visited up to a time.</summary>
    public double[] MinimumUpTo(double time, Budget budget)
    {
        // If the only way up is from state 0, the minimum is the state of a chain that stays there.
        bool risesOnlyFromZero = States.Skip(1).All(from => _rates[from].Skip(from).All(rate => rate == 0));
        if (risesOnlyFromZero)
        {
            return AbsorbedBelow(1).At(time, budget);
        }

        double[] minimum = new double[_count];
        double fellBelowNext = 1;
        double stayedAtNext = 0;
        for (int state = Top; state >= 0; state--)
        {
            double[] stopped = state == 0 ? [0, 1] : AbsorbedBelow(state).At(time, budget);
            double fellBelow = stopped[0];
            double stayed = stopped.Skip(1).Sum();

            // Of the two differences that give this probability, take that of the smaller numbers.
            minimum[state] = Math.Max(0, stayed < fellBelowNext ? stayed - stayedAtNext : fellBelowNext - fellBelow);
            fellBelowNext = fellBelow;
            stayedAtNext = stayed;
        }

        return minimum;
    }

    /// <summary>Halves the time until at most one jump is expected in it, even at the fastest rate.</summary>
    private static (double Jumps, int Squarings) SplitIntoSteps(double fastest, double time)
    {
        if (double.IsPositiveInfinity(time))
        {
            return (1, SquaringsForEver);
        }

        if (fastest * time <= 1)
        {
            return (fastest * time, 0);
        }

        // The product itself may overflow.
        int rateBits = Math.ILogB(fastest);
        int timeBits = Math.ILogB(time);
        double mantissa = Math.ScaleB(fastest, -rateBits) * Math.ScaleB(time, -timeBits);
        int mantissaBits = Math.ILogB(mantissa) + 1;
        return (Math.ScaleB(mantissa, -mantissaBits), rateBits + timeBits + mantissaBits);
    }

    /// <summary>Uniformisation: every state jumps at the fastest rate, though some jumps lead back to it.</summary>
    private StochasticMatrix ShortStep(double fastest, double jumps, Budget budget)
    {
        var jump = new StochasticMatrix(_count);
        foreach (int from in States)
        {
            foreach (int to in States)
            {
                double rate = from == to ? fastest - _leaving[from] : _rates[from][to];
                jump[from][to] = StochasticMatrix.One * rate / fastest * jumps;
            }
        }

        // The exponential series, by Horner's rule.
        var step = new StochasticMatrix(_count);
        step.AddIdentity();
        for (int term = _count + TermsToConverge; term > 0; term--)
        {
            step = jump.Times(step, divisor: term, budget);
            step.AddIdentity();
        }

        step.Normalise();
        return step;
    }

    /// <summary>The chain in which the states below the given one are a single state 0 that is never left.</summary>
    private MarkovChain AbsorbedBelow(int lowest)
    {
        int dropped = lowest - 1;
        double Rate(int from, int to)
        {
            if (from == 0)
            {
                return 0;
            }

            double[] row = _rates[from + dropped];
            return to == 0 ? row.Take(lowest).Sum() : row[to + dropped];
        }

        return new MarkovChain(_count - dropped, Rate);
    }

    private bool[] ReachFromTop(Func<int, int, bool> leads)
    {
        bool[] reached = new bool[_count];
        reached[Top] = true;
        var pending = new Stack<int>([Top]);
        while (pending.TryPop(out int state))
        {
            foreach (int next in States.Where(next => !reached[next] && leads(state, next)))
            {
                reached[next] = true;
                pending.Push(next);
            }
        }

        return reached;
    }
}
