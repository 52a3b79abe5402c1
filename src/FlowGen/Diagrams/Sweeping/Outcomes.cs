using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>The flows that a sweep has decided, numbered in order of arrival, with the probability of each.</summary>
internal sealed class Outcomes
{
    private readonly Dictionary<long, int> _indexOf = [];
    private CompensatedSum[] _masses = new CompensatedSum[8];

    // Neighbouring children mostly have the same flow.
    private long _lastFlow = SweepRule.Open;
    private int _lastIndex;

    public List<long> Flows { get; } = [];

    public double[] Masses => [.. Flows.Select((_, index) => Mass(index))];

    public int IndexOf(long flow)
    {
        if (flow != _lastFlow)
        {
            _lastFlow = flow;
            _lastIndex = _indexOf.TryGetValue(flow, out int known) ? known : Append(flow);
        }

        return _lastIndex;
    }

    public void Add(int index, double mass) => _masses[index].Add(mass);

    public double Mass(int index) => _masses[index].Value;

    private int Append(long flow)
    {
        _indexOf.Add(flow, Flows.Count);
        Flows.Add(flow);
        if (Flows.Count > _masses.Length)
        {
            Array.Resize(ref _masses, 2 * Flows.Count);
        }

        return Flows.Count - 1;
    }
}
