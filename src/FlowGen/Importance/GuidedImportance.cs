using System.Runtime.Intrinsics;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Importance;

/// <summary>
/// Importance with guaranteed bounds. A guided sweep's diagram fails only where the network does, and misses failures
/// of a probability up to what it forgot. So its own importances are exact, and given a state of probability p it
/// misses at most the forgotten part over p.
/// </summary>
internal sealed class GuidedImportance
{
    private readonly Network _network;
    private readonly UndercountedFailures _failures;

    /// <summary>Takes the diagram of the search's last sweep.</summary>
    public GuidedImportance(Network network, long demand, GuidedSearch search, Budget budget)
    {
        var builder = new CircuitBuilder(network, budget);
        Circuit circuit = builder.Finish(
            new GuidedCircuit(search.Record(budget)).WriteOutcomes(builder, demand, budget)
        );
        var sensitivity = new Sensitivity(new CompiledNetwork(network, circuit.Output.Values, () => circuit));
        _network = network;
        Vector128<double>[] given =
        [
            .. sensitivity.GivenStates(demand, network.Probabilities.AsSpan(), out Vector128<double> overall),
        ];
        double failing = Sensitivity.Unreliability(overall);
        double surviving = Sensitivity.Reliability(overall);
        double forgotten = Math.Min(surviving, Rounding.AtMost(search.Result.Forgotten));
        double[] failingGiven = Array.ConvertAll(given, Sensitivity.Unreliability);
        double[] missedGiven = [.. network.Probabilities.Select((p, at) => MostMissed(given[at], p, forgotten))];

        // The pass back up makes two terms of each.
        double rounding = Rounding.OfTerms(3L * circuit.TermCount);
        _failures = new UndercountedFailures(failing, failingGiven, missedGiven, forgotten, rounding);

        Interval bounds = GuidedDiagram.Bounds(failing, forgotten, rounding);
        double middle = Math.Min(1, failing + (forgotten / 2));
        Level = new LevelResult(demand, Math.Min(1, surviving - (forgotten / 2)), middle)
        {
            UnreliabilityBounds = bounds,
            Estimate = new Estimate(middle, LargestError(bounds, middle), Runs: 0, bounds),
        };
    }

    public LevelResult Level { get; }

    public IEnumerable<ComponentImportance> Components => _network.Components.Select(_failures.Measure);

    private static double LargestError(Interval bounds, double value) =>
        Math.Max(bounds.High - value, value - bounds.Low);

    private static double MostMissed(Vector128<double> givenState, double probability, double forgotten)
    {
        double surviving = Sensitivity.Reliability(givenState);
        return probability == 0 ? surviving : Math.Min(surviving, forgotten / probability);
    }
}
