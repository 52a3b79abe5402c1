namespace FlowGen.Planning;

/// <summary>
/// Bounds what rare states can add to the mean of a sum g, which has a weight for each component's state.
/// </summary>
/// <remarks>
/// The largest value of g, with everything down, is far too unlikely to matter. By Jensen's inequality, g averages at
/// most (ln E[exp θg] + ln 1/p) / θ over any states of probability p, for any θ above 0.
/// </remarks>
internal sealed class SumTail
{
    // The values of θ are these powers of two over the largest weight.
    private const int LeastPower = -4;
    private const int Powers = 14;

    private readonly (double Theta, double LogMean)[] _moments;

    /// <summary>Takes the probabilities and the weights, both laid out like the network's probabilities.</summary>
    public SumTail(Network network, IReadOnlyList<double> probabilities, double[] weights)
    {
        IEnumerable<int> StatesOf(Component component) =>
            Enumerable.Range(component.Offset, component.StateCount).Where(at => probabilities[at] > 0);

        int[][] components = [.. network.Components.Select(component => StatesOf(component).ToArray())];
        double[] largest = Array.ConvertAll(components, states => Math.Max(0, states.Max(at => weights[at])));
        double LogMean(double theta) =>
            components.Sum(states => Math.Log(states.Sum(at => probabilities[at] * Math.Exp(theta * weights[at]))));

        Largest = largest.Sum();
        IEnumerable<double> thetas = Enumerable
            .Range(LeastPower, Powers)
            .Select(power => Math.ScaleB(1, power) / largest.Max());
        _moments = Largest == 0 ? [] : [.. thetas.Select(theta => (theta, Math.Max(0, LogMean(theta))))];
    }

    /// <summary>No state's sum is above this.</summary>
    public double Largest { get; }

    /// <summary>The most that the sum can average over states of this probability.</summary>
    public double MostOver(double probability)
    {
        double surprise = Math.Max(1, -Math.Log(probability));
        double most = Largest;
        foreach ((double theta, double logMean) in _moments)
        {
            most = Math.Min(most, (logMean + surprise) / theta);
        }

        return most;
    }

    /// <summary>The most that states of at most this probability add to the mean.</summary>
    /// <remarks>
    /// With the logarithm held at 1 or more it rises with the probability, and so it holds for any less.
    /// </remarks>
    public double MostAdded(double probability) => probability <= 0 ? 0 : probability * MostOver(probability);
}
