using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Planning;

/// <summary>How hard a guided sweep should try. It stops at whichever of these comes first.</summary>
/// <param name="RelativeWidth">The width of the bounds, as a share of the value.</param>
/// <param name="Width">A width that is negligible whatever the value.</param>
/// <param name="Work">About the work of its largest sweep.</param>
internal readonly record struct Effort(double RelativeWidth, double Width, double Work);

/// <summary>Guaranteed bounds at one demand, from the guided sweep. It throws where the network is too wide.</summary>
internal static class GuidedReading
{
    // A sweep aims at no wider bounds than this, so that one which has seen no failure yet still has an aim.
    private const double WidestAim = 0.5;

    // The rest of the time is for repeating the last sweep, to keep its diagram.
    private const double TighteningShare = 0.5;

    /// <summary>In the steady state and with the frequency, or without one for the declared probabilities.</summary>
    public static Reading Find(Network network, long demand, SteadyState? steady, Effort effort, Budget budget)
    {
        if (demand <= 0 || demand > network.MaxFlow(budget))
        {
            return demand <= 0 ? Reading.Works : Reading.Fails;
        }

        var search = new GuidedSearch(network, demand, ProbabilitiesOf(network, steady), Loss.Failure, budget);
        Tighten(search, effort, budget);
        GuidedResult result = search.Result;
        double forgotten = Math.Min(result.Survived, Rounding.AtMost(result.Forgotten));
        double slack = search.Rounding * result.Survived;
        return new Reading(
            Figure.Within(GuidedDiagram.Bounds(result.Lost, forgotten, search.Rounding)),
            Figure.Between(result.Survived - forgotten - slack, Math.Min(1, result.Survived + slack)),
            steady is null ? default : Frequency(network, demand, search, steady, budget)
        );
    }

    /// <summary>Bounds on the mean of max(0, demand − flow).</summary>
    public static Figure Shortfall(Network network, long demand, SteadyState? steady, Effort effort, Budget budget)
    {
        long servable = Math.Min(demand, network.MaxFlow(budget));
        if (servable == 0)
        {
            return new Figure(demand);
        }

        var search = new GuidedSearch(network, servable, ProbabilitiesOf(network, steady), Loss.Shortfall, budget);
        Tighten(search, effort with { Width = effort.Width / search.Unit }, budget);
        double seen = demand - servable + (search.Unit * search.Result.Lost);
        double forgotten = Math.Min(search.Unit * search.Result.Forgotten, servable);
        return Figure.Within(Rounding.Bounds(seen, forgotten, search.Rounding));
    }

    private static IEnumerable<double> ProbabilitiesOf(Network network, SteadyState? steady) =>
        steady?.Probabilities ?? network.Probabilities.AsEnumerable();

    private static void Tighten(GuidedSearch search, Effort effort, Budget budget)
    {
        if (search.Result.Forgotten > effort.Width)
        {
            double negligible = Math.Min(WidestAim, effort.Width / (search.Result.Lost + search.Result.Forgotten));
            search.TightenUntilStopped(
                Math.Max(effort.RelativeWidth, negligible),
                effort.Work,
                budget.Part(TighteningShare)
            );
        }
    }

    // The frequency of the failures that the sweep saw is exact. Those that it forgot can move it by a margin.
    private static Figure Frequency(
        Network network,
        long demand,
        GuidedSearch search,
        SteadyState steady,
        Budget budget
    )
    {
        var builder = new CircuitBuilder(network, budget);
        Circuit circuit = builder.Finish(
            new GuidedCircuit(search.Record(budget)).WriteOutcomes(builder, demand, budget)
        );
        Mass seen = FlowCurve
            .Evaluate(circuit, steady)
            .Where((_, i) => circuit.Output.Values[i] < demand)
            .FirstOrDefault();
        double forgotten = Rounding.AtMost(search.Result.Forgotten);

        // Drifts have both signs, so their rounding is held against the largest that they can be.
        double largest = seen.Probability * (steady.Gain.Largest + steady.Loss.Largest);
        double slack = Rounding.OfTerms(3L * circuit.TermCount) * largest;
        return Figure.Between(
            seen.Drift - steady.Loss.MostAdded(forgotten) - slack,
            seen.Drift + steady.Gain.MostAdded(forgotten) + slack
        );
    }
}
