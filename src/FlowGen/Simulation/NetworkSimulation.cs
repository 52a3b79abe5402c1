using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Simulation;

namespace FlowGen;

/// <summary>Simulation of a network. For estimates of its reliability, see <see cref="NetworkSolver.Solve"/>.</summary>
/// <remarks>
/// Sampling stops at the options' runs, relative error or time limit, or on cancellation, and returns what it has. It
/// throws only if not even one run could be finished.
/// </remarks>
public static class NetworkSimulation
{
    private const double LevelFindingShare = 0.2;

    /// <summary>Simulates the processes, for the probability that each demand is met throughout [0, t].</summary>
    /// <param name="network">The network. Every component with more than one state needs a process.</param>
    /// <param name="times">The times t. One run serves them all.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="withMinima">
    /// Whether to simulate the components' minima too. A run must then go on after every demand has failed.
    /// </param>
    /// <param name="options">Runs, seed, threads, progress and cancellation.</param>
    public static AvailabilityResult SimulateAvailability(
        this Network network,
        IEnumerable<double> times,
        IEnumerable<long>? demands = null,
        bool withMinima = false,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        double[] grid = [.. times.Distinct().Order()];
        if (grid.Length == 0 || !grid.All(time => time >= 0 && double.IsFinite(time)))
        {
            throw new ArgumentException(
                "Give at least one time, and none that is negative or infinite.",
                nameof(times)
            );
        }

        Budget budget = Budget.ForSampling(options);
        long[] levels = LevelFinder.Demands(network, demands, budget.Share(LevelFindingShare), out string? note);
        AvailabilityResult result = new AvailabilityExperiment(network, grid, levels, withMinima, budget).Run();
        return result with { Note = note };
    }

    /// <summary>Estimates h(p) for every p at once, for a network whose components all have two states.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="options">Runs, seed, threads and limits. A relative error applies at p = 0.5.</param>
    public static ReliabilityCurve EstimateReliabilityCurve(
        this Network network,
        long demand,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ReliabilityPolynomial.RequireBinary(network);
        return new CurveExperiment(network, demand, Budget.ForSampling(options)).Run();
    }
}
