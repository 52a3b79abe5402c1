namespace FlowGen.Simulation;

/// <summary>For each state of each component: how long it lasts, and where it can lead.</summary>
internal sealed class TransitionLaws
{
    private readonly int[] _offsets;
    private readonly ComponentProcess[] _processes;

    // These are laid out like the probabilities.
    private readonly double[] _scales;
    private readonly int[][] _targets;
    private readonly AliasTable _jumps;

    public TransitionLaws(Network network)
    {
        _offsets = network.Offsets;
        _processes = [.. network.Components.Select(component => component.RequiredProcess())];
        _scales = new double[network.Probabilities.Length];
        _targets = new int[_scales.Length][];
        double[][] rates = new double[_scales.Length][];
        foreach (Component component in network.Components)
        {
            double mean = MeanAtScaleOne(_processes[component.Index]);
            for (int state = 0; state < component.StateCount; state++)
            {
                int row = component.Offset + state;
                (int To, double Rate)[] ways = [.. component.Transitions(state)];
                _targets[row] = Array.ConvertAll(ways, way => way.To);
                rates[row] = Array.ConvertAll(ways, way => way.Rate);
                _scales[row] = 1 / (rates[row].Sum() * mean);
            }
        }

        _jumps = new AliasTable(rates);
    }

    public int TopState(int component) => _offsets[component + 1] - _offsets[component] - 1;

    public int DrawNextState(int component, int state, ref Xoshiro random)
    {
        int row = _offsets[component] + state;
        int[] targets = _targets[row];
        return targets[targets.Length == 1 ? 0 : _jumps.Draw(row, ref random)];
    }

    /// <summary>Infinite for a state that is never left.</summary>
    public double DrawHoldingTime(int component, int state, ref Xoshiro random)
    {
        double scale = _scales[_offsets[component] + state];
        if (double.IsInfinity(scale))
        {
            return scale;
        }

        ComponentProcess process = _processes[component];
        double atScaleOne = process.Holding switch
        {
            HoldingTime.Exponential => random.Exponential(),
            HoldingTime.Weibull => Math.Pow(random.Exponential(), 1 / process.Shape),
            _ => random.Gamma(process.Shape),
        };
        return scale * atScaleOne;
    }

    private static double MeanAtScaleOne(ComponentProcess process) =>
        process.Holding == HoldingTime.Weibull
            ? Math.Exp(SpecialFunctions.LogGamma(1 + (1 / process.Shape)))
            : process.Shape;
}
