using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Works the engine's sums out at once, for one vector of probabilities. A sweep then needs two layers and no diagram.
/// </summary>
internal sealed class Calculator(IEnumerable<double> probabilities, Budget budget) : Arithmetic
{
    // A list may take twice the room of its items.
    private const double BytesPerWire = 2 * sizeof(double);

    private readonly List<double> _wires = [1, .. probabilities];
    private double _sum;

    /// <summary>The products summed so far. No result has been rounded more than twice as often.</summary>
    public long TermCount { get; private set; }

    public double[] Read(Distribution distribution) => [.. distribution.Wires.Select(wire => _wires[wire])];

    /// <summary>The probability of each of a variable's values.</summary>
    public double[] ProbabilitiesOf(Variable variable) => Read(this.Distribute(variable));

    public override void Add(int left, int right)
    {
        _sum += _wires[left] * _wires[right];
        TermCount++;
    }

    public override int Close(bool isTotal = false)
    {
        budget.Tick("Folding");
        budget.CheckMemory(BytesPerWire * _wires.Count, "The folds");
        _wires.Add(isTotal ? 1 : _sum);
        _sum = 0;
        return _wires.Count - 1;
    }

    public override Distribution Sweep(SweepRule rule)
    {
        var sweep = new Sweep(rule, budget);
        foreach (Variable variable in rule.Variables)
        {
            TermCount += (long)sweep.Count * variable.Values.Length;
            sweep.Weigh(ProbabilitiesOf(variable));
        }

        return Store(sweep.Outcomes);
    }

    /// <summary>Puts what a finished sweep found on wires.</summary>
    public Distribution Store(Outcomes outcomes)
    {
        int first = _wires.Count;
        _wires.AddRange(outcomes.Masses);
        return Sorted(outcomes.Flows, Enumerable.Range(first, outcomes.Flows.Count));
    }
}
