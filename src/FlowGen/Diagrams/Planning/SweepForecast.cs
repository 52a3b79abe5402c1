namespace FlowGen.Diagrams;

/// <summary>Guesses the work that is left of a sweep from the size of its current layer.</summary>
internal sealed class SweepForecast
{
    /// <summary>
    /// The work, in words of children, that is foreseen at the widest layer of a sweep that takes two cores a second.
    /// </summary>
    public const double WorkPerSecond = 3e8;

    public const string TooLong = "It would take too long.";

    // Finding a child in its table costs about as much as this many of its words.
    private const double WordsPerLookUp = 6;

    // Looking further ahead would take quadratic time on a long network, whose later layers are taken as they come.
    private const int LayersCompared = 256;

    // With capacities of a few steps the layers soon level off. With real ratings hardly any two sums are equal, so
    // layers that have been growing are taken to grow as much again, up to a point.

    private const int LayersOfGrowth = 8;
    private const double MostGrowth = 12;

    private const int FewConfigurations = 1_000;

    private readonly SweepRule _rule;
    private readonly bool _hasRatings;
    private readonly int[] _counts;
    private readonly int[] _words;
    private readonly double[] _workPerParentFrom;

    public SweepForecast(SweepRule rule)
    {
        _counts = new int[rule.Variables.Length];
        _hasRatings = rule.Variables.Any(variable => variable.IsRating);
        int steps = rule.Variables.Length;
        _rule = rule;
        _words = [.. Enumerable.Range(0, steps + 1).Select(rule.Words)];
        _workPerParentFrom = new double[steps + 1];
        for (int layer = steps - 1; layer >= 0; layer--)
        {
            _workPerParentFrom[layer] = _workPerParentFrom[layer + 1] + WorkOfStep(layer, parents: 1);
        }
    }

    public double WorkOfStep(int layer, double parents) =>
        parents * _rule.Variables[layer].Values.Length * (_words[layer + 1] + WordsPerLookUp);

    /// <summary>
    /// The work from a layer on, which is asked of each in turn. A later layer with shorter configurations is taken to
    /// have fewer, in proportion.
    /// </summary>
    public double WorkLeft(int layer, int count)
    {
        _counts[layer] = count;
        if (count < FewConfigurations)
        {
            return count * _workPerParentFrom[layer];
        }

        int end = Math.Min(_rule.Variables.Length, layer + LayersCompared);
        double work = 0;
        double share = 1;
        for (int later = layer; later < end; later++)
        {
            share = Math.Min(share, (double)_words[later] / _words[layer]);
            work += WorkOfStep(later, share * count);
        }

        return GrowthAhead(layer) * (work + (share * count * _workPerParentFrom[end]));
    }

    private double GrowthAhead(int layer)
    {
        bool hasRoomToGrow = _hasRatings && layer >= LayersOfGrowth && layer + (2 * LayersOfGrowth) < _counts.Length;
        double growth = hasRoomToGrow ? (double)_counts[layer] / Math.Max(1, _counts[layer - LayersOfGrowth]) : 1;
        return Math.Min(Math.Max(growth, 1), MostGrowth);
    }
}
