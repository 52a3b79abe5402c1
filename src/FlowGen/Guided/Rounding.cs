using FlowGen.Diagrams;

namespace FlowGen.Guided;

/// <summary>Allows for floating point, so that bounds are guaranteed as computed and not only in theory.</summary>
internal static class Rounding
{
    // A little over half the distance between 1 and the next double.
    private const double UnitRoundoff = 1.2e-16;

    // Threats are rounded up as they are stored, but their sums are not.
    private const double OfThreats = 1e-7;

    /// <summary>
    /// The most that any result of this many products, and sums of them, can be off, relatively. Nothing is ever
    /// subtracted, so each rounding counts at most once.
    /// </summary>
    public static double OfTerms(long count) => 2 * UnitRoundoff * (count + 1);

    /// <summary>The same for a circuit, where only the roundings on the way to one output count.</summary>
    public static double Of(Circuit circuit)
    {
        long[] roundings = new long[circuit.WireCount];
        roundings.AsSpan(Arithmetic.FirstInput, circuit.InputCount).Fill(1);
        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            ReadOnlySpan<int> factors = circuit.FactorsOf(gate);
            long most = 0;
            for (int at = 0; at < factors.Length; at += 2)
            {
                most = Math.Max(most, roundings[factors[at]] + roundings[factors[at + 1]]);
            }

            roundings[circuit.FirstGate + gate] = most + (factors.Length / 2);
        }

        return circuit.GateCount == 0 ? 0 : OfTerms(roundings.Max());
    }

    /// <summary>What a computed sum of forgotten threats can be at most.</summary>
    public static double AtMost(double forgotten) => forgotten * (1 + OfThreats);

    /// <summary>Bounds on a loss, from the part that was seen and a bound on the rest.</summary>
    public static Interval Bounds(double lost, double forgotten, double rounding) =>
        new(lost * (1 - rounding), (lost + AtMost(forgotten)) * (1 + rounding));
}
