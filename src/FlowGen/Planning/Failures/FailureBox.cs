namespace FlowGen.Planning;

/// <summary>A component, and the lowest state in which it still carries its part of some flow.</summary>
internal readonly record struct Pivot(int Component, int State);

/// <summary>
/// The states of a larger box in which one component is below its pivot, and those listed before it are not. So the
/// boxes of one list don't overlap, and hold every state of the larger box in which that flow cannot pass.
/// </summary>
internal sealed class FailureBox(FailureBox? parent, Pivot[] pivots, int place)
{
    /// <summary>The box of all states.</summary>
    public static FailureBox Whole { get; } = new(parent: null, [], 0);

    private FailureBox? Parent => parent;

    /// <summary>Narrows the lowest and the highest of all states to those of the box.</summary>
    public void Narrow(int[] lower, int[] upper)
    {
        for (FailureBox box = this; box.Parent is not null; box = box.Parent)
        {
            box.NarrowParent(lower, upper);
        }
    }

    private void NarrowParent(int[] lower, int[] upper)
    {
        foreach ((int component, int state) in pivots.AsSpan(0, place))
        {
            lower[component] = Math.Max(lower[component], state);
        }

        Pivot own = pivots[place];
        upper[own.Component] = Math.Min(upper[own.Component], own.State - 1);
    }
}
