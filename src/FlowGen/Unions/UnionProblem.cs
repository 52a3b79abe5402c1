using System.Numerics;
using System.Runtime.InteropServices;
using FlowGen.Model.Validation;

namespace FlowGen.Unions;

/// <summary>
/// The event "x ≥ z for some z", with the vectors z as rows of SIMD registers. Cut vectors are mirrored into this form by
/// reversing every component's states, so each method serves both kinds by duality.
/// </summary>
internal sealed class UnionProblem
{
    private readonly bool _mirrored;

    public UnionProblem(StateVectors vectors, IReadOnlyList<IReadOnlyList<double>> distributions)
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

        double[][] given = [.. distributions.Select(distribution => distribution.ToArray())];
        if (
            given
                .Select((distribution, i) => ComponentRules.FindFault(Invariant($"component {i}"), distribution, out _))
                .FirstOrDefault(fault => fault is not null)
            is string invalid
        )
        {
            throw new ArgumentException(invalid, nameof(distributions));
        }

        Mass = new StateMass(
            _mirrored ? [.. given.Select(distribution => distribution.AsEnumerable().Reverse().ToArray())] : given
        );
        Registers = (Width + Vector<ushort>.Count - 1) / Vector<ushort>.Count;
        Rows = new Vector<ushort>[checked(Count * Registers)];
        for (int index = 0; index < Count; index++)
        {
            Span<ushort> row = States(Row(index));
            ReadOnlySpan<int> states = vectors[index].Span;
            for (int i = 0; i < Width; i++)
            {
                int top = given[i].Length - 1;
                row[i] =
                    states[i] <= top
                        ? (ushort)(_mirrored ? top - states[i] : states[i])
                        : throw new ArgumentException(
                            Invariant(
                                $"Vector {index} has component {i} in state {states[i]}, but its top state is {top}."
                            ),
                            nameof(vectors)
                        );
            }
        }
    }

    public int Count { get; }

    public int Width { get; }

    /// <summary>The registers in a row.</summary>
    public int Registers { get; }

    public Vector<ushort>[] Rows { get; }

    public StateMass Mass { get; }

    // Divided by their total, so that a certain event is 1 to all 32 digits.
    private DoubleDouble[][] Tails =>
        field ??= [
            .. Mass.Distributions.Select(distribution =>
            {
                var tails = new DoubleDouble[distribution.Length + 1];
                for (int state = distribution.Length - 1; state >= 0; state--)
                {
                    tails[state] = tails[state + 1] + new DoubleDouble(distribution[state]);
                }

                return Array.ConvertAll(tails, tail => tail / tails[0]);
            }),
        ];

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

    public UnionResult Result(double inside, double outside, long terms) =>
        new(Math.Clamp(_mirrored ? outside : inside, 0, 1), Math.Clamp(_mirrored ? inside : outside, 0, 1), terms);
}
