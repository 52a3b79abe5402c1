using System.Numerics;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Evaluates a circuit on polynomials in z, with z^j for state j, which sorts the states by their sum.
/// </summary>
internal static class StateSums
{
    /// <summary>
    /// For each sum of states, the total weight of the vectors that meet the demand, and of those that fail to.
    /// </summary>
    public static (T[] Working, T[] Failing) Split<T>(
        CompiledNetwork compiled,
        long demand,
        Func<Component, int, T> weight,
        Budget budget
    )
        where T : INumber<T>
    {
        Circuit circuit = compiled.Circuit;
        int[] register = circuit.AssignRegisters(out int count);
        int degree = compiled.Network.Components.Sum(component => component.TopState);
        budget.CheckMemory(32.0 * count * degree, "The polynomials");
        var values = new T[count][];
        values[Arithmetic.One] = [T.One];

        // The components that the diagram leaves out still count towards the sum.
        T[] others = [T.One];
        HashSet<Component> irrelevant = [.. circuit.FindIrrelevant(compiled.Network)];
        foreach (Component component in compiled.Network.Components)
        {
            T[] weights = [.. Enumerable.Range(0, component.StateCount).Select(state => weight(component, state))];
            for (int state = 0; state < weights.Length; state++)
            {
                values[Arithmetic.FirstInput + component.Offset + state] =
                [
                    .. Enumerable.Repeat(T.Zero, state),
                    weights[state],
                ];
            }

            others = irrelevant.Contains(component) ? AddProduct([], others, weights) : others;
        }

        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            T[] sum = [];
            for (ReadOnlySpan<int> factors = circuit.FactorsOf(gate); !factors.IsEmpty; factors = factors[2..])
            {
                sum = AddProduct(sum, values[register[factors[0]]], values[register[factors[1]]]);
                budget.Tick("Sorting states by their sum", sum.Length);
            }

            values[register[circuit.FirstGate + gate]] = sum;
        }

        T[] Total(IEnumerable<int> wires) =>
            wires.Aggregate(Enumerable.Repeat(T.Zero, degree + 1).ToArray(), (sum, wire) =>
                AddProduct(sum, values[register[wire]], others)
            );
        int below = Tails.CountBelow(circuit.Output.Values, demand);
        return (Total(circuit.Output.Wires.Skip(below)), Total(circuit.Output.Wires.Take(below)));
    }

    private static T[] AddProduct<T>(T[] sum, T[] a, T[] b)
        where T : INumber<T>
    {
        Array.Resize(ref sum, Math.Max(sum.Length, a.Length + b.Length - 1));
        for (int j = 0; j < b.Length; j++)
        {
            for (int i = 0; i < a.Length && !T.IsZero(b[j]); i++)
            {
                sum[i + j] += a[i] * b[j];
            }
        }

        return sum;
    }
}
