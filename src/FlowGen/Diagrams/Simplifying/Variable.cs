namespace FlowGen.Diagrams;

internal enum VariableKind
{
    Component,
    Constant,
    Series,
    Parallel,
}

/// <summary>A random capacity: one component, a constant, or a fold of two other variables. No value exceeds the ceiling.</summary>
internal sealed class Variable
{
    /// <summary>A parallel fold takes a product for each pair of values. Past this many, the sweep does better.</summary>
    private const int PairLimit = 1024;

    private Variable(VariableKind kind, long[] values)
    {
        Kind = kind;
        Values = values;
    }

    public VariableKind Kind { get; }

    /// <summary>The values it can take, ascending.</summary>
    public long[] Values { get; }

    public long Top => Values[Values.Length - 1];

    /// <summary>The component itself, or the first one in a fold; null for a constant.</summary>
    public Component? Component { get; private init; }

    public int ComponentCount { get; private init; }

    public Variable? Left { get; private init; }

    public Variable? Right { get; private init; }

    public static Variable Of(Component component, FlowWindow window) =>
        new(VariableKind.Component, [.. component.Capacities.Select(window.Scale).Distinct()])
        {
            Component = component,
            ComponentCount = 1,
        };

    public static Variable Constant(long value) => new(VariableKind.Constant, [value]);

    public static Variable Series(Variable left, Variable right) =>
        Fold(VariableKind.Series, SeriesValues(left.Values, right.Values), left, right);

    public static long[] SeriesValues(long[] left, long[] right)
    {
        long top = Math.Min(left[left.Length - 1], right[right.Length - 1]);
        return [.. left.Union(right).Where(value => value <= top).OrderBy(value => value)];
    }

    /// <summary>The sum of the two, or null if folding them would cost too much.</summary>
    public static Variable? TryParallel(Variable left, Variable right, long ceiling) =>
        (long)left.Values.Length * right.Values.Length > PairLimit
            ? null
            : Fold(
                VariableKind.Parallel,
                [
                    .. left
                        .Values.SelectMany(_ => right.Values, (a, b) => Math.Min(a + b, ceiling))
                        .Distinct()
                        .OrderBy(sum => sum),
                ],
                left,
                right
            );

    /// <summary>A stand-in with only the lowest and the highest value, for trial sweeps.</summary>
    public Variable Extremes() => Values.Length <= 2 ? this : new(VariableKind.Constant, [Values[0], Top]);

    private static Variable Fold(VariableKind kind, long[] values, Variable left, Variable right) =>
        new(kind, values)
        {
            Left = left,
            Right = right,
            Component = left.Component ?? right.Component,
            ComponentCount = left.ComponentCount + right.ComponentCount,
        };
}
