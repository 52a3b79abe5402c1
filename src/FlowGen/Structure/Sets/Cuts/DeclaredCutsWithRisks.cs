using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The minimal cuts of a cut system with risks. Each is a minimal way to bring down the first declared cut that it
/// brings down, so those ways are the candidates.
/// </summary>
internal sealed class DeclaredCutsWithRisks(Network network, CutLimits limits) : SetSearch
{
    private readonly int[] _candidate = new int[network.Components.Length];

    // For each member, how many of the candidate's components take it down.
    private readonly int[] _reasons = new int[network.Components.Length];
    private readonly long _size = network.Cuts.Sum(cut => (long)cut.Length);
    private TransversalSearch? _ways;
    private int _cut;

    public override bool MoveNext()
    {
        while (_cut < network.Cuts.Length)
        {
            _ways ??= TransversalSearch.WaysDown(
                network,
                network.Cuts[_cut],
                limits.Budget,
                CutLimits.Stage,
                limits.MaxOrder
            );
            while (_ways.MoveNext())
            {
                if (IsResult(_candidate.AsSpan(0, _ways.Write(_candidate))))
                {
                    return true;
                }
            }

            _ways = null;
            _cut++;
        }

        return false;
    }

    public override int Write(int[] members) => _ways!.Write(members);

    private bool IsResult(ReadOnlySpan<int> candidate)
    {
        Count(candidate, +1);
        bool isResult = FirstCutDown() == _cut;
        for (int i = 0; isResult && i < candidate.Length; i++)
        {
            Count(candidate.Slice(i, 1), -1);
            isResult = FirstCutDown() == Topology.None;
            Count(candidate.Slice(i, 1), +1);
        }

        Count(candidate, -1);
        return isResult;
    }

    private void Count(ReadOnlySpan<int> lost, int change)
    {
        foreach (int component in lost)
        {
            _reasons[component] += change;
            foreach (int member in network.Components[component].Members)
            {
                _reasons[member] += change;
            }
        }
    }

    private int FirstCutDown()
    {
        limits.TickTrial(_size);
        for (int cut = 0; cut < network.Cuts.Length; cut++)
        {
            if (IsDown(network.Cuts[cut].AsSpan()))
            {
                return cut;
            }
        }

        return Topology.None;
    }

    private bool IsDown(ReadOnlySpan<int> cut)
    {
        foreach (int member in cut)
        {
            if (_reasons[member] == 0)
            {
                return false;
            }
        }

        return true;
    }
}
