using System.Collections.Immutable;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Profit;

namespace FlowGen;

/// <summary>A stretch of one simulated run in which no component changes state.</summary>
/// <param name="Start">When it begins.</param>
/// <param name="Duration">How long it lasts.</param>
/// <param name="Changed">The component whose change began it; null for the first.</param>
/// <param name="States">Every component's state.</param>
/// <param name="Flow">The flow.</param>
/// <param name="Profit">What it earns.</param>
public sealed record ProfitStep(
    double Start,
    double Duration,
    Component? Changed,
    ImmutableArray<int> States,
    long Flow,
    double Profit
);

/// <summary>How often to renew a network, which puts every component back in its top state.</summary>
/// <param name="Interval">The time between renewals; infinite if renewing never pays.</param>
/// <param name="ProfitRate">The long-run profit per unit of time, after the cost.</param>
public readonly record struct Renewal(double Interval, double ProfitRate);

/// <summary>A network whose components follow their processes, and whose flow earns a profit.</summary>
public sealed class ProfitModel
{
    // The square of a rate times a time must not overflow.
    private const double Largest = 1e60;

    /// <summary>Describes the earnings.</summary>
    /// <param name="network">The network. Every component with more than one state needs a process.</param>
    /// <param name="rates">The profit per unit of time at each level, ascending. A flow of 0 earns nothing.</param>
    /// <param name="options">Limits, progress and cancellation, for finding the levels.</param>
    public ProfitModel(Network network, IEnumerable<double> rates, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        var budget = new Budget(options);
        long[] levels = LevelFinder.Demands(network, null, options, out string? standIn);
        Network = network;
        Rates = [.. rates];
        Levels = [.. levels];
        if (standIn is not null)
        {
            budget.Check();
            throw new LimitExceededException(
                "Profit needs a rate for every level, "
                    + "and finding this network's levels passes the limit of 1,000,000 states.",
                "Round its capacities to fewer steps, or in C# compile the network first."
            );
        }

        if (Rates.Length != Levels.Length)
        {
            throw new ArgumentException(
                $"The network has {Text.Count(Levels.Length, "level")}, the demands that its reliability is "
                    + $"listed for, and each needs a profit rate. Found {Text.Count(Rates.Length, "rate")}.",
                nameof(rates)
            );
        }

        if (!Rates.All(rate => Math.Abs(rate) <= Largest))
        {
            throw new ArgumentException("A profit rate must lie between -1e60 and 1e60.", nameof(rates));
        }
    }

    /// <summary>The network.</summary>
    public Network Network { get; }

    /// <summary>The positive values that the flow can take, ascending.</summary>
    public ImmutableArray<long> Levels { get; }

    /// <summary>The profit per unit of time at each of <see cref="Levels"/>.</summary>
    public ImmutableArray<double> Rates { get; }

    /// <summary>The exact expected profit from time 0. It needs Markov processes.</summary>
    /// <param name="time">The end of the interval.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public double Expected(double time, AnalysisOptions? options = null) =>
        new ExpectedProfit(this, options).UpTo(Checked(time));

    /// <summary>The renewal interval that earns most per unit of time. It needs Markov processes.</summary>
    /// <param name="cost">The cost of one renewal, which takes no time.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    public Renewal BestRenewal(double cost, AnalysisOptions? options = null) =>
        cost > 0 && double.IsFinite(cost)
            ? new ExpectedProfit(this, options).BestRenewal(cost)
            : throw new ArgumentOutOfRangeException(nameof(cost), "The cost of a renewal must be positive.");

    /// <summary>Simulates many runs from time 0.</summary>
    /// <param name="time">The end of each run.</param>
    /// <param name="options">Runs, seed, threads, progress and cancellation.</param>
    public ProfitSimulation Simulate(double time, AnalysisOptions? options = null) =>
        new ProfitExperiment(this, Checked(time), Budget.ForSampling(options)).Run();

    /// <summary>
    /// The steps of the first run that <see cref="Simulate"/> makes with the same seed, up to 100,000.
    /// </summary>
    /// <param name="time">The end of the run.</param>
    /// <param name="options">The seed, and cancellation.</param>
    public ImmutableArray<ProfitStep> Trace(double time, AnalysisOptions? options = null) =>
        [.. new ProfitExperiment(this, Checked(time), new Budget(options)).Trace()];

    internal double RateOf(long flow) => flow == 0 ? 0 : Rates[Tails.CountBelow(Levels.AsSpan(), flow)];

    private static double Checked(double time) =>
        time is >= 0 and <= Largest
            ? time
            : throw new ArgumentOutOfRangeException(nameof(time), "A time must be from 0 to 1e60.");
}
