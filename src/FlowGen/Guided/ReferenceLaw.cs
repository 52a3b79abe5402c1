namespace FlowGen.Guided;

/// <summary>
/// The probabilities that a guided diagram's threats are worked out for: the declared ones, with those of the lower
/// states times a headroom. For other probabilities, the threats are scaled up by how much worse those can be.
/// </summary>
internal sealed class ReferenceLaw
{
    // With a lowest state that never happens, no factor would cover probabilities under which it does.
    private const double LeastProbability = 1e-30;

    private readonly int[] _offsets;
    private readonly double[] _inverseAtMost;

    public ReferenceLaw(ReadOnlySpan<double> declared, int[] offsets, double headroom)
    {
        _offsets = offsets;
        _inverseAtMost = new double[declared.Length];
        Probabilities = new double[declared.Length];
        for (int component = 1; component < offsets.Length; component++)
        {
            int top = offsets[component] - 1;
            double atMost = 0;
            double added = 0;
            for (int at = offsets[component - 1]; at < top; at++)
            {
                double wanted = Math.Max(LeastProbability, headroom * declared[at]);
                Probabilities[at] = Math.Min(wanted, Math.Max(0, 1 - atMost));
                added += Probabilities[at] - declared[at];
                atMost += Probabilities[at];
                _inverseAtMost[at] = 1 / atMost;
            }

            Probabilities[top] = Math.Max(0, declared[top] - added);
        }
    }

    public double[] Probabilities { get; }

    /// <summary>
    /// The most by which any failure can be likelier under other probabilities: the product over the components of how
    /// much likelier being at or below some state is, if it is.
    /// </summary>
    public double WorstFactor(ReadOnlySpan<double> probabilities)
    {
        int[] offsets = _offsets;
        double[] inverseAtMost = _inverseAtMost;
        double product = 1;
        for (int component = 1; component < offsets.Length; component++)
        {
            double atMost = 0;
            double worst = 1;
            for (int at = offsets[component - 1]; at < offsets[component] - 1; at++)
            {
                atMost += probabilities[at];
                double factor = atMost * inverseAtMost[at];
                worst = factor > worst ? factor : worst;
            }

            product *= worst;
        }

        return product;
    }
}
