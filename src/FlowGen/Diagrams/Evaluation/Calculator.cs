using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>Works the engine's sums out at once, for the declared probabilities. A sweep then needs two layers and no diagram.</summary>
internal sealed class Calculator(Network network, Budget budget) : Arithmetic
{
    private readonly List<double> _slots = [1, .. network.Probabilities];
    private double _sum;

    public static FlowDistribution Solve(Network network, FlowWindow window, Budget budget)
    {
        var calculator = new Calculator(network, budget);
        Distribution flow = ExactEngine.Run(network, window, calculator, budget);
        return new FlowDistribution(flow.Values, calculator.Read(flow));
    }

    public double[] Read(Distribution distribution) => [.. distribution.Slots.Select(slot => _slots[slot])];

    public override void Add(int left, int right) => _sum += _slots[left] * _slots[right];

    public override int Close(bool isTotal = false)
    {
        budget.Tick("Folding");
        budget.CheckMemory(2.0 * sizeof(double) * _slots.Count, "The folds");
        _slots.Add(isTotal ? 1 : _sum);
        _sum = 0;
        return _slots.Count - 1;
    }

    public override Distribution Sweep(SweepRule rule)
    {
        var sweep = new Sweep(rule, budget);
        foreach (Variable variable in rule.Variables)
        {
            sweep.Weigh(Read(this.Distribute(variable)));
        }

        int first = _slots.Count;
        _slots.AddRange(sweep.Outcomes.Flows.Select((_, outcome) => sweep.Outcomes.Mass(outcome)));
        return Sorted(sweep.Outcomes.Flows, Enumerable.Range(first, _slots.Count - first));
    }
}
