using System.Collections.Immutable;
using FlowGen.Model;
using FlowGen.Solving;

namespace FlowGen;

/// <summary>A component in one of its states.</summary>
/// <param name="Component">The component.</param>
/// <param name="State">The state. A risk in state 0 is struck.</param>
public readonly record struct ComponentState(Component Component, int State)
{
    /// <summary>Such as <c>pump down</c>, <c>flood struck</c>, or <c>main at 35</c> with its capacity.</summary>
    public override string ToString()
    {
        if (Component is null)
        {
            return "";
        }

        string condition = Component.Kind switch
        {
            _ when State < 0 || State > Component.TopState => Invariant($"in state {State}"),
            ComponentKind.Risk => State == 0 ? "struck" : "clear",
            _ when Component.Capacities[State] == 0 => "down",
            _ => Invariant($"at {Component.Capacities[State]}"),
        };
        return $"{Text.Printable(Component.Name)} {condition}";
    }
}

/// <summary>
/// A cut vector: the network falls short of the demand, but would not if any of these components were one state higher.
/// </summary>
/// <param name="Down">The components below their top state, in the network's order. Their number is its order.</param>
/// <param name="Flow">The flow that is left while all the others are in their top state.</param>
/// <param name="Probability">The probability that they are at or below these states. Failures overlap.</param>
public readonly record struct NetworkFailure(ImmutableArray<ComponentState> Down, long Flow, double Probability)
{
    private ImmutableArray<ComponentState> DownOrEmpty => Down.IsDefault ? [] : Down;

    /// <summary>Whether the same components of one network are in the same states, with the same outcome.</summary>
    /// <param name="other">The other failure.</param>
    public bool Equals(NetworkFailure other) =>
        DownOrEmpty.SequenceEqual(other.DownOrEmpty) && Flow == other.Flow && Probability.Equals(other.Probability);

    /// <inheritdoc/>
    public override int GetHashCode() => DownOrEmpty.Aggregate(Flow.GetHashCode(), HashCode.Combine);

    /// <summary>Such as <c>pump down, flood struck: flow 40, probability 0.0002</c>.</summary>
    public override string ToString()
    {
        string down = DownOrEmpty.IsEmpty ? "nothing down" : string.Join(", ", Down);
        return Invariant($"{down}: flow {Flow}, probability {Probability:G6}");
    }
}

/// <summary>Ways in which a network falls short of a demand.</summary>
public sealed class FailureList
{
    internal FailureList(ImmutableArray<NetworkFailure> failures, string? note)
    {
        Failures = failures;
        Note = note;
    }

    /// <summary>The failures, likeliest first.</summary>
    public ImmutableArray<NetworkFailure> Failures { get; }

    /// <summary>
    /// Whether the search ended by itself. Otherwise these are failures, but likelier ones may exist.
    /// </summary>
    public bool IsComplete => Note is null;

    /// <summary>Why the list is not complete, if it is not.</summary>
    public string? Note { get; }

    /// <summary>A line for each failure, and the note.</summary>
    public override string ToString() => Lines.Of(Failures.IsEmpty ? ["no failures", Note] : [.. Failures, Note]);
}
