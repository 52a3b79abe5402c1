using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Simulation;

/// <summary>Draws just the components that are below their top state, at no cost for the others.</summary>
/// <remarks>
/// Each component gets a stretch of a line, of length −ln P(top). A Poisson process of rate 1 misses that stretch with
/// probability P(top), whatever it does elsewhere. So one exponential step leads to the next component that is down.
/// For equal components that is a geometric skip.
/// </remarks>
internal sealed class DownSampler
{
    // No exponential step is this long, so a component without a chance of its top state is always hit.
    private const double Certain = 64;

    private readonly double[] _ends;
    private readonly int[] _topStates;
    private readonly AliasTable _lowerStates;

    // The first stretch that ends in or after each of some equal parts of the line.
    private readonly int[] _guide;
    private readonly double _partsPerLength;

    public DownSampler(Network network)
    {
        _ends = new double[network.Components.Length];
        double length = 0;
        foreach (Component component in network.Components)
        {
            length += StretchOf(component);
            _ends[component.Index] = length;
        }

        _topStates = [.. network.Components.Select(component => component.TopState)];
        _lowerStates = new AliasTable(network.Components.Select(LowerStatesOf));
        _partsPerLength = _ends.Length / Math.Max(1, length);
        _guide = new int[_ends.Length + 2];
        for (int part = 0, stretch = 0; part < _guide.Length; part++)
        {
            while (stretch < _ends.Length - 1 && PartOf(_ends[stretch]) < part)
            {
                stretch++;
            }

            _guide[part] = stretch;
        }
    }

    public static double ChanceOfDown(Component component) => component.Probabilities.SkipLast(1).Sum();

    /// <summary>Draws the first component after this one that is down; −1 starts a run, and is its end.</summary>
    [MethodImpl(Hot.Optimised)]
    public int NextDown(int previous, ref Xoshiro random)
    {
        double[] ends = _ends;
        double point = (previous < 0 ? 0 : ends[previous]) + random.Exponential();
        if (point >= ends[^1])
        {
            return -1;
        }

        int part = PartOf(point);
        int low = _guide[part];
        int high = _guide[part + 1];
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (ends[middle] > point)
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }

    /// <summary>Draws the state of a component that is down.</summary>
    public int StateOf(int component, ref Xoshiro random) =>
        _topStates[component] == 1 ? 0 : _lowerStates.Draw(component, ref random);

    private static double StretchOf(Component component)
    {
        double top = component.Probabilities[component.TopState];
        return top == 0 ? Certain : Math.Min(Certain, SpecialFunctions.LogOnePlusRatio(ChanceOfDown(component), top));
    }

    private static double[] LowerStatesOf(Component component) =>
        ChanceOfDown(component) > 0 ? [.. component.Probabilities.SkipLast(1)] : [];

    private int PartOf(double point) => (int)(point * _partsPerLength);
}
