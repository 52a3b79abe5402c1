using System.Diagnostics.CodeAnalysis;
using FlowGen.Model.Validation;

namespace FlowGen.Model;

/// <summary>Checks the vectors that callers pass, quickly when they are right and in words when they are not.</summary>
internal static class Arguments
{
    public static void CheckStates(Network network, ReadOnlySpan<int> states)
    {
        int[] offsets = network.Offsets;
        if (states.Length != offsets.Length - 1)
        {
            throw WrongLength(network, states.Length, _ => 1, nameof(states));
        }

        for (int i = 0; i < states.Length; i++)
        {
            if ((uint)states[i] >= (uint)(offsets[i + 1] - offsets[i]))
            {
                throw NoSuchState(network.Components[i], states[i], nameof(states));
            }
        }
    }

    public static void CheckProbabilities(Network network, ReadOnlySpan<double> probabilities, string context = "")
    {
        int[] offsets = network.Offsets;
        if (probabilities.Length != offsets[offsets.Length - 1])
        {
            throw WrongLength(network, probabilities.Length, component => component.StateCount, nameof(probabilities));
        }

        int invalid = FindInvalid(offsets, probabilities);
        if (invalid >= 0)
        {
            ThrowInvalid(network.Components[invalid], probabilities, context);
        }
    }

    /// <summary>The first component whose probabilities are invalid, or -1. The vector has the right length.</summary>
    public static int FindInvalid(int[] offsets, ReadOnlySpan<double> probabilities)
    {
        int at = 0;
        for (int i = 1; i < offsets.Length; i++)
        {
            double sum = 0;
            for (int end = offsets[i]; at < end; at++)
            {
                double probability = probabilities[at];
                sum += probability;
                if (probability < 0)
                {
                    return i - 1;
                }
            }

            if (!(Math.Abs(sum - 1) <= ComponentRules.SumTolerance))
            {
                return i - 1;
            }
        }

        return -1;
    }

    /// <summary>Turns P(X ≥ j) for j = 1..k of each component into the probabilities of its states.</summary>
    public static void ToProbabilities(Network network, ReadOnlySpan<double> availabilities, Span<double> probabilities)
    {
        int[] offsets = network.Offsets;
        if (availabilities.Length != probabilities.Length - network.Components.Length)
        {
            throw WrongLength(network, availabilities.Length, component => component.TopState, nameof(availabilities));
        }

        int rising = TakeDifferences(offsets, availabilities, probabilities);
        if (rising >= 0)
        {
            int found = Array.BinarySearch(offsets, rising);
            Component component = network.Components[found >= 0 ? found : ~found - 1];
            double availability = availabilities[rising - component.Index];
            throw NotFalling(component, rising - component.Offset + 1, availability, nameof(availabilities));
        }
    }

    /// <summary>
    /// The same for vectors of the right lengths. Returns the first probability that is invalid, or -1.
    /// </summary>
    public static int TakeDifferences(int[] offsets, ReadOnlySpan<double> availabilities, Span<double> probabilities)
    {
        for (int i = 0, at = 0; i < offsets.Length - 1; i++, at++)
        {
            double above = 1;
            for (int top = offsets[i + 1] - 1; at < top; at++)
            {
                double availability = availabilities[at - i];

                // Sums of probabilities may overshoot by a rounding error.
                if (!(availability >= 0 && availability <= above + ComponentRules.SumTolerance))
                {
                    return at;
                }

                availability = availability < above ? availability : above;
                probabilities[at] = above - availability;
                above = availability;
            }

            probabilities[at] = above;
        }

        return -1;
    }

    public static double[] DeclaredAvailabilities(Network network)
    {
        double[] availabilities = new double[network.Probabilities.Length - network.Components.Length];
        foreach (Component component in network.Components)
        {
            double tail = 0;
            for (int state = component.TopState; state > 0; state--)
            {
                tail += component.Probabilities[state];
                availabilities[component.Offset - component.Index + state - 1] = Math.Min(1, tail);
            }
        }

        return availabilities;
    }

    public static void CheckLength(int actual, int expected, string what, string parameter)
    {
        if (actual != expected)
        {
            throw new ArgumentException(Invariant($"Expected {expected} values ({what}), not {actual}."), parameter);
        }
    }

    private static ArgumentOutOfRangeException NoSuchState(Component component, int state, string parameter) =>
        new(parameter, Invariant($"{Text.Quote(component.Name)} has states 0 to {component.TopState}, not {state}."));

    private static ArgumentException NotFalling(Component component, int state, double availability, string parameter)
    {
        string rule = $"The availabilities of {Text.Quote(component.Name)} must fall from 1 towards 0";
        return new(Invariant($"{rule}, but that of state {state} is {Text.Number(availability)}."), parameter);
    }

    private static ArgumentException WrongLength(
        Network network,
        int length,
        Func<Component, int> size,
        string parameter
    )
    {
        int expected = 0;
        string? place = null;
        foreach (Component component in network.Components)
        {
            expected += size(component);
            if (expected > length)
            {
                place ??= $"they run out at {Text.Quote(component.Name)}";
            }
        }

        place ??= $"they go on after the last component, {Text.Quote(network.Components.Last().Name)}";
        return new ArgumentException(Invariant($"Expected {expected} {parameter}, not {length}: {place}."), parameter);
    }

    [DoesNotReturn]
    private static void ThrowInvalid(Component component, ReadOnlySpan<double> probabilities, string context)
    {
        ReadOnlySpan<double> own = probabilities.Slice(component.Offset, component.StateCount);
        string? fault = ComponentRules.FindFault(component.Name, own, out _);
        throw new ArgumentException(context + fault, nameof(probabilities));
    }
}
