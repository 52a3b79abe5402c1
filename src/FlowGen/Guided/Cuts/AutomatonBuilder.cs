using System.Runtime.CompilerServices;
using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>
/// Strings the pieces' cuts into one <see cref="CutAutomaton"/>. It numbers only the fronts that a cut can reach with a
/// need, makes the struck risks part of the front, and takes constants along with the step before them.
/// </summary>
internal sealed class AutomatonBuilder
{
    // A move, and a front's part of the automaton and of the table of threats.
    private const double BytesPerMove = 16;
    private const double BytesPerFront = 48;

    private readonly Budget _budget;
    private readonly (CutFamily Family, int Step)[] _places;
    private readonly List<CutMove> _ownMoves = [];
    private readonly List<CutMove> _onward = [];
    private readonly List<CutMove> _moves = [];
    private FrontNumbering _fronts = new();
    private FrontNumbering _next = new();
    private double _bytes;

    private AutomatonBuilder(CutFamily[] families, Budget budget)
    {
        _budget = budget;
        _places = [.. families.SelectMany(family => family.Variables.Select((_, step) => (family, step)))];
    }

    public static CutAutomaton Build(Network network, CutFamily[] families, long demand, Budget budget)
    {
        ScheduledStep[] schedule = RiskSchedule.Of(
            network,
            [.. families.SelectMany(family => family.Variables)],
            budget
        );
        return new AutomatonBuilder(families, budget).Build(schedule, demand);
    }

    private CutAutomaton Build(ScheduledStep[] schedule, long demand)
    {
        _fronts.Reset(CutFamily.Waiting + 1);
        _fronts.Reach(new Front(CutFamily.Waiting, StruckGroups: 0), demand);
        List<CutStep> steps = [];
        for (int at = 0; at < schedule.Length; at++)
        {
            _moves.Clear();
            if (schedule[at] is CapacityStep capacity)
            {
                int constants = schedule.Skip(at + 1).TakeWhile(CanBeTakenAlong).Count();
                steps.Add(Take(capacity, constants));
                at += constants;
            }
            else
            {
                steps.Add(Take((RiskStep)schedule[at]));
            }

            (_fronts, _next) = (_next, _fronts);
            if (_fronts.Count > CutAutomaton.WidthLimit)
            {
                throw _budget.Exceeded(
                    Invariant(
                        $"The cuts cross the frontier in more ways than the limit of {CutAutomaton.WidthLimit:N0}."
                    )
                );
            }

            _bytes += (BytesPerMove * _moves.Count) + (BytesPerFront * _fronts.Count);
            _budget.CheckMemory(_bytes, "The guided sweep's tables");
        }

        return new CutAutomaton(demand, [.. steps], _fronts.IndexOf(new Front(CutFamily.Finished, StruckGroups: 0)));
    }

    private bool CanBeTakenAlong(ScheduledStep step) =>
        step is CapacityStep { Variable.IsConstant: true, Position: int position }
        && !_places[position].Family.Branches(_places[position].Step);

    private CutStep Take(RiskStep risk)
    {
        _next.Reset(_fronts.Limit);
        int[] starts = new int[_fronts.Count + 1];
        for (int index = 0; index < _fronts.Count; index++)
        {
            _budget.Tick("Listing cuts");
            foreach (long value in risk.Variable.Values)
            {
                Front front = _fronts[index] with
                {
                    StruckGroups = risk.After(_fronts[index].StruckGroups, isStruck: value == 0),
                };
                _moves.Add(new CutMove(_next.Reach(front, _fronts.MostNeeds[index]), Crosses: false));
            }

            starts[index + 1] = _moves.Count;
        }

        return new CutStep(risk.Variable, IsRisk: true, starts, [.. _moves], [.. _next.MostNeeds]);
    }

    [MethodImpl(Hot.Optimised)]
    private CutStep Take(CapacityStep capacity, int constants)
    {
        (CutFamily lastFamily, int lastStep) = _places[capacity.Position + constants];
        _next.Reset(lastFamily.FrontLimit(lastStep));
        long lowest = capacity.Variable.Lowest;
        int[] starts = new int[_fronts.Count + 1];
        for (int index = 0; index < _fronts.Count; index++)
        {
            _budget.Tick("Listing cuts");
            Front front = _fronts[index];
            bool isHeldDown = capacity.IsHeldDown(front.StruckGroups);
            FindOwnMoves(front.Own, capacity.Position, constants);
            foreach (CutMove own in _ownMoves)
            {
                long least = own.Fixed + (own.Crosses ? lowest : 0);
                long mostNeed = _fronts.MostNeeds[index] - least;
                if (mostNeed > 0)
                {
                    int to = _next.Reach(new Front(own.To, capacity.After(front.StruckGroups)), mostNeed);
                    _moves.Add(isHeldDown ? new CutMove(to, Crosses: false, least) : own with { To = to });
                }
            }

            starts[index + 1] = _moves.Count;
        }

        return new CutStep(capacity.Variable, IsRisk: false, starts, [.. _moves], [.. _next.MostNeeds]);
    }

    // The moves through a step and the constants after it, between the pieces' own fronts.
    [MethodImpl(Hot.Optimised)]
    private void FindOwnMoves(int front, int position, int constants)
    {
        _ownMoves.Clear();
        _places[position].Family.AddMoves(_places[position].Step, front, _ownMoves);
        for (int later = position + 1; later <= position + constants; later++)
        {
            (CutFamily family, int step) = _places[later];
            long value = family.Variables[step].Top;
            int count = _ownMoves.Count;
            for (int i = 0; i < count; i++)
            {
                CutMove move = _ownMoves[i];
                _onward.Clear();
                family.AddMoves(step, move.To, _onward);
                foreach (CutMove onward in _onward)
                {
                    _ownMoves.Add(new CutMove(onward.To, move.Crosses, move.Fixed + (onward.Crosses ? value : 0)));
                }
            }

            _ownMoves.RemoveRange(0, count);
        }
    }
}
