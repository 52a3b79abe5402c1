using System.Collections.Immutable;

namespace FlowGen.Structure;

/// <summary>Adds risks to a solver that knows none: a struck risk holds its members in their lowest state.</summary>
internal sealed class RiskSolver(Network network, FlowSolver inner, SolverClock clock) : FlowSolver(network, clock)
{
    private const int Struck = 0;
    private const int Clear = 1;

    private readonly ImmutableArray<Component> _components = network.Components;
    private readonly Component[] _risks = [.. network.Components.Where(c => c.Kind == ComponentKind.Risk)];
    private readonly int[] _held = new int[network.Components.Length];
    private readonly int[] _heldFloor = new int[network.Components.Length];
    private readonly int[] _support = new int[network.Components.Length];
    private readonly Marks _listed = new(network.Components.Length);

    public override long Solve(ReadOnlySpan<int> states, long enough = long.MaxValue)
    {
        HoldDown(states, _held);
        return inner.Solve(_held, enough);
    }

    public override long SolveAbove(ReadOnlySpan<int> lower, ReadOnlySpan<int> upper, long enough)
    {
        HoldDown(lower, _heldFloor);
        HoldDown(upper, _held);
        return inner.SolveAbove(_heldFloor, _held, enough);
    }

    public override int FindTightCut(Span<int> components)
    {
        int members = inner.FindTightCut(components);
        int count = members;
        _listed.Clear();
        foreach (int member in components.Slice(0, members))
        {
            foreach (int risk in _components[member].Risks)
            {
                if (_held[risk] == Struck && !_listed.Has(risk))
                {
                    _listed.Add(risk);
                    components[count++] = risk;
                }
            }
        }

        return count;
    }

    public override void LowerToSupport(Span<int> states, ReadOnlySpan<int> floor)
    {
        HoldDown(floor, _heldFloor);
        _held.CopyTo(_support, 0);
        inner.LowerToSupport(_support, _heldFloor);
        for (int component = 0; component < states.Length; component++)
        {
            states[component] = Math.Max(floor[component], _support[component]);
        }

        foreach (Component risk in _risks)
        {
            foreach (int member in risk.Members)
            {
                if (_support[member] > 0)
                {
                    states[risk.Index] = Clear;
                    break;
                }
            }
        }
    }

    private void HoldDown(ReadOnlySpan<int> states, int[] held)
    {
        states.CopyTo(held);
        foreach (Component risk in _risks)
        {
            if (states[risk.Index] == Struck)
            {
                foreach (int member in risk.Members)
                {
                    held[member] = 0;
                }
            }
        }
    }
}
