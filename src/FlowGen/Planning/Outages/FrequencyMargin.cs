namespace FlowGen.Planning;

/// <summary>
/// Bounds what failing states of a known total probability can add to the frequency, or take from it.
/// </summary>
/// <remarks>
/// They add the mean of their weight g, a sum over the components. Its largest value, with all of them down, is far too
/// unlikely to matter. By Jensen's inequality, states of probability p add at most p (ln E[exp θg] + ln 1/p) / θ for
/// any θ above 0.
/// </remarks>
internal sealed class FrequencyMargin
{
    // The values of θ are these powers of two over the largest weight of a component.
    private const int LeastPower = -4;
    private const int Powers = 14;

    private readonly Tail _gain;
    private readonly Tail _loss;

    public FrequencyMargin(SteadyState steady)
    {
        _gain = new Tail(steady, sign: 1);
        _loss = new Tail(steady, sign: -1);
    }

    /// <summary>The least and the most that any state weighs.</summary>
    public Interval Weights => new(-_loss.Largest, _gain.Largest);

    public double MostAdded(double probability) => _gain.Bound(probability);

    public double MostTaken(double probability) => _loss.Bound(probability);

    private sealed class Tail
    {
        private readonly (double Theta, double LogMean)[] _moments;

        public Tail(SteadyState steady, int sign)
        {
            (double Probability, double Weight)[] StatesOf(Component component) =>
                [
                    .. Enumerable
                        .Range(component.Offset, component.StateCount)
                        .Select(at => (steady.Probabilities[at], sign * steady.WeightAt(at))),
                ];

            (double Probability, double Weight)[][] components = [.. steady.Network.Components.Select(StatesOf)];
            double[] largest = Array.ConvertAll(components, states => Math.Max(0, states.Max(state => state.Weight)));
            double LogMean(double theta) =>
                components.Sum(states =>
                    Math.Log(states.Sum(state => state.Probability * Math.Exp(theta * state.Weight)))
                );

            Largest = largest.Sum();
            IEnumerable<double> thetas = Enumerable
                .Range(LeastPower, Powers)
                .Select(power => Math.ScaleB(1, power) / largest.Max());
            _moments = Largest == 0 ? [] : [.. thetas.Select(theta => (theta, Math.Max(0, LogMean(theta))))];
        }

        public double Largest { get; }

        // With the logarithm held at 1 or more, the bound rises with the probability, so it holds for any less.
        public double Bound(double probability)
        {
            if (probability <= 0)
            {
                return 0;
            }

            double surprise = Math.Max(1, -Math.Log(probability));
            double weight = Largest;
            foreach ((double theta, double logMean) in _moments)
            {
                weight = Math.Min(weight, (logMean + surprise) / theta);
            }

            return probability * weight;
        }
    }
}
