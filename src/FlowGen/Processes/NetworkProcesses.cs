using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Model;
using FlowGen.Processes;

namespace FlowGen;

/// <summary>
/// Exact probabilities over time, for components with Markov processes. All start in their top states.
/// </summary>
/// <remarks>
/// Each result is a vector of probabilities for <see cref="CompiledNetwork"/>, <see cref="AvailabilityBounds"/> or a
/// generated class. A component without a process, or with holding times that are not exponential, causes an
/// <see cref="ArgumentException"/>.
/// </remarks>
public static class NetworkProcesses
{
    private const int StateLimit = 64;

    private static readonly ComponentProcess s_standstill = ComponentProcess.Decay(0);

    /// <summary>Whether every component that can change state has a process with exponential holding times.</summary>
    /// <param name="network">The network.</param>
    public static bool IsMarkov(this Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return network.Components.All(component =>
            component.StateCount == 1 || component.Process?.Holding == HoldingTime.Exponential
        );
    }

    /// <summary>The distribution of each component's state at a time.</summary>
    /// <param name="network">The network.</param>
    /// <param name="time">The time, in the unit of the rates.</param>
    public static double[] ProbabilitiesAt(this Network network, double time) =>
        network.ProbabilitiesAt(time, options: null);

    /// <summary>The distribution of each component's state at a time.</summary>
    /// <param name="network">The network.</param>
    /// <param name="time">The time, in the unit of the rates.</param>
    /// <param name="options">The time limit, progress and cancellation.</param>
    public static double[] ProbabilitiesAt(this Network network, double time, AnalysisOptions? options) =>
        network.ProbabilitiesWithin(new Budget(options), time);

    /// <summary>The distribution of each component's state in the long run.</summary>
    /// <param name="network">The network.</param>
    public static double[] SteadyStateProbabilities(this Network network) =>
        network.SteadyStateProbabilities(options: null);

    /// <summary>The distribution of each component's state in the long run.</summary>
    /// <param name="network">The network.</param>
    /// <param name="options">The time limit, progress and cancellation.</param>
    public static double[] SteadyStateProbabilities(this Network network, AnalysisOptions? options) =>
        network.ProbabilitiesAt(double.PositiveInfinity, options);

    /// <summary>
    /// The distribution of each component's lowest state up to a time. Its reliability is the h-bound.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="time">The end of the interval, which starts at 0.</param>
    public static double[] MinimumProbabilities(this Network network, double time) =>
        network.MinimumProbabilities(time, options: null);

    /// <summary>
    /// The distribution of each component's lowest state up to a time. Its reliability is the h-bound.
    /// </summary>
    /// <param name="network">The network.</param>
    /// <param name="time">The end of the interval, which starts at 0.</param>
    /// <param name="options">The time limit, progress and cancellation.</param>
    public static double[] MinimumProbabilities(this Network network, double time, AnalysisOptions? options)
    {
        var budget = new Budget(options);
        return Collect(network, time, budget, chain => chain.MinimumUpTo(time, budget));
    }

    /// <summary>
    /// The components whose declared probabilities are far from the steady state of their process, as when its two
    /// rates are swapped: the chance of being below some state, or of being at or above it, is over three times as
    /// large by one as by the other.
    /// </summary>
    /// <remarks>
    /// It passes over components with no process or over 64 states, processes that may never return to the top state,
    /// and probabilities that only hold a place: all equal, or all on one state.
    /// </remarks>
    /// <param name="network">The network.</param>
    /// <param name="options">The time limit, progress and cancellation.</param>
    public static ImmutableArray<SteadyStateMismatch> SteadyStateMismatches(
        this Network network,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        var budget = new Budget(options);
        List<SteadyStateMismatch> found = [];
        foreach (ProcessGroup group in ProcessGroup.Of(network))
        {
            if (group.Components[0].StateCount <= StateLimit && group.Chain.AlwaysRecovers)
            {
                double[] steady = group.Chain.At(double.PositiveInfinity, budget);
                found.AddRange(
                    group
                        .Components.Select(member => SteadyStateMismatch.Find(member, steady))
                        .OfType<SteadyStateMismatch>()
                );
            }
        }

        return [.. found.OrderBy(mismatch => mismatch.Component.Index)];
    }

    /// <summary>The distribution of each component's state at a time, as a step of some larger work.</summary>
    internal static double[] ProbabilitiesWithin(this Network network, Budget budget, double time) =>
        Collect(network, time, budget, chain => chain.At(time, budget));

    /// <summary>The component's process; one with a single state needs none.</summary>
    internal static ComponentProcess RequiredProcess(this Component component)
    {
        if (component.StateCount == 1)
        {
            return s_standstill;
        }

        if (component.Process is null)
        {
            Message cause = $"{Text.Quote(component.Name)} has no process. Declare one, or {OptionName.GiveProcess}.";
            throw cause.ToArgumentException();
        }

        return component.Process;
    }

    /// <summary>The rate of leaving each of the component's states.</summary>
    internal static IEnumerable<double> LeavingRates(this Component component) =>
        Enumerable.Range(0, component.StateCount).Select(from => component.Transitions(from).Sum(way => way.Rate));

    /// <summary>The states that the component can go to from one, ascending, with their rates.</summary>
    internal static IEnumerable<(int To, double Rate)> Transitions(this Component component, int from)
    {
        ComponentProcess process = component.RequiredProcess();
        int count = component.StateCount;

        // Only a matrix can lead elsewhere than one state down, or from the lowest to the top.
        IEnumerable<int> targets =
            process.Kind == ProcessKind.Markov ? Enumerable.Range(0, count) : [(from + count - 1) % count];
        return targets.Select(to => (To: to, Rate: process.Rate(from, to, count))).Where(way => way.Rate > 0);
    }

    private static double[] Collect(Network network, double time, Budget budget, Func<MarkovChain, double[]> solve)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (!(time >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(time), "A time must not be negative.");
        }

        budget.Check();
        foreach (Component component in network.Components)
        {
            RequireSolvable(component);
        }

        // A component with one state is in no group, and keeps this 1.
        double[] probabilities = new double[network.Probabilities.Length];
        Array.Fill(probabilities, 1);
        foreach (ProcessGroup group in ProcessGroup.Of(network))
        {
            double[] shared = solve(group.Chain);
            foreach (Component component in group.Components)
            {
                shared.CopyTo(probabilities, component.Offset);
            }
        }

        return probabilities;
    }

    private static void RequireSolvable(Component component)
    {
        if (component.RequiredProcess().Holding != HoldingTime.Exponential)
        {
            throw new ArgumentException(
                $"The holding times of {Text.Quote(component.Name)} are not exponential, so it can only be simulated."
            );
        }

        if (component.StateCount > StateLimit)
        {
            throw new LimitExceededException(
                Invariant($"{Text.Quote(component.Name)} has more states than the limit of {StateLimit} ")
                    + "for exact results over time.",
                "Simulate it instead."
            );
        }
    }
}
