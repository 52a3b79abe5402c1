using FlowGen.Model;
using FlowGen.Processes;

namespace FlowGen;

/// <summary>Exact probabilities over time, for components with Markov processes. All start in their top states.</summary>
/// <remarks>
/// Each result is a vector of probabilities for <see cref="CompiledNetwork"/>, <see cref="AvailabilityBounds"/> or a generated
/// class. A component without a process, or with holding times that are not exponential, causes an <see cref="ArgumentException"/>.
/// </remarks>
public static class NetworkProcesses
{
    private const int StateLimit = 64;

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
        Collect(network, time, chain => chain.At(time));

    /// <summary>The distribution of each component's state in the long run.</summary>
    /// <param name="network">The network.</param>
    public static double[] SteadyStateProbabilities(this Network network) =>
        network.ProbabilitiesAt(double.PositiveInfinity);

    /// <summary>The distribution of each component's lowest state from time 0 up to a time. Its reliability is the h-bound.</summary>
    /// <param name="network">The network.</param>
    /// <param name="time">The end of the interval.</param>
    public static double[] MinimumProbabilities(this Network network, double time) =>
        Collect(network, time, chain => chain.MinimumUpTo(time));

    /// <summary>The component's process; one with a single state needs none.</summary>
    internal static ComponentProcess RequiredProcess(this Component component) =>
        component.StateCount == 1
            ? ComponentProcess.Decay(0)
            : component.Process
                ?? throw new ArgumentException(
                    $"{Text.Quote(component.Name)} has no process. Declare one, or on the command line give --process and --rate."
                );

    internal static IEnumerable<double> LeavingRates(this Component component) =>
        Enumerable
            .Range(0, component.StateCount)
            .Select(from =>
                Enumerable
                    .Range(0, component.StateCount)
                    .Sum(to => component.RequiredProcess().Rate(from, to, component.StateCount))
            );

    private static double[] Collect(Network network, double time, Func<MarkovChain, double[]> distribution)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (!(time >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(time), "A time must not be negative.");
        }

        double[] probabilities = new double[network.Probabilities.Length];
        foreach ((MarkovChain chain, Component[] components) in network.Derived(Group))
        {
            double[] shared = distribution(chain);
            Array.ForEach(components, component => shared.CopyTo(probabilities, component.Offset));
        }

        return probabilities;
    }

    // Most networks have a few kinds of component, and each kind is solved once.
    private static List<(MarkovChain Chain, Component[] Components)> Group(Network network) =>
        [
            .. network
                .Components.GroupBy(component =>
                    (
                        component.StateCount,
                        Exponential(component).Kind,
                        string.Join(' ', Exponential(component).Rates.Select(BitConverter.DoubleToInt64Bits))
                    )
                )
                .Select(alike =>
                    (MarkovChain.Of(alike.First().RequiredProcess(), alike.Key.StateCount), alike.ToArray())
                ),
        ];

    private static ComponentProcess Exponential(Component component) =>
        component.RequiredProcess() switch
        {
            { Holding: not HoldingTime.Exponential } => throw new ArgumentException(
                $"The holding times of {Text.Quote(component.Name)} are not exponential, so it can only be simulated."
            ),
            _ when component.StateCount > StateLimit => throw new LimitExceededException(
                Invariant(
                    $"{Text.Quote(component.Name)} has more states than the limit of {StateLimit} for exact results over time. Simulate it instead."
                )
            ),
            ComponentProcess process => process,
        };
}
