using System.Collections.Immutable;

namespace FlowGen.Diagrams;

internal enum VariableKind
{
    Component,
    Constant,
    Series,
    Parallel,

    /// <summary>A variable together with a risk that has no member outside it.</summary>
    Guarded,

    /// <summary>The flow through a part that hangs between two vertices, which a sweep of its own finds.</summary>
    Part,
}

/// <summary>
/// A random capacity: one component, a constant, or a fold of other variables. No value exceeds the ceiling.
/// </summary>
internal sealed class Variable
{
    private const long MostSteps = 32;

    private Variable(VariableKind kind, long[] values, ImmutableArray<int> risks)
    {
        Kind = kind;
        Values = values;
        Risks = values.Length > 1 ? risks : NoRisks;
    }

    public static ImmutableArray<int> NoRisks => ImmutableArray<int>.Empty;

    public VariableKind Kind { get; }

    /// <summary>The values it can take, ascending.</summary>
    public long[] Values { get; }

    /// <summary>
    /// The risks that hold it at its lowest value while they are struck, ascending. Its distribution leaves them out.
    /// </summary>
    public ImmutableArray<int> Risks { get; }

    public long Lowest => Values[0];

    public long Top => Values[Values.Length - 1];

    public bool IsConstant => Values.Length == 1;

    /// <summary>Whether it is a real rating, such as 175 MW, rather than a few steps of a common unit.</summary>
    public bool IsRating => Top > MostSteps;

    /// <summary>The component itself, or the first one in a fold; null for a constant.</summary>
    public Component? Component { get; private init; }

    public int ComponentCount { get; private init; }

    /// <summary>The products that its parallel folds take, those inside it included.</summary>
    public long Products { get; private init; }

    /// <summary>The sweep of a part.</summary>
    public SweepRule? Rule { get; private init; }

    public Variable? Left { get; private init; }

    /// <summary>The second part of a fold. For a guarded variable it is the risk.</summary>
    public Variable? Right { get; private init; }

    public static Variable Of(Component component, FlowWindow window) =>
        Of(component, [.. component.Capacities.Select(window.Scale).Distinct()]);

    /// <summary>A risk's values are no capacities: 0 is struck, and 1 is clear.</summary>
    public static Variable OfRisk(Component risk) => Of(risk, [0, 1]);

    /// <summary>The flow that a rule finds, given the values that it can take.</summary>
    public static Variable OfPart(SweepRule rule, long[] flows) =>
        new(VariableKind.Part, flows, NoRisks)
        {
            Rule = rule,
            Component = rule
                .Variables.Select(variable => variable.Component)
                .FirstOrDefault(component => component is not null),
            ComponentCount = rule.Variables.Sum(variable => variable.ComponentCount),
        };

    public static Variable Constant(long value) => new(VariableKind.Constant, [value], NoRisks);

    /// <summary>The lesser of the two, or null if a risk of one alone would not hold that at its lowest.</summary>
    public static Variable? TrySeries(Variable left, Variable right)
    {
        static bool PassesRisksOn(Variable struck, Variable other) =>
            struck.Lowest <= other.Lowest || other.IsConstant || struck.Risks.All(other.Risks.Contains);

        if (!PassesRisksOn(left, right) || !PassesRisksOn(right, left))
        {
            return null;
        }

        return Fold(VariableKind.Series, SeriesValues(left.Values, right.Values), left, right, JoinRisks(left, right));
    }

    public static long[] SeriesValues(long[] left, long[] right)
    {
        long top = Math.Min(left[left.Length - 1], right[right.Length - 1]);
        return [.. left.Union(right).Where(value => value <= top).OrderBy(value => value)];
    }

    /// <summary>The sum of the two, or null if a risk can strike one without the other.</summary>
    public static Variable? TryParallel(Variable left, Variable right, long ceiling)
    {
        bool failTogether = left.IsConstant || right.IsConstant || left.Risks.SequenceEqual(right.Risks);
        if (!failTogether)
        {
            return null;
        }

        HashSet<long> sums = [];
        foreach (long first in left.Values)
        {
            foreach (long second in right.Values)
            {
                sums.Add(Math.Min(first + second, ceiling));
            }
        }

        long[] values = [.. sums];
        Array.Sort(values);
        return Fold(VariableKind.Parallel, values, left, right, JoinRisks(left, right));
    }

    /// <summary>The same capacity, with one of its risks taken into its distribution.</summary>
    public Variable Guard(Component risk) =>
        Fold(VariableKind.Guarded, Values, this, OfRisk(risk), Risks.Remove(risk.Index));

    /// <summary>A stand-in with only the lowest and the highest value and no risks, for trial sweeps.</summary>
    public Variable Extremes() => IsConstant ? this : new(VariableKind.Constant, [Lowest, Top], NoRisks);

    private static Variable Of(Component component, long[] values) =>
        new(VariableKind.Component, values, component.Risks) { Component = component, ComponentCount = 1 };

    private static ImmutableArray<int> JoinRisks(Variable left, Variable right) =>
        right.Risks.IsEmpty ? left.Risks : left.Risks.Union(right.Risks).OrderBy(risk => risk).ToImmutableArray();

    private static Variable Fold(
        VariableKind kind,
        long[] values,
        Variable left,
        Variable right,
        ImmutableArray<int> risks
    )
    {
        long ownProducts = kind == VariableKind.Parallel ? (long)left.Values.Length * right.Values.Length : 0;
        return new(kind, values, risks)
        {
            Left = left,
            Right = right,
            Component = left.Component ?? right.Component,
            ComponentCount = left.ComponentCount + right.ComponentCount,
            Products = left.Products + right.Products + ownProducts,
        };
    }
}
