using System.Text;

namespace FlowGen.Diagrams;

/// <summary>
/// A circuit as ASCII text that generated code can hold in a UTF-8 literal. A number is written five bits at a time,
/// lowest first: characters from '0' on say that more follow, and characters from '_' on end it. White space is
/// ignored.
/// </summary>
internal static class PackedCircuit
{
    /// <summary>
    /// Generated code outlives the runtime it was built with, so a new layout needs a new number, and a reader for the
    /// old.
    /// </summary>
    private const int Format = 1;
    private const char More = '0';
    private const char Last = '_';

    public static string Pack(Circuit circuit)
    {
        var text = new StringBuilder();
        void Write(long number)
        {
            for (; number >= 32; number >>= 5)
            {
                text.Append((char)(More + (number & 31)));
            }

            text.Append((char)(Last + number));
        }

        foreach (
            int number in new[]
            {
                Format,
                circuit.InputCount,
                circuit.GateCount,
                circuit.TermCount,
                circuit.Output.Values.Length,
            }
        )
        {
            Write(number);
        }

        HashSet<int> totals = [.. circuit.Totals];
        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            // The number of factors is even, which leaves a bit to mark a total. An input stands as it is, a gate as
            // its distance.
            Write(circuit.FactorsOf(gate).Length + (totals.Contains(gate) ? 1 : 0));
            foreach (int wire in circuit.FactorsOf(gate))
            {
                Write(wire < circuit.FirstGate ? (2L * wire) + 1 : 2L * (circuit.FirstGate + gate - wire));
            }
        }

        for (int i = 0; i < circuit.Output.Values.Length; i++)
        {
            Write(circuit.Output.Values[i]);
            Write(circuit.Output.Wires[i]);
        }

        return text.ToString();
    }

    /// <summary>Reads a circuit, and checks every wire, since the kernels don't.</summary>
    public static Circuit Unpack(ReadOnlySpan<byte> text, int inputCount)
    {
        Require(Read(ref text) == Format && Read(ref text) == inputCount);
        int[] starts = new int[Read(ref text) + 1];
        int[] factors = new int[2 * Read(ref text)];
        long[] values = new long[Read(ref text)];
        List<int> totals = [];
        int next = Arithmetic.FirstInput + inputCount;
        for (int gate = 0; gate < starts.Length - 1; gate++, next++)
        {
            int header = (int)Read(ref text);
            Require(header >= 2);
            starts[gate + 1] = starts[gate] + (header & ~1);
            if ((header & 1) != 0)
            {
                totals.Add(gate);
            }

            for (int at = starts[gate]; at < starts[gate + 1]; at++)
            {
                long code = Read(ref text);
                factors[at] = (int)((code & 1) != 0 ? code >> 1 : next - (code >> 1));
                Require((uint)factors[at] < next);
            }
        }

        int[] wires = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Read(ref text);
            wires[i] = (int)Read(ref text);
            Require((uint)wires[i] < next);
        }

        return new Circuit(inputCount, starts, factors, [.. totals], new Distribution(values, wires));
    }

    private static long Read(ref ReadOnlySpan<byte> text)
    {
        long number = 0;
        for (int at = 0, shift = 0; ; at++)
        {
            Require(at < text.Length);
            if (text[at] >= Last)
            {
                number |= (long)(text[at] - Last) << shift;
                text = text.Slice(at + 1);
                return number;
            }

            if (text[at] >= More)
            {
                number |= (long)(text[at] - More) << shift;
                shift += 5;
            }
        }
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidOperationException(
                "The generated table is damaged, or newer than this FlowGen runtime. Rebuild against the same version."
            );
        }
    }
}
