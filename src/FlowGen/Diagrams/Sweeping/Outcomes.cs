using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>The flows that a sweep has decided, numbered in order of arrival, with the probability of each.</summary>
internal sealed class Outcomes
{
    private readonly Dictionary<long, int> _indexOf = [];
    private CompensatedSum[] _masses = new CompensatedSum[8];
    private (long Flow, int Index) _last = (SweepRule.Open, 0);

    public List<long> Flows { get; } = [];

    public int IndexOf(long flow)
    {
        if (flow != _last.Flow && !_indexOf.TryGetValue(_last.Flow = flow, out _last.Index))
        {
            _indexOf.Add(flow, _last.Index = Flows.Count);
            Flows.Add(flow);
            if (Flows.Count > _masses.Length)
            {
                Array.Resize(ref _masses, 2 * Flows.Count);
            }
        }

        return _last.Index;
    }

    public void Add(int index, double mass) => _masses[index].Add(mass);

    public double Mass(int index) => _masses[index].Value;
}
