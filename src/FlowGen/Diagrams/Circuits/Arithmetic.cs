namespace FlowGen.Diagrams;

/// <summary>The values of a random capacity, ascending, and the wire that holds the probability of each.</summary>
internal readonly record struct Distribution(long[] Values, int[] Wires)
{
    public Distribution Times(long unit) => this with { Values = [.. Values.Select(value => value * unit)] };
}

/// <summary>
/// Where the engine does its sums of products. Wire 0 holds 1, the components' probabilities follow, and each sum takes
/// the next wire. One implementation records the sums for later, and one works them out at once.
/// </summary>
internal abstract class Arithmetic
{
    public const int One = 0;
    public const int FirstInput = 1;

    /// <summary>Adds the product of two wires to the open sum.</summary>
    public abstract void Add(int left, int right);

    /// <summary>Ends the open sum and returns its wire.</summary>
    /// <param name="isTotal">Whether it sums a whole distribution, and so is 1.</param>
    public abstract int Close(bool isTotal = false);

    /// <summary>The distribution of a piece's flow.</summary>
    public abstract Distribution Sweep(SweepRule rule);

    /// <summary>Notes what the next sums are for, so that generated code can say so.</summary>
    public virtual void Begin(CircuitStage stage, Variable? variable) { }

    /// <summary>The probability of the values from the first up to, but not including, the end.</summary>
    public int Sum(int[] wires, int first, int end)
    {
        bool isTotal = end - first == wires.Length;
        if (end - first == 1 && !isTotal)
        {
            return wires[first];
        }

        for (int i = first; i < end; i++)
        {
            Add(wires[i], One);
        }

        return Close(isTotal);
    }

    protected static Distribution Sorted(IEnumerable<long> values, IEnumerable<int> wires)
    {
        var distribution = new Distribution([.. values], [.. wires]);
        Array.Sort(distribution.Values, distribution.Wires);
        return distribution;
    }
}
