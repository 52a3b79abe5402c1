using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Works the engine's sums out at once, for the declared probabilities. A sweep then needs two layers and no diagram.</summary>
internal sealed class Calculator(Network network, Budget budget) : Arithmetic
{
    private readonly List<double> _wires = [1, .. network.Probabilities];
    private double _sum;

    public static FlowDistribution Solve(Network network, FlowWindow window, Budget budget)
    {
        var calculator = new Calculator(network, budget);
        Distribution flow = ExactEngine.Run(network, window, calculator, budget);
        return new FlowDistribution(flow.Values, calculator.Read(flow));
    }

    public double[] Read(Distribution distribution) => [.. distribution.Wires.Select(wire => _wires[wire])];

    /// <summary>The probability of each of a variable's values.</summary>
    public double[] ProbabilitiesOf(Variable variable) => Read(this.Distribute(variable));

    public override void Add(int left, int right) => _sum += _wires[left] * _wires[right];

    public override int Close(bool isTotal = false)
    {
        budget.Tick("Folding");
        budget.CheckMemory(2.0 * sizeof(double) * _wires.Count, "The folds");
        _wires.Add(isTotal ? 1 : _sum);
        _sum = 0;
        return _wires.Count - 1;
    }

    public override Distribution Sweep(SweepRule rule)
    {
        var sweep = new Sweep(rule, budget);
        foreach (Variable variable in rule.Variables)
        {
            sweep.Weigh(ProbabilitiesOf(variable));
        }

        int first = _wires.Count;
        _wires.AddRange(sweep.Outcomes.Masses);
        return Sorted(sweep.Outcomes.Flows, Enumerable.Range(first, _wires.Count - first));
    }
}
