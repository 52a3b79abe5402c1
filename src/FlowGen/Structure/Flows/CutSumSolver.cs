using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>The flow of a cut system: the least sum of capacities over a cut.</summary>
internal sealed class CutSumSolver : FlowSolver
{
    private readonly int[][] _cuts;
    private readonly Adjacency _cutsOf;
    private readonly long[] _sums;
    private long _flow;

    public CutSumSolver(Network network, SolverClock clock)
        : base(network, clock)
    {
        _cuts = [.. network.Cuts.Select(cut => cut.ToArray())];
        _cutsOf = new Adjacency(
            network.Components.Length,
            [.. _cuts.SelectMany((cut, index) => cut.Select(component => (component, index)))]
        );
        _sums = new long[_cuts.Length];
    }

    public override long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue)
    {
        Clock.Count(_cutsOf.Items.Length);
        _flow = enough;
        for (int cut = 0; cut < _cuts.Length; cut++)
        {
            long sum = 0;
            foreach (int component in _cuts[cut])
            {
                sum += Capacity(component, states[component]);
            }

            _sums[cut] = sum;
            _flow = Math.Min(_flow, sum);
        }

        return _flow;
    }

    public override int FindTightCut(Span<int> components)
    {
        int[] cut = _cuts[Array.IndexOf(_sums, _flow)];
        cut.CopyTo(components);
        return cut.Length;
    }

    // Each component in turn gives up what all its cuts can spare.
    public override void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor)
    {
        for (int component = 0; component < states.Length; component++)
        {
            long capacity = Capacity(component, states[component]);
            long slack = capacity;
            foreach (int cut in _cutsOf[component])
            {
                slack = Math.Min(slack, _sums[cut] - _flow);
            }

            states[component] = StateFor(component, capacity - slack, floor[component]);
            long givenUp = capacity - Capacity(component, states[component]);
            foreach (int cut in _cutsOf[component])
            {
                _sums[cut] -= givenUp;
            }
        }
    }
}
