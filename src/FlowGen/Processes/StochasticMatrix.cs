using System.Numerics;
using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Processes;

/// <summary>A square matrix of probabilities, each held as a multiple of 1 / <see cref="One"/>.</summary>
/// <remarks>
/// Rates may differ by a factor of 1e424. The chance of a slow transition within one step of a fast one is then too
/// small for a double, though after many steps it matters. Scaling keeps it, and a product of two entries still fits.
/// </remarks>
internal sealed class StochasticMatrix(int size)
{
    private const int ScaleBits = 500;
    private const double SettledWithin = 1e-14;
    private const int MultiplicationsPerTick = 256;

    private readonly double[] _entries = new double[size * size];

    /// <summary>The entry that stands for probability 1.</summary>
    public static double One { get; } = Math.ScaleB(1, ScaleBits);

    public Span<double> this[int from] => _entries.AsSpan(from * size, size);

    public double[] Probabilities(int from) => [.. this[from].ToArray().Select(entry => entry / One)];

    public void AddIdentity()
    {
        for (int state = 0; state < size; state++)
        {
            this[state][state] += One;
        }
    }

    /// <summary>The product, divided by a number.</summary>
    public StochasticMatrix Times(StochasticMatrix other, double divisor, Budget budget)
    {
        budget.Tick("Solving the processes", 1 + (size * size * size / MultiplicationsPerTick));
        var product = new StochasticMatrix(size);
        for (int from = 0; from < size; from++)
        {
            for (int via = 0; via < size; via++)
            {
                if (this[from][via] != 0)
                {
                    AddMultiple(product[from], this[from][via], other[via]);
                }
            }

            Divide(product[from], One * divisor);
        }

        return product;
    }

    /// <summary>Makes each row sum to 1. Left alone, its rounding error would double with every squaring.</summary>
    public void Normalise()
    {
        for (int from = 0; from < size; from++)
        {
            double sum = 0;
            foreach (double entry in this[from])
            {
                sum += entry;
            }

            Divide(this[from], sum / One);
        }
    }

    /// <summary>Whether all entries, however small, agree up to rounding.</summary>
    public bool Matches(StochasticMatrix other)
    {
        for (int i = 0; i < _entries.Length; i++)
        {
            if (Math.Abs(_entries[i] - other._entries[i]) > SettledWithin * _entries[i])
            {
                return false;
            }
        }

        return true;
    }

    private static void Divide(Span<double> row, double divisor)
    {
        foreach (ref double entry in row)
        {
            entry /= divisor;
        }
    }

    [MethodImpl(Hot.Optimised)]
    private static void AddMultiple(Span<double> sum, double factor, ReadOnlySpan<double> row)
    {
        int at = 0;
        for (; at + Vector<double>.Count <= row.Length; at += Vector<double>.Count)
        {
            (new Vector<double>(sum[at..]) + (factor * new Vector<double>(row[at..]))).CopyTo(sum[at..]);
        }

        for (; at < row.Length; at++)
        {
            sum[at] += factor * row[at];
        }
    }
}
