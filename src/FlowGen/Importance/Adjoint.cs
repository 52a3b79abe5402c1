using FlowGen.Diagrams;

namespace FlowGen.Importance;

/// <summary>
/// Writes the upward pass as a circuit of its own, in which each wire gathers its derivative from the gates that read
/// it. The table kernel runs that faster than adding to the factors of each gate, but it takes twice the circuit's
/// memory.
/// </summary>
internal static class Adjoint
{
    // Short sums overlap in the processor, where each term of a long one waits for the last.
    private const int LongestSum = 32;

    /// <summary>
    /// Its inputs are all of the circuit's wires, then a weight for each output, and then a zero. Its outputs are the
    /// derivatives of the weighted sum by each probability.
    /// </summary>
    public static Circuit Of(Circuit circuit)
    {
        int zero = circuit.WireCount + circuit.Output.Wires.Length;
        List<(int Gate, int Other)>[] readers =
        [
            .. Enumerable.Range(0, circuit.WireCount).Select(_ => new List<(int, int)>()),
        ];
        int[] depth = new int[circuit.WireCount];
        int[] derivative = new int[circuit.WireCount];
        for (int wire = circuit.WireCount - 1; wire >= circuit.FirstGate; wire--)
        {
            ReadOnlySpan<int> pairs = circuit.FactorsOf(wire - circuit.FirstGate);
            for (int at = 0; at < pairs.Length; at++)
            {
                readers[pairs[at]].Add((wire, pairs[at ^ 1]));
                depth[pairs[at]] = Math.Max(depth[pairs[at]], depth[wire] + 1);
            }
        }

        List<int> starts = [0];
        List<int> factors = [];
        int Sum((int A, int B)[] terms)
        {
            if (terms.Length > LongestSum)
            {
                return Sum([.. terms.Chunk(LongestSum).Select(part => (Sum(part), Arithmetic.One))]);
            }

            factors.AddRange(
                terms.DefaultIfEmpty((A: zero, B: Arithmetic.One)).SelectMany(term => new[] { term.A, term.B })
            );
            starts.Add(factors.Count);
            return zero + starts.Count - 1;
        }

        ILookup<int, int> weights = circuit
            .Output.Wires.Select((wire, i) => (wire, i))
            .ToLookup(output => output.wire, output => circuit.WireCount + output.i);
        foreach (
            int wire in Enumerable
                .Range(Arithmetic.FirstInput, circuit.WireCount - Arithmetic.FirstInput)
                .OrderBy(wire => (depth[wire], readers[wire].Count))
        )
        {
            derivative[wire] = Sum([
                .. readers[wire].Select(reader => (derivative[reader.Gate], reader.Other)),
                .. weights[wire].Select(weight => (weight, Arithmetic.One)),
            ]);
        }

        return new Circuit(
            zero + 1 - Arithmetic.FirstInput,
            [.. starts],
            [.. factors],
            [],
            circuit.Output with
            {
                Wires = derivative[Arithmetic.FirstInput..circuit.FirstGate],
            }
        );
    }
}
