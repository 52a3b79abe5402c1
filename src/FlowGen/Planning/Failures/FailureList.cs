using System.Collections.Immutable;

namespace FlowGen;

/// <summary>A component in one of its states.</summary>
/// <param name="Component">The component.</param>
/// <param name="State">The state. A risk in state 0 is struck.</param>
public readonly record struct ComponentState(Component Component, int State);

/// <summary>
/// A cut vector: the network falls short of the demand, but would not if any of these components were one state higher.
/// </summary>
/// <param name="Down">The components below their top state, in the network's order. Their number is its order.</param>
/// <param name="Flow">The flow that is left while all the others are in their top state.</param>
/// <param name="Probability">The probability that they are at or below these states. Failures overlap.</param>
public readonly record struct NetworkFailure(ImmutableArray<ComponentState> Down, long Flow, double Probability);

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
}
