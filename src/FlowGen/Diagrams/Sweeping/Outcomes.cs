namespace FlowGen.Diagrams;

/// <summary>The flows that a sweep has decided, numbered in order of arrival, with the probability of each.</summary>
internal sealed class Outcomes
{
    private readonly Dictionary<long, int> _indexOf = [];
    private readonly List<(double Sum, double Error)> _masses = [];
    private (long Flow, int Index) _last = (SweepRule.Open, 0);

    public List<long> Flows { get; } = [];

    public int IndexOf(long flow)
    {
        if (flow != _last.Flow && !_indexOf.TryGetValue(_last.Flow = flow, out _last.Index))
        {
            _indexOf.Add(flow, _last.Index = Flows.Count);
            Flows.Add(flow);
            _masses.Add(default);
        }

        return _last.Index;
    }

    // Millions of tiny terms land on each flow, so the sum is compensated.
    public void Add(int index, double mass)
    {
        (double sum, double error) = _masses[index];
        double term = mass - error, total = sum + term;
        _masses[index] = (total, total - sum - term);
    }

    public double Mass(int index) => _masses[index].Sum;
}
