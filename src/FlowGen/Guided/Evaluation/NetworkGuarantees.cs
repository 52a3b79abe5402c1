using FlowGen.Branching;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen;

/// <summary>Guaranteed bounds for networks with real capacities and rare failures, from the guided sweep.</summary>
/// <remarks>Each method throws <see cref="LimitExceededException"/> if the network is too wide for that.</remarks>
public static class NetworkGuarantees
{
    private const double DefaultRelativeWidth = 1e-4;
    private const double HeadroomLimit = 1e30;

    // A diagram from a sweep of this work has a few million terms, and takes milliseconds to evaluate.
    private const double WorkOfADiagram = GuidedSearch.WorkPerSecond / 4;
    private const double WorkOfAMean = 2 * GuidedSearch.WorkPerSecond;
    private const double WorkOfBranching = 2 * SweepForecast.WorkPerSecond;

    /// <summary>Compiles the network for one demand, to bound its unreliability for many probabilities.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="headroom">
    /// The bounds stay narrow while no probability of a lower state is over this many times the declared one.
    /// </param>
    /// <param name="options">
    /// Limits, threads, progress and cancellation. The relative error is the width to aim at, by default 1e-4. Where
    /// that would take more than a few million terms, the bounds are wider.
    /// </param>
    public static BoundedNetwork CompileBounds(
        this Network network,
        long demand,
        double headroom = 1,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        if (headroom is not (>= 1 and <= HeadroomLimit))
        {
            throw new ArgumentOutOfRangeException(nameof(headroom), "The headroom must be from 1 to 1e30.");
        }

        double width = options?.RelativeError ?? DefaultRelativeWidth;
        var diagram = GuidedDiagram.Compile(network, demand, headroom, width, WorkOfADiagram, new Budget(options));
        return new BoundedNetwork(ProbabilityLayout.Of(network), demand, diagram.Circuit, diagram.Threats, headroom);
    }

    /// <summary>Guaranteed bounds on the mean of max(0, <paramref name="demand"/> − flow).</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">
    /// Limits, threads, progress and cancellation. The relative error is the width to aim at; without one it is 1e-4,
    /// or what a few seconds give. Once there are bounds, a limit or a cancellation only ends their tightening.
    /// </param>
    public static Interval UnservedDemandBounds(this Network network, long demand, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        Budget budget = Budget.WithDeadline(options);
        long servable = Math.Min(Math.Max(0, demand), network.MaxFlow(budget));
        double neverServed = Math.Max(0, demand) - servable;
        if (servable == 0)
        {
            return new Interval(neverServed, neverServed);
        }

        // Where a few risks span a dense network, branching on them is exact sooner than the sweep can start.
        if (RiskBranching.UpTo(network, servable)?.TrySolve(WorkOfBranching, budget) is FlowDistribution flows)
        {
            double rounding = Rounding.OfTerms(RiskBranching.MostRoundings(network, WorkOfBranching));
            return Rounding.Bounds(neverServed + flows.ExpectedUnservedDemand(servable), forgotten: 0, rounding);
        }

        var search = new GuidedSearch(network, servable, network.Probabilities, Loss.Shortfall, budget);
        double? asked = options?.RelativeError;
        search.TightenUntilStopped(
            asked ?? DefaultRelativeWidth,
            asked is null ? WorkOfAMean : double.MaxValue,
            budget
        );
        double forgotten = Math.Min(search.Unit * search.Result.Forgotten, servable);
        return Rounding.Bounds(neverServed + (search.Unit * search.Result.Lost), forgotten, search.Rounding);
    }
}
