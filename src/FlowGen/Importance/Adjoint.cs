using FlowGen.Diagrams;

namespace FlowGen.Importance;

/// <summary>
/// Writes the upward pass as a circuit of its own, in which each slot gathers its derivative from the gates that read it. The
/// table kernel runs that faster than adding to the factors of each gate, but it takes twice the circuit's memory.
/// </summary>
internal static class Adjoint
{
    // Short sums overlap in the processor, where each term of a long one waits for the last.
    private const int LongestSum = 8;

    /// <summary>
    /// Its inputs are all of the circuit's slots, then a weight for each output, and then a zero. Its outputs are the derivatives
    /// of the weighted sum by each probability.
    /// </summary>
    public static Circuit Of(Circuit circuit)
    {
        int zero = circuit.SlotCount + circuit.Output.Slots.Length;
        List<(int Gate, int Other)>[] readers =
        [
            .. Enumerable.Range(0, circuit.SlotCount).Select(_ => new List<(int, int)>()),
        ];
        int[] depth = new int[circuit.SlotCount];
        int[] derivative = new int[circuit.SlotCount];
        for (int slot = circuit.SlotCount - 1; slot >= circuit.FirstGate; slot--)
        {
            ReadOnlySpan<int> pairs = circuit.FactorsOf(slot - circuit.FirstGate);
            for (int at = 0; at < pairs.Length; at++)
            {
                readers[pairs[at]].Add((slot, pairs[at ^ 1]));
                depth[pairs[at]] = Math.Max(depth[pairs[at]], depth[slot] + 1);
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
            .Output.Slots.Select((slot, i) => (slot, i))
            .ToLookup(output => output.slot, output => circuit.SlotCount + output.i);
        foreach (
            int slot in Enumerable
                .Range(Arithmetic.FirstInput, circuit.SlotCount - Arithmetic.FirstInput)
                .OrderBy(slot => (depth[slot], readers[slot].Count))
        )
        {
            derivative[slot] = Sum([
                .. readers[slot].Select(reader => (derivative[reader.Gate], reader.Other)),
                .. weights[slot].Select(weight => (weight, Arithmetic.One)),
            ]);
        }

        return new Circuit(
            zero + 1 - Arithmetic.FirstInput,
            [.. starts],
            [.. factors],
            [],
            circuit.Output with
            {
                Slots = derivative[Arithmetic.FirstInput..circuit.FirstGate],
            }
        );
    }
}
