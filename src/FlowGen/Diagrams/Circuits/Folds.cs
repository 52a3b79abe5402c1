using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// The distributions of folded variables. They only add and multiply, so small probabilities keep their precision.
/// </summary>
internal static class Folds
{
    public static Distribution Distribute(this Arithmetic arithmetic, Variable root)
    {
        var done = new Stack<Distribution>();
        foreach (Variable variable in PartsFirst(root))
        {
            arithmetic.Begin(CircuitStage.Fold, variable);
            done.Push(
                variable.Kind switch
                {
                    VariableKind.Constant => new Distribution(variable.Values, [Arithmetic.One]),
                    VariableKind.Component => Clip(arithmetic, variable),
                    VariableKind.Series => Series(arithmetic, done.Pop(), done.Pop()),
                    VariableKind.Part => arithmetic.Sweep(variable.Rule!),
                    VariableKind.Guarded => Guard(arithmetic, risk: done.Pop(), guarded: done.Pop()),
                    _ => Parallel(arithmetic, done.Pop(), done.Pop(), variable.Values),
                }
            );
        }

        return done.Pop();
    }

    /// <summary>The least flow of the pieces so far, if there were any, and of the next.</summary>
    public static Distribution Join(this Arithmetic arithmetic, Distribution? earlier, Distribution next)
    {
        arithmetic.Begin(CircuitStage.Join, null);
        return earlier is null ? next : Series(arithmetic, earlier.Value, next);
    }

    // A long chain of folds is a deep tree, so it is walked with a stack.
    private static Stack<Variable> PartsFirst(Variable root)
    {
        var pending = new Stack<Variable>([root]);
        var order = new Stack<Variable>();
        while (pending.Count > 0)
        {
            order.Push(pending.Pop());
            if (order.Peek() is { Left: Variable left, Right: Variable right })
            {
                pending.Push(left);
                pending.Push(right);
            }
        }

        return order;
    }

    // P(min = v) = P(a = v) P(b ≥ v) + P(a > v) P(b = v).
    private static Distribution Series(Arithmetic arithmetic, Distribution a, Distribution b)
    {
        long[] values = Variable.SeriesValues(a.Values, b.Values);
        int[] tailOfA = Tails(arithmetic, a.Wires);
        int[] tailOfB = Tails(arithmetic, b.Wires);
        int[] wires = new int[values.Length];
        int inA = 0;
        int inB = 0;
        for (int i = 0; i < values.Length; i++)
        {
            if (a.Values[inA] == values[i])
            {
                arithmetic.Add(a.Wires[inA++], tailOfB[inB]);
            }

            if (b.Values[inB] == values[i] && inA < tailOfA.Length)
            {
                arithmetic.Add(tailOfA[inA], b.Wires[inB++]);
            }

            wires[i] = arithmetic.Close();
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

    // A struck risk moves all of the probability to the lowest value.
    private static Distribution Guard(Arithmetic arithmetic, Distribution risk, Distribution guarded)
    {
        int struck = risk.Wires[0];
        int clear = risk.Wires[1];
        int total = arithmetic.Sum(guarded.Wires, 0, guarded.Wires.Length);
        int[] wires = new int[guarded.Wires.Length];
        arithmetic.Add(total, struck);
        for (int i = 0; i < wires.Length; i++)
        {
            arithmetic.Add(guarded.Wires[i], clear);
            wires[i] = arithmetic.Close();
        }

        return guarded with
        {
            Wires = wires,
        };
    }

    private static Distribution Parallel(Arithmetic arithmetic, Distribution a, Distribution b, long[] values)
    {
        // The top value also stands for the sums above the ceiling.
        long top = values[values.Length - 1];
        var pairs = new (int Sum, int Pair)[a.Values.Length * b.Values.Length];
        for (int pair = 0; pair < pairs.Length; pair++)
        {
            long sum = a.Values[pair / b.Values.Length] + b.Values[pair % b.Values.Length];
            pairs[pair] = (Array.BinarySearch(values, Math.Min(sum, top)), pair);
        }

        var pairsOfSum = new Adjacency(values.Length, pairs);
        int[] wires = new int[values.Length];
        for (int sum = 0; sum < values.Length; sum++)
        {
            foreach (int pair in pairsOfSum[sum])
            {
                arithmetic.Add(a.Wires[pair / b.Values.Length], b.Wires[pair % b.Values.Length]);
            }

            wires[sum] = arithmetic.Close();
        }

        return new Distribution(values, wires);
    }
}
