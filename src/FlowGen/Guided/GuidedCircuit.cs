using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>Writes the diagram that a guided sweep left as sums of products, for any probabilities.</summary>
internal sealed class GuidedCircuit(List<PassRecord> passes)
{
    // Threats are rounded up to two bits of fraction, so that few differ.
    private const int CellsPerThreat = 8;

    private readonly int[] _cells =
    [
        .. passes.SelectMany(pass => pass.Dropped).Select(RoundUp).Append(0).Distinct().OrderBy(cell => cell),
    ];

    /// <summary>
    /// The threats that were forgotten on some branch, ascending from 0. Each is an input after the probabilities.
    /// </summary>
    public double[] Threats => [.. _cells.Select(cell => ThreatLayer.Expand(cell))];

    /// <summary>
    /// The distribution of a flow that is 0 where the diagram fails, and the demand elsewhere. As in an exact circuit,
    /// its derivatives are conditional probabilities.
    /// </summary>
    public Distribution WriteOutcomes(Arithmetic arithmetic, long demand, Budget budget)
    {
        int[] wires = Write(arithmetic, budget, (_, _, _) => { });
        (long Flow, int Wire)[] outcomes = [(0, wires[~PassRecord.Fails]), (demand, wires[~PassRecord.Survives])];
        outcomes = Array.FindAll(outcomes, outcome => outcome.Wire != DiagramLayer.Unreached);
        return new Distribution(
            [.. outcomes.Select(outcome => outcome.Flow)],
            [.. outcomes.Select(outcome => outcome.Wire)]
        );
    }

    /// <summary>The wires of the probability of failing, and of the mean of the forgotten threats.</summary>
    /// <param name="arithmetic">Where the sums go.</param>
    /// <param name="firstThreat">The wire of the first of <see cref="Threats"/>.</param>
    /// <param name="budget">The limits.</param>
    public (int Failing, int Forgotten) WriteBounds(Arithmetic arithmetic, int firstThreat, Budget budget)
    {
        int zero = firstThreat;
        int forgotten = zero;
        int[] wires = Write(arithmetic, budget, (pass, probabilities, above) =>
            forgotten = AddForgotten(arithmetic, pass, probabilities, above, firstThreat, forgotten)
        );
        int failing = wires[~PassRecord.Fails];
        return (failing == DiagramLayer.Unreached ? zero : failing, forgotten);
    }

    private static int RoundUp(ushort cell) => (cell + CellsPerThreat - 1) / CellsPerThreat * CellsPerThreat;

    private int[] Write(Arithmetic arithmetic, Budget budget, Action<PassRecord, int[], int[]> beforeLayer)
    {
        int[] wires = [.. Enumerable.Repeat(DiagramLayer.Unreached, PassRecord.OutcomeCount), Arithmetic.One];
        foreach (PassRecord pass in passes)
        {
            budget.Check();
            int[] probabilities = arithmetic.Distribute(pass.Variable).Wires;
            arithmetic.Begin(CircuitStage.Layer, pass.Variable);
            beforeLayer(pass, probabilities, wires);
            wires = new DiagramLayer(arithmetic, probabilities, PassRecord.OutcomeCount).Add(
                pass.Children,
                wires,
                pass.ChildCount
            );
        }

        return wires;
    }

    // For each value, the sum over the parents of their probability times what was forgotten on that branch.
    private int AddForgotten(
        Arithmetic arithmetic,
        PassRecord pass,
        int[] probabilities,
        int[] above,
        int firstThreat,
        int earlier
    )
    {
        int arity = probabilities.Length;
        List<(int Sum, int Probability)> terms = [];
        for (int value = 0; value < arity; value++)
        {
            bool hasForgotten = false;
            for (int branch = value; branch < pass.Dropped.Length; branch += arity)
            {
                if (pass.Dropped[branch] != 0)
                {
                    hasForgotten = true;
                    int threat = firstThreat + Array.BinarySearch(_cells, RoundUp(pass.Dropped[branch]));
                    arithmetic.Add(above[PassRecord.OutcomeCount + (branch / arity)], threat);
                }
            }

            if (hasForgotten)
            {
                terms.Add((arithmetic.Close(), probabilities[value]));
            }
        }

        if (terms.Count == 0)
        {
            return earlier;
        }

        terms.ForEach(term => arithmetic.Add(term.Sum, term.Probability));
        arithmetic.Add(earlier, Arithmetic.One);
        return arithmetic.Close();
    }
}
