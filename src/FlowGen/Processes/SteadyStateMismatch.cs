using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen;

/// <summary>A component whose declared probabilities are far from those that its process settles to.</summary>
/// <param name="Component">The component.</param>
/// <param name="SteadyState">The probability of each of its states in the long run.</param>
/// <param name="RatesLookSwapped">Whether it has two states, and would agree if its two rates were swapped.</param>
public sealed record SteadyStateMismatch(Component Component, ImmutableArray<double> SteadyState, bool RatesLookSwapped)
{
    // Rounded data stays well within this factor. Swapped rates, and days taken for hours, go well beyond it.
    private const double FarFactor = 3;

    /// <summary>Says what disagrees, in a sentence or two.</summary>
    public override string ToString()
    {
        static string List(IEnumerable<double> values) =>
            string.Join(", ", values.Select(value => Invariant($"{value:G3}")));

        string hint = RatesLookSwapped ? " Its rates look swapped: that of repair comes first." : "";
        return $"{Text.Quote(Component.Name)} is declared with the probabilities {List(Component.Probabilities)}, "
            + $"but its process settles to {List(SteadyState)}.{hint}";
    }

    /// <summary>Null if the two agree, or if the declared probabilities say nothing.</summary>
    internal static SteadyStateMismatch? Find(Component component, double[] steady)
    {
        ImmutableArray<double> declared = component.Probabilities;
        bool isPlaceholder = declared.Contains(1) || declared.All(probability => probability == declared[0]);
        if (isPlaceholder || !AreFar(declared, steady))
        {
            return null;
        }

        bool looksSwapped =
            component.Process is { Kind: ProcessKind.Cycle, Rates.Length: 2 }
            && !AreFar(declared, [steady[1], steady[0]]);
        return new SteadyStateMismatch(component, [.. steady], looksSwapped);
    }

    // Compares the chance of being below each state, and that of being at or above it.
    private static bool AreFar(ImmutableArray<double> declared, double[] steady) =>
        Enumerable
            .Range(1, steady.Length - 1)
            .Any(state =>
                AreFar(declared.Take(state).Sum(), steady.Take(state).Sum())
                || AreFar(declared.Skip(state).Sum(), steady.Skip(state).Sum())
            );

    private static bool AreFar(double a, double b) => Math.Max(a, b) > FarFactor * Math.Min(a, b);
}
