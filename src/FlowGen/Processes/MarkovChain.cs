namespace FlowGen.Processes;

/// <summary>
/// A continuous-time Markov chain that starts in its top state. Its transition matrix is built from a short step by repeated
/// squaring, with sums and products of non-negative numbers only. So stiff rates cost a few more squarings, and no accuracy.
/// </summary>
internal sealed class MarkovChain(double[,] rates)
{
    // 2^1000 steps are as good as forever.
    private const int MostSquarings = 1000;

    private readonly int _count = rates.GetLength(0);

    public static MarkovChain Of(ComponentProcess process, int stateCount) =>
        new(Matrix(stateCount, (from, to) => process.Rate(from, to, stateCount)));

    public double[] At(double time)
    {
        double[] leaving =
        [
            .. Enumerable.Range(0, _count).Select(from => Enumerable.Range(0, _count).Sum(to => rates[from, to])),
        ];
        double fastest = leaving.Max();
        double steps = fastest == 0 ? 0 : fastest * time;
        int squarings = steps <= 1 ? 0 : Math.Min(MostSquarings, Math.ILogB(Math.Min(steps, double.MaxValue)) + 1);
        double step = Math.Min(1, Math.ScaleB(steps, -squarings));

        // Uniformisation: the series of exp(step × jump), with enough terms to reach every state and then converge.
        double[,] jump = Matrix(_count, (from, to) =>
            steps == 0 ? 0 : step * (from == to ? fastest - leaving[from] : rates[from, to]) / fastest
        );
        double[,] transition = Matrix(_count, (from, to) => from == to ? 1 : 0);
        for (int term = _count + 18; term > 0; term--)
        {
            double[,] product = Multiply(jump, transition);
            transition = Matrix(_count, (from, to) => (from == to ? 1 : 0) + (product[from, to] / term));
        }

        for (Normalise(transition); squarings > 0; squarings--)
        {
            Normalise(transition = Multiply(transition, transition));
        }

        return [.. Enumerable.Range(0, _count).Select(to => transition[_count - 1, to])];
    }

    /// <summary>The distribution of the lowest state visited up to a time.</summary>
    public double[] MinimumUpTo(double time)
    {
        if (
            Enumerable
                .Range(1, _count - 1)
                .All(from => Enumerable.Range(from, _count - from).All(to => rates[from, to] == 0))
        )
        {
            // The only way up is from state 0, after which the minimum is settled.
            return Absorbing(1).At(time);
        }

        double[] minimum = new double[_count];
        (double Below, double Above) higher = (1, 0);
        for (int state = _count - 1; state >= 0; state--)
        {
            double[] stopped = state == 0 ? [0, 1] : Absorbing(state).At(time);
            double below = stopped[0];
            double above = stopped.Skip(1).Sum();

            // Of the two differences that give this probability, take that of the smaller numbers.
            minimum[state] = Math.Max(0, above < higher.Below ? above - higher.Above : higher.Below - below);
            higher = (below, above);
        }

        return minimum;
    }

    private static double[,] Matrix(int count, Func<int, int, double> entry)
    {
        double[,] matrix = new double[count, count];
        for (int from = 0; from < count; from++)
        {
            for (int to = 0; to < count; to++)
            {
                matrix[from, to] = entry(from, to);
            }
        }

        return matrix;
    }

    // The chain in which the states below the given one are a single state 0 that is never left.
    private MarkovChain Absorbing(int state) => new(Matrix(_count - state + 1, (from, to) => from == 0 ? 0
                : to > 0 ? rates[from + state - 1, to + state - 1]
                : Enumerable.Range(0, state).Sum(below => rates[from + state - 1, below])));

    private double[,] Multiply(double[,] a, double[,] b)
    {
        double[,] product = new double[_count, _count];
        for (int from = 0; from < _count; from++)
        {
            for (int via = 0; via < _count; via++)
            {
                for (int to = 0; to < _count && a[from, via] != 0; to++)
                {
                    product[from, to] += a[from, via] * b[via, to];
                }
            }
        }

        return product;
    }

    // Left alone, the rounding error in a row's sum would double with every squaring.
    private void Normalise(double[,] matrix)
    {
        for (int from = 0; from < _count; from++)
        {
            double sum = 0;
            for (int to = 0; to < _count; to++)
            {
                sum += matrix[from, to];
            }

            for (int to = 0; to < _count; to++)
            {
                matrix[from, to] /= sum;
            }
        }
    }
}
