namespace FlowGen.Diagrams;

/// <summary>The distributions of folded variables. They only add and multiply, so small probabilities keep their precision.</summary>
internal static class Folds
{
    public static Distribution Distribute(this Arithmetic arithmetic, Variable root)
    {
        // A long chain of folds is a deep tree, so it is walked with a stack.
        var pending = new Stack<Variable>([root]);
        var postOrder = new Stack<Variable>();
        while (pending.Count > 0)
        {
            postOrder.Push(pending.Pop());
            if (postOrder.Peek() is { Left: Variable left, Right: Variable right })
            {
                pending.Push(left);
                pending.Push(right);
            }
        }

        var done = new Stack<Distribution>();
        foreach (Variable variable in postOrder)
        {
            arithmetic.Begin(CircuitStage.Fold, variable);
            done.Push(
                variable.Kind switch
                {
                    VariableKind.Constant => new Distribution(variable.Values, [Arithmetic.One]),
                    VariableKind.Component => Clip(arithmetic, variable),
                    VariableKind.Series => arithmetic.Series(done.Pop(), done.Pop()),
                    _ => Parallel(arithmetic, done.Pop(), done.Pop(), variable.Values),
                }
            );
        }

        return done.Pop();
    }

    /// <summary>P(min = v) = P(a = v) P(b ≥ v) + P(a &gt; v) P(b = v).</summary>
    public static Distribution Series(this Arithmetic arithmetic, Distribution a, Distribution b)
    {
        long[] values = Variable.SeriesValues(a.Values, b.Values);
        int[] tailA = Tails(arithmetic, a.Wires);
        int[] tailB = Tails(arithmetic, b.Wires);
        int[] wires = new int[values.Length];
        for (int k = 0, i = 0, j = 0; k < values.Length; k++)
        {
            if (a.Values[i] == values[k])
            {
                arithmetic.Add(a.Wires[i++], tailB[j]);
            }

            if (b.Values[j] == values[k] && i < tailA.Length)
            {
                arithmetic.Add(tailA[i], b.Wires[j++]);
            }

            wires[k] = arithmetic.Close();
        }

        return new Distribution(values, wires);
    }

    private static int[] Tails(Arithmetic arithmetic, int[] wires)
    {
        int[] tails = (int[])wires.Clone();
        for (int i = wires.Length - 2; i >= 0; i--)
        {
            arithmetic.Add(wires[i], Arithmetic.One);
            arithmetic.Add(tails[i + 1], Arithmetic.One);
            tails[i] = arithmetic.Close(isTotal: i == 0);
        }

        return tails;
    }

    // The states at or above the ceiling count as one.
    private static Distribution Clip(Arithmetic arithmetic, Variable variable)
    {
        Component component = variable.Component!;
        int[] states = [.. Enumerable.Range(Arithmetic.FirstInput + component.Offset, component.StateCount)];
        int last = variable.Values.Length - 1;
        return new Distribution(variable.Values, [.. states.Take(last), arithmetic.Sum(states, last, states.Length)]);
    }

    private static Distribution Parallel(Arithmetic arithmetic, Distribution a, Distribution b, long[] values)
    {
        long top = values[values.Length - 1];
        ILookup<long, (int, int)> pairs = Enumerable
            .Range(0, a.Values.Length)
            .SelectMany(_ => Enumerable.Range(0, b.Values.Length), (i, j) => (i, j))
            .ToLookup(pair => Math.Min(top, a.Values[pair.i] + b.Values[pair.j]));
        return new Distribution(
            values,
            [
                .. values.Select(value =>
                {
                    foreach ((int i, int j) in pairs[value])
                    {
                        arithmetic.Add(a.Wires[i], b.Wires[j]);
                    }

                    return arithmetic.Close();
                }),
            ]
        );
    }
}
