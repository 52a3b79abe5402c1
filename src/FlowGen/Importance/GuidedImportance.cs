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
    private readonly Vector128<double>[] _given;
    private readonly double _failing;
    private readonly double _surviving;
    private readonly double _forgotten;
    private readonly double _rounding;

    /// <summary>Takes the diagram of the search's last sweep.</summary>
    public GuidedImportance(Network network, long demand, GuidedSearch search, Budget budget)
    {
        var builder = new CircuitBuilder(network, budget);
        Circuit circuit = builder.Finish(
            new GuidedCircuit(search.Record(budget)).WriteOutcomes(builder, demand, budget)
        );
        var sensitivity = new Sensitivity(new CompiledNetwork(network, circuit.Output.Values, () => circuit));
        _network = network;
        _given = [.. sensitivity.GivenStates(demand, network.Probabilities.AsSpan(), out Vector128<double> overall)];
        _failing = Sensitivity.Unreliability(overall);
        _surviving = Sensitivity.Reliability(overall);
        _forgotten = Math.Min(_surviving, Rounding.AtMost(search.Result.Forgotten));

        // The pass back up makes two terms of each.
        _rounding = Rounding.OfTerms(3L * circuit.TermCount);
        Interval bounds = GuidedDiagram.Bounds(_failing, _forgotten, _rounding);
        double middle = Math.Min(1, _failing + (_forgotten / 2));
        Level = new LevelResult(demand, Math.Min(1, _surviving - (_forgotten / 2)), middle)
        {
            UnreliabilityBounds = bounds,
            Estimate = new Estimate(middle, LargestError(bounds, middle), Runs: 0, bounds),
        };
    }

    public LevelResult Level { get; }

    public IEnumerable<ComponentImportance> Components => _network.Components.Select(Measure);

    private static double LargestError(Interval bounds, double value) =>
        Math.Max(bounds.High - value, value - bounds.Low);

    private ComponentImportance Measure(Component component)
    {
        double givenLowest = FailingGiven(component, 0);
        double givenTop = FailingGiven(component, component.TopState);
        double missedGivenTop = MissedGiven(component, component.TopState);
        var birnbaum = new BoundedDifference(
            givenLowest,
            givenTop,
            MissedGiven(component, 0),
            missedGivenTop,
            _rounding
        );

        double belowTop = component.Probabilities.Take(component.TopState).Sum();
        double failingBelowTop = Enumerable
            .Range(0, component.TopState)
            .Sum(state => component.Probabilities[state] * FailingGiven(component, state));
        var improvement = new BoundedDifference(
            failingBelowTop,
            belowTop * givenTop,
            MissedOfFirst: Math.Min(_forgotten, belowTop),
            MissedOfSecond: belowTop * missedGivenTop,
            _rounding
        );

        return ComponentImportance
            .From(
                component,
                birnbaum.Value,
                improvement.Value,
                _failing,
                givenLowest,
                givenTop,
                component.Probabilities[0]
            )
            .Within(birnbaum, improvement);
    }

    private double FailingGiven(Component component, int state) =>
        Sensitivity.Unreliability(_given[component.Offset + state]);

    private double MissedGiven(Component component, int state)
    {
        double surviving = Sensitivity.Reliability(_given[component.Offset + state]);
        double probability = component.Probabilities[state];
        return probability == 0 ? surviving : Math.Min(surviving, _forgotten / probability);
    }
}
