using FlowGen.Diagrams;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// Chooses the gates whose vectors are kept in the runtime's memory and not in locals. The JIT would spill those to the
/// stack, which is not aligned for them, and its places there are never reused, so they overflow the cache.
/// </summary>
internal static class LanePlaces
{
    // About as many vectors as there are registers can wait this long.
    private const int LongestWait = 20;

    // A value with more readers is a layer's weight, and earns its register.
    private const int MostReaders = 6;

    /// <summary>The place of each such wire. A place is used again after its last reader.</summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="outliveTheirMethod">The wires that a later method reads.</param>
    public static Dictionary<int, int> Choose(Circuit circuit, ICollection<int> outliveTheirMethod)
    {
        int[] lastReader = new int[circuit.WireCount];
        int[] readers = new int[circuit.WireCount];
        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            foreach (int wire in circuit.FactorsOf(gate))
            {
                lastReader[wire] = circuit.FirstGate + gate;
                readers[wire]++;
            }
        }

        bool WaitsLong(int wire) => lastReader[wire] - wire > LongestWait && readers[wire] <= MostReaders;
        int[] register = circuit.AssignRegisters(out _);
        return Enumerable
            .Range(circuit.FirstGate, circuit.GateCount)
            .Where(wire => outliveTheirMethod.Contains(wire) || WaitsLong(wire))
            .ToDictionary(wire => wire, wire => register[wire] - circuit.FirstGate);
    }
}
