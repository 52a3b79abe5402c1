namespace FlowGen.Diagrams;

/// <summary>
/// A compiled network: sums of products that lead from the components' probabilities to the flow's. Wires are numbered
/// as in <see cref="Arithmetic"/>, and each gate reads only earlier wires.
/// </summary>
/// <remarks>
/// As built, every product that reaches an output has exactly one probability of each component that matters. Its
/// derivatives are therefore conditional probabilities. <see cref="Prune"/> gives that up for speed.
/// </remarks>
/// <param name="InputCount">The number of probabilities.</param>
/// <param name="Starts">Where each gate's factors start, and then where the last gate's end.</param>
/// <param name="Factors">The wires to multiply, in pairs.</param>
/// <param name="Totals">The gates that are 1 for any valid probabilities, ascending.</param>
/// <param name="Output">The flows, in the network's own units, and their wires.</param>
internal sealed record Circuit(int InputCount, int[] Starts, int[] Factors, int[] Totals, Distribution Output)
{
    public int FirstGate => Arithmetic.FirstInput + InputCount;

    public int GateCount => Starts.Length - 1;

    public int WireCount => FirstGate + GateCount;

    public int TermCount => Factors.Length / 2;

    public ReadOnlySpan<int> FactorsOf(int gate) => Factors.AsSpan(Starts[gate], Starts[gate + 1] - Starts[gate]);

    /// <summary>The components that simplifying dropped: no gate or output reads their probabilities.</summary>
    public Component[] FindIrrelevant(Network network)
    {
        bool[] read = new bool[WireCount];
        foreach (int wire in Factors.Concat(Output.Wires))
        {
            read[wire] = true;
        }

        return
        [
            .. network.Components.Where(component =>
                Array.IndexOf(read, true, Arithmetic.FirstInput + component.Offset, component.StateCount) < 0
            ),
        ];
    }

    /// <summary>
    /// The same function of valid probabilities, without the multiplications by a total. That skips the diagram's nodes
    /// whose children are all equal.
    /// </summary>
    /// <param name="origins">For each remaining gate, the gate that it was.</param>
    public Circuit Prune(out int[] origins)
    {
        int[] alias = [.. Enumerable.Range(0, WireCount)];
        foreach (int total in Totals)
        {
            alias[FirstGate + total] = Arithmetic.One;
        }

        for (int gate = 0; gate < GateCount; gate++)
        {
            if (
                alias[FirstGate + gate] != Arithmetic.One
                && FactorsOf(gate) is [int a, int b]
                && Math.Min(alias[a], alias[b]) == Arithmetic.One
            )
            {
                alias[FirstGate + gate] = Math.Max(alias[a], alias[b]);
            }
        }

        bool[] needed = new bool[WireCount];
        Array.ForEach(Output.Wires, wire => needed[alias[wire]] = true);
        for (int gate = GateCount - 1; gate >= 0; gate--)
        {
            foreach (int factor in needed[FirstGate + gate] ? FactorsOf(gate) : default)
            {
                needed[alias[factor]] = true;
            }
        }

        origins = [.. Enumerable.Range(0, GateCount).Where(gate => needed[FirstGate + gate])];
        int[] renumbered = [.. Enumerable.Range(0, WireCount)];
        int[] starts = new int[origins.Length + 1];
        var factors = new List<int>(Factors.Length);
        for (int i = 0; i < origins.Length; i++)
        {
            foreach (int factor in FactorsOf(origins[i]))
            {
                factors.Add(renumbered[alias[factor]]);
            }

            renumbered[FirstGate + origins[i]] = FirstGate + i;
            starts[i + 1] = factors.Count;
        }

        return new Circuit(
            InputCount,
            starts,
            [.. factors],
            [],
            Output with
            {
                Wires = [.. Output.Wires.Select(wire => renumbered[alias[wire]])],
            }
        );
    }

    /// <summary>
    /// Gives each wire a register, and reuses a gate's register after its last use. Inputs keep their numbers.
    /// </summary>
    public int[] AssignRegisters(out int registerCount)
    {
        int[] lastUse = new int[WireCount];
        int[] register = [.. Enumerable.Range(0, WireCount)];
        for (int at = 0; at < Factors.Length; at++)
        {
            lastUse[Factors[at]] = at;
        }

        Array.ForEach(Output.Wires, wire => lastUse[wire] = int.MaxValue);
        var free = new Stack<int>();
        registerCount = FirstGate;
        for (int gate = 0; gate < GateCount; gate++)
        {
            register[FirstGate + gate] = free.Count > 0 ? free.Pop() : registerCount++;
            for (int at = Starts[gate]; at < Starts[gate + 1]; at++)
            {
                if (Factors[at] >= FirstGate && lastUse[Factors[at]] == at)
                {
                    free.Push(register[Factors[at]]);
                }
            }
        }

        return register;
    }
}
