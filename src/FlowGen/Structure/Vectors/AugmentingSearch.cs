using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>
/// The breadth-first search for path vectors, generalised to any capacities, demands and cut systems. Where Bai adds a unit
/// of flow along a path, this raises components by one state along an augmenting path, found one tight cut at a time. It
/// steps through states, so the size of the capacities costs nothing.
/// </summary>
/// <param name="network">The network.</param>
/// <param name="tops">The highest state that each component may take.</param>
/// <param name="budget">The limits.</param>
internal sealed class AugmentingSearch(Network network, int[] tops, Budget budget)
{
    private readonly FlowSolver _solver = FlowSolver.For(network);
    private readonly KeyTable _seen = new();
    private readonly int[] _states = new int[tops.Length];
    private readonly int[] _barred = new int[tops.Length];
    private readonly int[] _scratch = new int[2 * tops.Length];
    private readonly int[] _lowest = new int[tops.Length];
    private readonly ulong[] _key = new ulong[(tops.Length + 1) / 2];
    private readonly List<int> _choices = [];
    private List<(int[] States, long Flow)> _next = [];
    private long _level;
    private long _found;

    public IEnumerable<LevelVectors> Levels()
    {
        _next.Add((_lowest, _solver.Solve(_lowest)));
        while (_next.Count > 0)
        {
            List<(int[] States, long Flow)> current = _next;
            _next = [];
            _level = current.Min(vector => vector.Flow);
            if (_level > 0)
            {
                _found += current.Count;
                yield return new LevelVectors(
                    _level,
                    new StateVectors(VectorKind.Path, tops.Length, [.. current.SelectMany(vector => vector.States)])
                );
            }

            // A vector that carries more than this level is minimal for the next one too.
            _seen.Reset(_key.Length, current.Count);
            foreach ((int[] states, long flow) in current.OrderByDescending(vector => vector.Flow))
            {
                states.CopyTo(_states, 0);
                if (flow == _level)
                {
                    Raise();
                }
                else if (IsNew())
                {
                    _next.Add((states, flow));
                }
            }
        }
    }

    private void Raise()
    {
        budget.Tick("Finding path vectors", 16);
        budget.CheckStack();
        if (_solver.Solve(_states, _level + 1) > _level)
        {
            if (IsNew() && IsMinimal())
            {
                _next.Add(([.. _states], _solver.Solve(_states)));
            }

            return;
        }

        int first = _choices.Count;
        foreach (int component in _scratch.AsSpan(0, _solver.FindTightCut(_scratch)))
        {
            if (_barred[component] == 0 && _states[component] < tops[component])
            {
                _choices.Add(component);
            }
        }

        // In a graph the cut is the one nearest the source, which a path leaves once, so the whole cut is then barred.
        // In a cut system only the earlier choices are.
        int end = _choices.Count;
        Bar(first, network.IsCutSystem ? first : end, 1);
        for (int i = first; i < end; i++)
        {
            _barred[_choices[i]] = 1;
            _states[_choices[i]]++;
            Raise();
            _states[_choices[i]]--;
        }

        Bar(first, end, 0);
        _choices.RemoveRange(first, end - first);
    }

    private void Bar(int first, int end, int barred)
    {
        for (int i = first; i < end; i++)
        {
            _barred[_choices[i]] = barred;
        }
    }

    private bool IsNew()
    {
        int known = _seen.Count;
        budget.CheckVectors(_found + known, tops.Length);
        _states.CopyTo(MemoryMarshal.Cast<ulong, int>(_key.AsSpan()));
        return _seen.Add(ref _key[0], KeyTable.Hash(ref _key[0], _key.Length)) == known;
    }

    private bool IsMinimal()
    {
        // Most candidates that are not minimal show it in the flow just found.
        Span<int> lowered = _scratch.AsSpan(0, _states.Length);
        _states.CopyTo(lowered);
        _solver.LowerToSupport(lowered, _lowest);
        bool minimal = lowered.SequenceEqual(_states);
        for (int component = 0; minimal && component < lowered.Length; component++)
        {
            if (lowered[component] > 0)
            {
                lowered[component]--;
                minimal = _solver.Solve(lowered, _level + 1) <= _level;
                lowered[component]++;
            }
        }

        return minimal;
    }
}
