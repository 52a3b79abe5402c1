using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>
/// Finds the cut vectors of a low order, or the likeliest, without listing the others. A state that fails must block
/// any flow that meets the demand, so a box of states splits into one for each component that carries such a flow.
/// Where a box's highest state fails, that is the only cut vector that the box can hold.
/// </summary>
internal sealed class FailureSearch
{
    private const string Stage = "Finding failures";
    private const int BytesPerBox = 96;
    private const int BytesPerFailure = 192;

    // The search reaches a high order late, if ever. Drawn failures give it something to show, and to prune by.
    private const int SplitsPerDraw = 64;

    private readonly Network _network;
    private readonly long _demand;
    private readonly int _maxOrder;
    private readonly bool _wantsAll;
    private readonly Budget _budget;
    private readonly FailureRanking _found;
    private readonly PriorityQueue<FailureBox, double> _open = new();
    private readonly FlowSolver _solver;
    private readonly RepairingFlow _flow;
    private readonly RepairingFlow.Checkpoint _allUp;

    private readonly StateTails _tails;
    private readonly int[] _tops;
    private readonly int[] _lower;
    private readonly int[] _upper;
    private readonly int[] _support;

    // The components whose highest state in the box at hand is below their top, ascending.
    private readonly List<int> _down = [];
    private long _splits;

    /// <summary>
    /// Prepares a search for the likeliest failures up to an order; without a count, for all of them.
    /// </summary>
    public FailureSearch(Network network, long demand, int maxOrder, int? count, Budget budget)
    {
        _network = network;
        _demand = Math.Max(0, demand);
        _maxOrder = maxOrder;
        _wantsAll = count is null;
        _budget = budget;
        _found = new FailureRanking(count ?? int.MaxValue);
        _solver = FlowSolver.For(network, budget);
        _flow = new RepairingFlow(network, _demand, _demand, budget);
        _allUp = _flow.Save();
        _tails = new StateTails(network);
        _tops = FlowSolver.TopStates(network);
        _lower = new int[_tops.Length];
        _upper = [.. _tops];
        _support = new int[_tops.Length];
    }

    private FailureSampler Sampler => field ??= new FailureSampler(_network, _demand, _tails, _budget);

    public FailureList Run()
    {
        string? note = null;
        try
        {
            Search();
        }
        catch (Exception exception) when (CanShowWhatItHas(exception))
        {
            string cause = (exception as LimitExceededException)?.Limit ?? "The search was stopped.";
            note = $"{cause} These are the likeliest failures found so far.";
        }

        return new FailureList(_found.LikeliestFirst(), note);
    }

    private bool CanShowWhatItHas(Exception exception) =>
        !_wantsAll && _found.Count > 0 && exception is LimitExceededException or OperationCanceledException;

    private void Search()
    {
        if (_flow.Solve() < _demand)
        {
            _found.Add(new NetworkFailure([], _network.MaxFlow(_budget), Probability: 1));
            return;
        }

        Split(FailureBox.Whole);
        while (
            _open.TryDequeue(out FailureBox? box, out double priority) && (_wantsAll || _found.HasRoomFor(-priority))
        )
        {
            Split(box);
            if (
                !_wantsAll
                && _splits % SplitsPerDraw == 0
                && Sampler.Draw() is NetworkFailure drawn
                && drawn.Down.Length <= _maxOrder
            )
            {
                _found.Add(drawn);
            }

            _budget.CheckMemory(
                ((double)BytesPerBox * _open.Count) + ((double)BytesPerFailure * _found.Count),
                "The search for failures"
            );
        }
    }

    private void Split(FailureBox box)
    {
        _budget.Tick(Stage, _tops.Length);
        _splits++;
        Enter(box);
        List<Pivot> closed = [];
        List<Pivot> failing = [];
        List<(Pivot Pivot, double Reach)> open = [];
        List<Pivot> pivots = FindPivots();
        RepairingFlow.Checkpoint highest = LoadHighestState();
        double probabilityOfBox = ProbabilityOfHighestState();
        foreach (Pivot pivot in pivots)
        {
            double probability = probabilityOfBox * ShareBelow(pivot);
            if (!_found.HasRoomFor(probability))
            {
                closed.Add(pivot);
            }
            else if (FailsBelow(pivot, highest))
            {
                failing.Add(pivot);
            }
            else if (CanGoLower(pivot) && _found.HasRoomFor(probability * _tails.LikeliestStep))
            {
                open.Add((pivot, probability * _tails.LikeliestStep));
            }
            else
            {
                closed.Add(pivot);
            }
        }

        failing.ForEach(KeepIfCutVector);

        // The open boxes come last, so that they exclude all that is settled already.
        Pivot[] ordered = open.Count == 0 ? [] : [.. closed, .. failing, .. open.Select(entry => entry.Pivot)];
        for (int i = 0; i < open.Count; i++)
        {
            // Where all are wanted, going depth first keeps few boxes open.
            double urgency = _wantsAll ? _splits : open[i].Reach;
            _open.Enqueue(new FailureBox(box, ordered, ordered.Length - open.Count + i), -urgency);
        }
    }

    private void Enter(FailureBox box)
    {
        Array.Clear(_lower);
        _tops.CopyTo(_upper, 0);
        box.Narrow(_lower, _upper);
        _down.Clear();
        for (int component = 0; component < _tops.Length; component++)
        {
            if (IsDown(component))
            {
                _down.Add(component);
            }
        }
    }

    private bool IsDown(int component) => _upper[component] < _tops[component];

    private List<Pivot> FindPivots()
    {
        _solver.SolveAbove(_lower, _upper, _demand);
        _upper.CopyTo(_support, 0);
        _solver.LowerToSupport(_support, _lower);
        List<Pivot> pivots = [];
        for (int component = 0; component < _support.Length; component++)
        {
            if (_support[component] > _lower[component] && (_down.Count < _maxOrder || IsDown(component)))
            {
                pivots.Add(new Pivot(component, _support[component]));
            }
        }

        return pivots;
    }

    private RepairingFlow.Checkpoint LoadHighestState()
    {
        _flow.Restore(_allUp);
        _down.ForEach(component => _flow.Lower(component, _upper[component]));
        return _flow.Save();
    }

    private double ProbabilityOfHighestState() =>
        _down.Aggregate(1.0, (product, component) => product * _tails.AtMost(component, _upper[component]));

    private double ShareBelow(Pivot pivot)
    {
        double below = _tails.AtMost(pivot.Component, pivot.State - 1);
        return below == 0 ? 0 : below / _tails.AtMost(pivot.Component, _upper[pivot.Component]);
    }

    private bool FailsBelow(Pivot pivot, RepairingFlow.Checkpoint highest)
    {
        _budget.Tick(Stage);
        _flow.Lower(pivot.Component, pivot.State - 1);
        bool fails = _flow.Solve() < _demand;
        _flow.Restore(highest);
        return fails;
    }

    private bool CanGoLower(Pivot pivot)
    {
        int order = _down.Count + (IsDown(pivot.Component) ? 0 : 1);
        if (order < _maxOrder || pivot.State - 1 > _lower[pivot.Component])
        {
            return true;
        }

        foreach (int component in _down)
        {
            if (component != pivot.Component && _upper[component] > _lower[component])
            {
                return true;
            }
        }

        return false;
    }

    // The pivot's own component needs no trial: in its next state it carries the flow.
    private void KeepIfCutVector(Pivot pivot)
    {
        IEnumerable<int> others = _down.Where(component => component != pivot.Component);
        ComponentState[] down =
        [
            .. others
                .Select(component => new ComponentState(_network.Components[component], _upper[component]))
                .Append(new ComponentState(_network.Components[pivot.Component], pivot.State - 1))
                .OrderBy(entry => entry.Component.Index),
        ];
        double probability = _tails.AtMost(down);
        if (_found.HasRoomFor(probability) && others.All(component => WorksIfRaised(down, component)))
        {
            _found.Add(new NetworkFailure([.. down], FlowWith(down), probability));
        }
    }

    private bool WorksIfRaised(ComponentState[] down, int raised)
    {
        _budget.Tick(Stage, down.Length);
        _flow.Restore(_allUp);
        foreach ((Component component, int state) in down)
        {
            _flow.Lower(component.Index, component.Index == raised ? state + 1 : state);
        }

        return _flow.Solve() >= _demand;
    }

    private long FlowWith(ComponentState[] down)
    {
        int[] states = [.. _tops];
        Array.ForEach(down, entry => states[entry.Component.Index] = entry.State);
        return _solver.Solve(states);
    }
}
