using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Planning;

namespace FlowGen;

/// <summary>A planner's questions. Each answer is exact where it can be, and otherwise bounded or estimated.</summary>
/// <remarks>
/// Unless a method says otherwise, its time limit is 60 s by default. When it is cancelled, it gives what it has, or
/// throws <see cref="OperationCanceledException"/> if that is nothing.
/// </remarks>
public static class NetworkPlanning
{
    private const int LikeliestFew = 10;

    /// <summary>The N−1, N−2, … lists: the least that must go wrong for the flow to fall below a demand.</summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="maxOrder">Only the failures with at most this many components down.</param>
    /// <param name="count">Only this many of the likeliest. By default all up to an order, and without one 10.</param>
    /// <param name="options">
    /// Limits, progress and cancellation. A search for the likeliest returns what it has found when it must stop. One
    /// for all up to an order throws then, and has no time limit by default.
    /// </param>
    /// <exception cref="LimitExceededException">A limit ended the search without a list to show.</exception>
    public static FailureList Failures(
        this Network network,
        long demand,
        int? maxOrder = null,
        int? count = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentOutOfRangeException.ThrowIfNegative(maxOrder ?? 0, nameof(maxOrder));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count ?? 1, nameof(count));
        int? most = maxOrder is null ? count ?? LikeliestFew : count;
        Budget budget = most is null
            ? new Budget(options, "Ask for a lower order, or for only the likeliest.")
            : Budget.WithDeadline(options);
        return new FailureSearch(network, demand, maxOrder ?? int.MaxValue, most, budget).Run();
    }

    /// <summary>
    /// How often the flow falls below each demand, and for how long, in the steady state of the processes.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    /// <exception cref="ArgumentException">A component that can change state has no process.</exception>
    public static OutageResult Outages(
        this Network network,
        IEnumerable<long>? demands = null,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        long[]? asked = demands?.Distinct().Order().ToArray();
        return asked is []
            ? throw new ArgumentException("Give at least one demand, or null for all levels.", nameof(demands))
            : new OutageAnalysis(network, asked, Budget.WithDeadline(options)).Run();
    }

    /// <summary>The largest demand d with P(flow ≥ d) ≥ <paramref name="target"/>.</summary>
    /// <param name="network">The network.</param>
    /// <param name="target">The reliability to promise: above 0, and at most 1.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    public static FirmCapacityResult FirmCapacity(this Network network, double target, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        ReliabilityTarget.Check(target);
        return new FirmCapacitySearch(network, target, Budget.WithDeadline(options)).Run();
    }

    /// <summary>The loss-of-load indices when the network must carry another load each hour.</summary>
    /// <param name="network">The network. Any demands are scaled together, so that they sum to the hour's load.</param>
    /// <param name="loads">One load an hour, in the unit of the capacities. They need not be whole.</param>
    /// <param name="options">
    /// Limits, threads, progress, cancellation and sampling. The relative error is the width that bounds aim at; by
    /// default 0.1% for the hours and 0.5% for the energy.
    /// </param>
    /// <remarks>
    /// The frequency takes the processes' rates to be per hour. A network from a file with fractions counts in a
    /// smaller unit than the file: call <c>NetworkFile.Adequacy</c>, or convert with <c>NetworkFile.ToFlows</c>.
    /// </remarks>
    public static AdequacyResult Adequacy(
        this Network network,
        IEnumerable<decimal> loads,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(loads);
        Budget budget = Budget.WithDeadline(options);
        return AdequacyAnalysis.Find(network, new LoadProfile([.. loads]), budget);
    }

    /// <summary>
    /// The reliability between every two nodes. The network's terminals, supplies and demands play no part.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="demand">Any demand; it need not be a level.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    /// <exception cref="ArgumentException">The network is a cut system, which has no nodes.</exception>
    public static PairsResult Pairs(this Network network, long demand, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        return new PairAnalysis(network.Declarations, demand, Budget.WithDeadline(options)).Run();
    }
}
