using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>The distribution of the sum of the components' states, and that of the states given their sum.</summary>
internal sealed class SumDistribution
{
    private const int TermsPerTick = 256;

    private readonly Network _network;

    // _suffix[i][s] is the probability that the components from i on sum to s.
    private readonly double[][] _suffix;

    public SumDistribution(Network network, Budget budget)
    {
        int count = network.Components.Length;
        budget.CheckMemory(
            sizeof(double) / 2.0 * count * network.Probabilities.Length,
            "The distributions of the sums"
        );
        _network = network;
        _suffix = new double[count + 1][];
        _suffix[count] = [1];
        for (int i = count - 1; i >= 0; i--)
        {
            _suffix[i] = Convolve(network.Components[i], _suffix[i + 1], budget);
        }
    }

    /// <summary>The probability of each sum.</summary>
    public double[] Probabilities => _suffix[0];

    public void DrawStates(int sum, int[] states, ref Xoshiro random)
    {
        for (int i = 0; i < states.Length; i++)
        {
            states[i] = DrawState(i, sum, ref random);
            sum -= states[i];
        }
    }

    private static double[] Convolve(Component component, double[] rest, Budget budget)
    {
        double[] sums = new double[rest.Length + component.TopState];
        for (int state = 0; state <= component.TopState; state++)
        {
            budget.Tick("Summing the states", 1 + (rest.Length / TermsPerTick));
            double probability = component.Probabilities[state];
            for (int sum = 0; sum < rest.Length; sum++)
            {
                sums[sum + state] += probability * rest[sum];
            }
        }

        return sums;
    }

    /// <summary>Draws a component's state, given the sum of it and those after it.</summary>
    private int DrawState(int component, int sum, ref Xoshiro random)
    {
        ReadOnlySpan<double> probabilities = _network.Components[component].Probabilities.AsSpan();
        double[] rest = _suffix[component + 1];
        double left = random.Uniform() * _suffix[component][sum];
        int lowest = Math.Max(0, sum - rest.Length + 1);

        // If rounding leaves something over, the last state that is possible takes it.
        int chosen = lowest;
        for (int state = Math.Min(sum, probabilities.Length - 1); state >= lowest && left >= 0; state--)
        {
            double weight = probabilities[state] * rest[sum - state];
            chosen = weight > 0 ? state : chosen;
            left -= weight;
        }

        return chosen;
    }
}
