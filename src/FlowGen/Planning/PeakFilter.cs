using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>
/// Quickly passes the sampled states that meet even the highest demand, as most do. It serves one thread.
/// </summary>
internal sealed class PeakFilter
{
    private readonly long _demand;
    private readonly RepairingFlow _flow;
    private readonly RepairingFlow.Checkpoint _allUp;

    public PeakFilter(Network network, long demand, Budget budget)
    {
        _demand = Math.Max(0, demand);
        _flow = new RepairingFlow(network, _demand, _demand, budget);
        _allUp = _flow.Save();
    }

    public bool Passes(int[] states)
    {
        _flow.Restore(_allUp);
        for (int component = 0; component < states.Length; component++)
        {
            _flow.Lower(component, states[component]);
        }

        return _flow.Solve() >= _demand;
    }
}
