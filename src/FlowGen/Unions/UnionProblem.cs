using System.Numerics;
using System.Runtime.InteropServices;
using FlowGen.Execution;
using FlowGen.Model.Validation;

namespace FlowGen.Unions;

/// <summary>
/// The event "x ≥ z for some z", with the vectors z as rows of SIMD registers. Cut vectors are mirrored into this form
/// by reversing every component's states, so each method serves both kinds by duality.
/// </summary>
internal sealed class UnionProblem
{
    private const string Stage = "Preparing vectors";

    private readonly bool _mirrored;

    public UnionProblem(StateVectors vectors, IReadOnlyList<IReadOnlyList<double>> distributions, Budget budget)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        ArgumentNullException.ThrowIfNull(distributions);
        _mirrored = vectors.Kind == VectorKind.Cut;
        Count = vectors.Count;
        Width = distributions.Count;
        if (Width == 0 || (Count > 0 && vectors.Width != Width))
        {
            throw new ArgumentException(
                Invariant($"The vectors have {vectors.Width} components, but there are {Width} distributions."),
                nameof(distributions)
            );
        }

        Mass = new StateMass(ReadDistributions(distributions, budget));
        Registers = (Width + Vector<ushort>.Count - 1) / Vector<ushort>.Count;
        Rows = new Vector<ushort>[checked(Count * Registers)];
        for (int index = 0; index < Count; index++)
        {
            budget.Tick(Stage, Registers);
            ReadVector(vectors, index);
        }
    }

    public int Count { get; }

    public int Width { get; }

    /// <summary>The registers in a row.</summary>
    public int Registers { get; }

    public Vector<ushort>[] Rows { get; }

    public StateMass Mass { get; }

    private DoubleDouble[][] Tails => field ??= Array.ConvertAll(Mass.Distributions, TailsOf);

    public static Span<ushort> States(Span<Vector<ushort>> row) => MemoryMarshal.Cast<Vector<ushort>, ushort>(row);

    public static bool IsAtMost(ReadOnlySpan<Vector<ushort>> a, ReadOnlySpan<Vector<ushort>> b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (Vector.Max(a[i], b[i]) != b[i])
            {
                return false;
            }
        }

        return true;
    }

    public static void Max(ReadOnlySpan<Vector<ushort>> a, ReadOnlySpan<Vector<ushort>> b, Span<Vector<ushort>> result)
    {
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = Vector.Max(a[i], b[i]);
        }
    }

    public Span<Vector<ushort>> Row(int index) => Rows.AsSpan(index * Registers, Registers);

    public Vector<ushort>[] TopRow()
    {
        var top = new Vector<ushort>[Registers];
        for (int i = 0; i < Width; i++)
        {
            States(top)[i] = (ushort)(Mass.Distributions[i].Length - 1);
        }

        return top;
    }

    /// <summary>P(x ≥ row).</summary>
    public DoubleDouble AtLeast(Span<Vector<ushort>> row)
    {
        DoubleDouble[][] tails = Tails;
        Span<ushort> states = States(row);
        var product = new DoubleDouble(1);
        for (int i = 0; i < tails.Length; i++)
        {
            product = states[i] == 0 ? product : product * tails[i][states[i]];
        }

        return product;
    }

    public UnionResult Result(DoubleDouble inside, long terms) =>
        Result(inside.High, (new DoubleDouble(1) - inside).High, terms);

    /// <summary>The answer, from the probabilities of the union and of its complement.</summary>
    public UnionResult Result(double inside, double outside, long terms)
    {
        double working = _mirrored ? outside : inside;
        double failing = _mirrored ? inside : outside;
        return new UnionResult(Math.Clamp(working, 0, 1), Math.Clamp(failing, 0, 1), terms);
    }

    // P(state ≥ j) for each j. They are divided by their total, so that a certain event is 1 to all 32 digits.
    private static DoubleDouble[] TailsOf(double[] distribution)
    {
        var tails = new DoubleDouble[distribution.Length + 1];
        for (int state = distribution.Length - 1; state >= 0; state--)
        {
            tails[state] = tails[state + 1] + new DoubleDouble(distribution[state]);
        }

        return Array.ConvertAll(tails, tail => tail / tails[0]);
    }

    private double[][] ReadDistributions(IReadOnlyList<IReadOnlyList<double>> distributions, Budget budget)
    {
        double[][] copies = new double[Width][];
        for (int i = 0; i < Width; i++)
        {
            budget.Tick(Stage);
            copies[i] = [.. distributions[i]];
            if (ComponentRules.FindFault(Invariant($"component {i}"), copies[i], out _) is string fault)
            {
                throw new ArgumentException(fault, nameof(distributions));
            }

            if (_mirrored)
            {
                Array.Reverse(copies[i]);
            }
        }

        return copies;
    }

    private void ReadVector(StateVectors vectors, int index)
    {
        double[][] distributions = Mass.Distributions;
        Span<ushort> row = States(Row(index));
        ReadOnlySpan<int> states = vectors[index].Span;
        for (int i = 0; i < states.Length; i++)
        {
            int top = distributions[i].Length - 1;
            if (states[i] > top)
            {
                throw new ArgumentException(
                    Invariant($"Vector {index} has component {i} in state {states[i]}, but its top state is {top}."),
                    nameof(vectors)
                );
            }

            row[i] = (ushort)(_mirrored ? top - states[i] : states[i]);
        }
    }
}
