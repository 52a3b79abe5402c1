using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>
/// The breadth-first search for path vectors, generalised to any capacities, demands and cut systems. Where Bai adds a
/// unit of flow along a path, this raises components by one state along an augmenting path, found one tight cut at a
/// time. It steps through states, so the size of the capacities costs nothing. With several sinks it passes each level
/// for one sink after another.
/// </summary>
/// <param name="network">The network.</param>
/// <param name="tops">The highest state that each component may take.</param>
/// <param name="budget">The limits.</param>
internal sealed class AugmentingSearch(Network network, int[] tops, Budget budget)
{
    private readonly FlowSolver _solver = FlowSolver.WithoutRisks(network, budget);
    private readonly VectorSet _seen = new(tops.Length);
    private readonly int[] _states = new int[tops.Length];
    private readonly bool[] _isBarred = new bool[tops.Length];
    private readonly int[] _scratch = new int[2 * tops.Length];
    private readonly int[] _lowest = new int[tops.Length];
    private readonly List<int> _choices = [];
    private List<Entry> _next = [];
    private long _level;
    private long _found;

    public IEnumerable<LevelVectors> Levels()
    {
        long highest = _solver.Solve(tops);
        List<Entry> current = [new Entry(_lowest, _solver.Solve(_lowest))];
        while (true)
        {
            _level = current.Min(vector => vector.Flow);
            if (_level > 0)
            {
                _found += current.Count;
                yield return new LevelVectors(_level, Collect(current));
            }

            if (_level == highest)
            {
                yield break;
            }

            foreach (Step step in Steps())
            {
                current = PassLevel(current, step);
            }
        }
    }

    private IEnumerable<Step> Steps()
    {
        if (network.IsCutSystem || !FlowGraph.Of(network).Terminals.HasSeveralSinks)
        {
            yield return new Step(_solver, _solver);
            yield break;
        }

        int[] sinks = FlowGraph.Of(network).SinksNearestFirst;
        for (int i = 0; i < sinks.Length; i++)
        {
            budget.Tick(VectorLimits.PathStage, tops.Length);
            yield return new Step(
                FlowSolver.WithoutRisks(network, [sinks[i]], budget),
                FlowSolver.WithoutRisks(network, sinks[..(i + 1)], budget)
            );
        }
    }

    // The minimal vectors above these in which the step's sink gets more than the level.
    private List<Entry> PassLevel(List<Entry> vectors, Step step)
    {
        _next = [];
        _seen.Clear(vectors.Count);
        foreach (Entry vector in vectors.SortByGroups(vector => -vector.Flow, budget, VectorLimits.PathStage))
        {
            budget.Tick(VectorLimits.PathStage, tops.Length);
            vector.States.CopyTo(_states, 0);

            // A vector that carries more than this level is minimal for the next one too.
            bool isPast = vector.Flow > _level || (step.Sink != _solver && IsPastLevel(step.Sink, _states));
            if (!isPast)
            {
                Raise(step);
            }
            else if (IsNew())
            {
                _next.Add(vector);
            }
        }

        return _next;
    }

    private void Raise(Step step)
    {
        budget.Tick(VectorLimits.PathStage, tops.Length);
        budget.CheckStack();
        if (IsPastLevel(step.Sink, _states))
        {
            if (IsNew() && IsMinimal(step))
            {
                _next.Add(new Entry([.. _states], _solver.Solve(_states)));
            }

            return;
        }

        int first = _choices.Count;
        foreach (int component in _scratch.AsSpan(0, step.Sink.FindTightCut(_scratch)))
        {
            if (!_isBarred[component] && _states[component] < tops[component])
            {
                _choices.Add(component);
            }
        }

        // In a graph the cut is the one nearest the source, which a path leaves once, so the whole cut is then barred.
        // In a cut system only the earlier choices are.
        int end = _choices.Count;
        if (!network.IsCutSystem)
        {
            SetBarred(first, end, true);
        }

        for (int i = first; i < end; i++)
        {
            _isBarred[_choices[i]] = true;
            _states[_choices[i]]++;
            Raise(step);
            _states[_choices[i]]--;
        }

        SetBarred(first, end, false);
        _choices.RemoveRange(first, end - first);
    }

    private void SetBarred(int first, int end, bool isBarred)
    {
        for (int i = first; i < end; i++)
        {
            _isBarred[_choices[i]] = isBarred;
        }
    }

    private bool IsPastLevel(FlowSolver solver, ReadOnlySpan<int> states) => solver.Solve(states, _level + 1) > _level;

    private bool IsNew()
    {
        budget.CheckVectors(_found + _seen.Count, tops.Length);
        return _seen.Add(_states);
    }

    private bool IsMinimal(Step step)
    {
        Span<int> lowered = _scratch.AsSpan(0, _states.Length);
        _states.CopyTo(lowered);
        bool hasOneSink = step.Sink == _solver;
        if (hasOneSink)
        {
            // Most candidates that are not minimal show it in the flow just found.
            _solver.LowerToSupport(lowered, _lowest);
            if (!lowered.SequenceEqual(_states))
            {
                return false;
            }
        }

        for (int component = 0; component < lowered.Length; component++)
        {
            if (lowered[component] == 0)
            {
                continue;
            }

            // The sinks that are still to come need only keep the level.
            lowered[component]--;
            if (IsPastLevel(step.SinksSoFar, lowered) && (hasOneSink || _solver.Solve(lowered, _level) == _level))
            {
                return false;
            }

            lowered[component]++;
        }

        return true;
    }

    private StateVectors Collect(List<Entry> vectors)
    {
        int[] states = new int[vectors.Count * tops.Length];
        for (int i = 0; i < vectors.Count; i++)
        {
            budget.Tick(VectorLimits.PathStage, tops.Length);
            vectors[i].States.CopyTo(states, i * tops.Length);
        }

        return RiskVectors.ForPaths(network, states, budget);
    }

    private readonly record struct Entry(int[] States, long Flow);

    /// <summary>The solvers for the sink whose turn it is, and for it together with those before it.</summary>
    private sealed record Step(FlowSolver Sink, FlowSolver SinksSoFar);
}
