using FlowGen.Execution;

namespace FlowGen.Diagrams;

internal enum CircuitStage
{
    Fold,
    Layer,
    Join,
}

/// <summary>What the gates from <paramref name="FirstGate"/> on are for.</summary>
internal readonly record struct CircuitSection(int FirstGate, CircuitStage Stage, Variable? Variable);

/// <summary>Records the engine's sums as a <see cref="Circuit"/>.</summary>
internal sealed class CircuitBuilder(Network network, Budget budget, int extraInputs = 0) : Arithmetic
{
    // The lists, their growth, and the pruned copy and tape made from them.
    private const int BytesPerFactor = 24;

    private readonly List<int> _starts = [0];
    private readonly List<int> _factors = [];
    private readonly List<int> _totals = [];
    private readonly int _firstGate = FirstInput + network.Probabilities.Length + extraInputs;

    /// <summary>A sweep is given up as soon as it is foreseen to take more work than this.</summary>
    public double WorkLimit { get; init; } = double.PositiveInfinity;

    public List<CircuitSection> Sections { get; } = [];

    public Circuit Build(FlowWindow window) => Finish(ExactEngine.Run(network, window, this, budget));

    public Circuit Finish(Distribution output) =>
        new(_firstGate - FirstInput, [.. _starts], [.. _factors], [.. _totals], output);

    public override void Add(int left, int right)
    {
        _factors.Add(left);
        _factors.Add(right);
    }

    public override int Close(bool isTotal = false)
    {
        int gate = _starts.Count - 1;
        _starts.Add(_factors.Count);
        if (isTotal)
        {
            _totals.Add(gate);
        }

        budget.CheckMemory((double)BytesPerFactor * _factors.Count, "The diagram");
        return _firstGate + gate;
    }

    public override void Begin(CircuitStage stage, Variable? variable) =>
        Sections.Add(new CircuitSection(_starts.Count - 1, stage, variable));

    public override Distribution Sweep(SweepRule rule)
    {
        var sweep = new Sweep(rule, budget);
        int[][] layers = Record(sweep, rule);
        List<long> flows = sweep.Outcomes.Flows;
        int root = DiagramReducer.Reduce(layers, rule.Variables, budget);

        // The wires of the outcomes come first, then those of the layer's nodes.
        int[] wires = [.. flows.Select((_, outcome) => outcome == ~root ? One : DiagramLayer.Unreached), One];
        for (int step = 0; step < layers.Length; step++)
        {
            budget.Check();
            int[] probabilities = this.Distribute(rule.Variables[step]).Wires;
            Begin(CircuitStage.Layer, rule.Variables[step]);
            bool isLast = step == layers.Length - 1;
            int nodesBelow = isLast ? 0 : layers[step + 1].Length / rule.Variables[step + 1].Values.Length;
            wires = new DiagramLayer(this, probabilities, flows.Count).Add(layers[step], wires, nodesBelow);
        }

        return Sorted(flows, wires);
    }

    private int[][] Record(Sweep sweep, SweepRule rule)
    {
        SweepForecast? forecast = double.IsPositiveInfinity(WorkLimit) ? null : new SweepForecast(rule);
        int[][] layers = new int[rule.Variables.Length][];
        double work = 0;
        for (int step = 0; step < layers.Length; step++)
        {
            if (work + forecast?.WorkLeft(step, sweep.Count) > WorkLimit)
            {
                throw budget.Exceeded(SweepForecast.TooLong);
            }

            work += forecast?.WorkOfStep(step, sweep.Count) ?? 0;
            layers[step] = sweep.Record();
        }

        return layers;
    }
}
