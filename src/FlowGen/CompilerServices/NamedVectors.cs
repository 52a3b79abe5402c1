using System.ComponentModel;
using System.Globalization;
using FlowGen.Model;

namespace FlowGen.CompilerServices;

/// <summary>Prints the named vectors of a generated class. It is for generated code only.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class NamedVectors
{
    /// <summary>Such as <c>{ a = 1, b = 0 }</c>.</summary>
    public static string ShowStates(Network network, int[] states) =>
        Show(network, component => states[component.Index].ToString(CultureInfo.InvariantCulture));

    /// <summary>Such as <c>{ a = [0.1, 0.9], b = [0.2, 0.3, 0.5] }</c>.</summary>
    public static string ShowProbabilities(Network network, double[] probabilities) =>
        Show(network, component => List(probabilities, component.Offset, component.StateCount));

    /// <summary>
    /// Such as <c>{ a = [0.9], b = [0.8, 0.5] }</c>. Each component has one value less than it has states.
    /// </summary>
    public static string ShowAvailabilities(Network network, double[] availabilities) =>
        Show(network, component => List(availabilities, component.Offset - component.Index, component.TopState));

    private static string Show(Network network, Func<Component, string> valueOf)
    {
        ArgumentNullException.ThrowIfNull(network);
        IEnumerable<string> entries = network.Components.Select(component =>
            $"{Text.Printable(component.Name)} = {valueOf(component)}"
        );
        return $"{{ {string.Join(", ", entries)} }}";
    }

    private static string List(double[] values, int start, int length) =>
        Call.List(values.Skip(start).Take(length).Select(value => value.ToString("G15", CultureInfo.InvariantCulture)));
}
