using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// A variable's turn in a sweep that carries risks. The undone variables that the same decided risks cover form a
/// group, and the sweep carries a bit for each group, set if one of those risks is struck.
/// </summary>
/// <param name="Variable">A risk, or a capacity.</param>
internal abstract record ScheduledStep(Variable Variable);

/// <summary>A risk is decided. Groups that it covers only in part split.</summary>
/// <param name="Variable">The risk.</param>
/// <param name="Splits">The bit of each group that splits, and that of its part which the risk covers.</param>
/// <param name="Covered">The bits of the groups that it covers.</param>
internal sealed record RiskStep(Variable Variable, (ulong Whole, ulong Part)[] Splits, ulong Covered)
    : ScheduledStep(Variable)
{
    public ulong After(ulong struckGroups, bool isStruck)
    {
        foreach ((ulong whole, ulong part) in Splits)
        {
            struckGroups |= (struckGroups & whole) != 0 ? part : 0;
        }

        return isStruck ? struckGroups | Covered : struckGroups;
    }
}

/// <summary>A capacity is decided.</summary>
/// <param name="Variable">The capacity.</param>
/// <param name="Position">Its place among the capacities.</param>
/// <param name="Group">The bit of its group, or 0 if it has no risk.</param>
/// <param name="EndsGroup">Whether it is its group's last.</param>
internal sealed record CapacityStep(Variable Variable, int Position, ulong Group, bool EndsGroup)
    : ScheduledStep(Variable)
{
    public bool IsHeldDown(ulong struckGroups) => (struckGroups & Group) != 0;

    public ulong After(ulong struckGroups) => EndsGroup ? struckGroups & ~Group : struckGroups;
}

/// <summary>
/// Puts each risk just before its first member, so that a sweep carries it only from there to its last.
/// </summary>
internal sealed class RiskSchedule
{
    private const int GroupLimit = 64;

    private readonly Budget _budget;
    private readonly ulong[] _groupOf;
    private readonly Dictionary<ulong, int> _groupSizes = [];
    private ulong _bitsInUse;

    private RiskSchedule(int count, Budget budget)
    {
        _budget = budget;
        _groupOf = new ulong[count];
    }

    public static ScheduledStep[] Of(Network network, IReadOnlyList<Variable> capacities, Budget budget)
    {
        ILookup<int, int> members = capacities
            .SelectMany((variable, position) => variable.Risks.Select(risk => (risk, position)))
            .ToLookup(member => member.risk, member => member.position);
        var schedule = new RiskSchedule(capacities.Count, budget);
        List<ScheduledStep> steps = [];
        for (int position = 0; position < capacities.Count; position++)
        {
            budget.Tick("Ordering risks");
            IEnumerable<Component> beginning = capacities[position]
                .Risks.Where(risk => members[risk].First() == position)
                .Select(risk => network.Components[risk])
                .OrderBy(risk => risk.Name, StringComparer.Ordinal);
            steps.AddRange(beginning.Select(risk => schedule.Decide(risk, members[risk.Index])));
            steps.Add(schedule.Decide(capacities[position], position));
        }

        return [.. steps];
    }

    private RiskStep Decide(Component risk, IEnumerable<int> members)
    {
        List<(ulong, ulong)> splits = [];
        ulong covered = 0;
        foreach (IGrouping<ulong, int> part in members.GroupBy(position => _groupOf[position]))
        {
            ulong whole = part.Key;
            int size = part.Count();
            if (whole != 0 && _groupSizes[whole] == size)
            {
                covered |= whole;
                continue;
            }

            ulong bit = NewGroup(part);
            covered |= bit;
            if (whole != 0)
            {
                _groupSizes[whole] -= size;
                splits.Add((whole, bit));
            }
        }

        return new RiskStep(Variable.OfRisk(risk), [.. splits], covered);
    }

    private CapacityStep Decide(Variable capacity, int position)
    {
        ulong group = _groupOf[position];
        bool endsGroup = group != 0 && --_groupSizes[group] == 0;
        if (endsGroup)
        {
            _bitsInUse &= ~group;
        }

        return new CapacityStep(capacity, position, group, endsGroup);
    }

    private ulong NewGroup(IEnumerable<int> members)
    {
        ulong lowestFreeBit = ~_bitsInUse & (_bitsInUse + 1);
        if (lowestFreeBit == 0)
        {
            throw _budget.Exceeded(
                Invariant($"The risks overlap in more ways at once than the sweep's limit of {GroupLimit}.")
            );
        }

        _bitsInUse |= lowestFreeBit;
        _groupSizes[lowestFreeBit] = members.Count();
        foreach (int position in members)
        {
            _groupOf[position] = lowestFreeBit;
        }

        return lowestFreeBit;
    }
}
