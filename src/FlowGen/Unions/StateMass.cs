using System.Runtime.CompilerServices;

namespace FlowGen.Unions;

/// <summary>
/// The probabilities of ranges of states. They are summed, never subtracted, so that small ones keep their precision.
/// </summary>
internal sealed class StateMass(double[][] distributions)
{
    public double[][] Distributions => distributions;

    public static StateMass Of(Network network) =>
        network.Derived(static network => new StateMass([
            .. network.Components.Select(component => component.Probabilities.ToArray()),
        ]));

    /// <summary>P(low ≤ state ≤ high).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Between(int component, int low, int high)
    {
        double[] distribution = distributions[component];
        double sum = 0;
        for (int state = low; state <= high; state++)
        {
            sum += distribution[state];
        }

        return sum;
    }

    /// <summary>
    /// Takes the states from <paramref name="low"/> to just below <paramref name="pivot"/> out of a box, and returns
    /// their probability.
    /// </summary>
    /// <param name="mass">The probability of the box, which becomes that of what is left.</param>
    /// <param name="component">The component to split on.</param>
    /// <param name="low">Its lowest state in the box.</param>
    /// <param name="pivot">Its lowest state in what is left.</param>
    /// <param name="high">Its highest state in the box.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SplitOff(ref double mass, int component, int low, int pivot, int high)
    {
        double below = Between(component, low, pivot - 1);
        double above = Between(component, pivot, high);
        double scale = mass == 0 ? 0 : mass / (below + above);
        mass = scale * above;
        return scale * below;
    }
}
