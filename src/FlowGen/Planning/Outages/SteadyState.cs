using FlowGen.Execution;
using FlowGen.Processes;

namespace FlowGen.Planning;

/// <summary>The components' states in the long run. Only the mean holding times matter to it, not their law.</summary>
/// <remarks>
/// In a monotone system only a step down starts an outage, so the frequency is Σ πⱼ rateⱼₖ (U given k − U given j) over
/// the steps down. That is the derivative of U along <see cref="Drift"/>, which one pass gives for all demands at once.
/// </remarks>
internal sealed class SteadyState
{
    // Declared probabilities that are relatively this near are the steady ones, written with fewer digits.
    private const double SameProbability = 1e-10;

    public SteadyState(Network network, Budget budget)
    {
        Network = network;
        Probabilities = [.. network.Probabilities];
        Drift = new double[Probabilities.Length];
        foreach (Component component in network.Components.Where(component => !StandsStill(component)))
        {
            component.RequiredProcess();
        }

        foreach (ProcessGroup group in ProcessGroup.Of(network))
        {
            budget.Check();
            double[] steady = SteadyOf(group, budget);
            double[] drift = DriftOf(group.Components[0], steady);
            foreach (Component component in group.Components)
            {
                steady.CopyTo(Probabilities, component.Offset);
                drift.CopyTo(Drift, component.Offset);
            }
        }
    }

    public Network Network { get; }

    public double[] Probabilities { get; }

    /// <summary>For each state, the rate of steps down into it, less that of steps down out of it.</summary>
    public double[] Drift { get; }

    /// <summary>The frequency is the mean, over the failing states, of the sum of their components' weights.</summary>
    public double[] Weights => field ??= [.. Drift.Zip(Probabilities, (drift, mass) => mass == 0 ? 0 : drift / mass)];

    /// <summary>Bounds what failing states of a known probability can add to the frequency.</summary>
    public SumTail Gain => field ??= new SumTail(Network, Probabilities, Weights);

    /// <summary>Bounds what they can take from it.</summary>
    public SumTail Loss => field ??= new SumTail(Network, Probabilities, Array.ConvertAll(Weights, weight => -weight));

    public bool IsAsDeclared =>
        Probabilities
            .Zip(Network.Probabilities)
            .All(pair => Math.Abs(pair.First - pair.Second) <= SameProbability * pair.First);

    public IEnumerable<IReadOnlyList<double>> Distributions =>
        Network.Components.Select(component =>
            Probabilities[component.Offset..(component.Offset + component.StateCount)]
        );

    /// <summary>Whether every component has a process, or needs none.</summary>
    public static bool IsKnown(Network network) =>
        network.Components.All(component => component.Process is not null || StandsStill(component));

    private static bool StandsStill(Component component) =>
        component.Process is null && component.Probabilities.Count(probability => probability > 0) == 1;

    // Cycles and decay may have thousands of states, and need no matrix.
    private static double[] SteadyOf(ProcessGroup group, Budget budget)
    {
        Component component = group.Components[0];
        if (component.Process!.Kind == ProcessKind.Markov)
        {
            return group.Chain.At(double.PositiveInfinity, budget);
        }

        double[] leaving = [.. component.LeavingRates()];
        int trap = Array.LastIndexOf(leaving, 0);
        if (trap >= 0)
        {
            return [.. leaving.Select((_, state) => state == trap ? 1.0 : 0)];
        }

        double slowest = leaving.Min();
        double total = leaving.Sum(rate => slowest / rate);
        return Array.ConvertAll(leaving, rate => slowest / rate / total);
    }

    private static double[] DriftOf(Component component, double[] steady)
    {
        double[] drift = new double[steady.Length];
        for (int from = 1; from < steady.Length; from++)
        {
            foreach ((int to, double rate) in component.Transitions(from).Where(way => way.To < from))
            {
                drift[to] += steady[from] * rate;
                drift[from] -= steady[from] * rate;
            }
        }

        return drift;
    }
}
