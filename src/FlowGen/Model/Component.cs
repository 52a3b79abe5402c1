using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen;

/// <summary>A link, node, supply or risk with states 0..k, each with a capacity and a probability.</summary>
public sealed class Component
{
    internal Component(ComponentDeclaration declaration, int index, int offset, ComponentProcess? process)
    {
        long[] capacities = new long[declaration.StateCount];
        for (int state = 0; state < capacities.Length; state++)
        {
            capacities[state] = declaration.Capacities is null ? state : (long)declaration.Capacities[state];
        }

        Name = declaration.Name;
        Kind = declaration.Kind;
        From = declaration.From;
        To = declaration.To;
        Node = declaration.AtNode;
        Probabilities = ImmutableArray.Create(
            declaration.MeanTimes?.ToProbabilities() ?? declaration.Probabilities!.AsSpan()
        );
        Capacities = ImmutableArray.Create(capacities);
        Index = index;
        Offset = offset;
        Process = declaration.MeanTimes?.ToProcess() ?? process;
    }

    /// <summary>The name, unique in the network.</summary>
    public string Name { get; }

    /// <summary>The part that it plays.</summary>
    public ComponentKind Kind { get; }

    /// <summary>Its position in <see cref="Network.Components"/> and in a vector of states.</summary>
    public int Index { get; }

    /// <summary>The position of its state 0 in a vector of probabilities.</summary>
    public int Offset { get; }

    /// <summary>A link's first node; otherwise null.</summary>
    public string? From { get; }

    /// <summary>A link's second node; otherwise null.</summary>
    public string? To { get; }

    /// <summary>The node that fails, or that a supply feeds; otherwise null.</summary>
    public string? Node { get; }

    /// <summary>The capacity in each state, strictly increasing. A risk's are 0 and 1, and carry no flow.</summary>
    public ImmutableArray<long> Capacities { get; }

    /// <summary>The declared probability of each state. A member's hold while none of its risks is struck.</summary>
    public ImmutableArray<double> Probabilities { get; }

    /// <summary>How it changes state over time, if that was declared.</summary>
    public ComponentProcess? Process { get; }

    /// <summary>For a risk, the indices of the components that it takes down, ascending; otherwise empty.</summary>
    public ImmutableArray<int> Members { get; internal init; } = ImmutableArray<int>.Empty;

    /// <summary>The indices of the risks that take it down to its lowest state, ascending.</summary>
    public ImmutableArray<int> Risks { get; internal init; } = ImmutableArray<int>.Empty;

    /// <summary>The number of states.</summary>
    public int StateCount => Capacities.Length;

    /// <summary>The highest state.</summary>
    public int TopState => Capacities.Length - 1;

    internal long TopCapacity => Capacities[TopState];

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The lowest state with at least this capacity, or <see cref="StateCount"/> if there is none.</summary>
    internal int StateFor(long capacity)
    {
        int found = Capacities.BinarySearch(capacity);
        return found >= 0 ? found : ~found;
    }
}
