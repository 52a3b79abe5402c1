using System.Diagnostics;

namespace FlowGen.Diagrams;

/// <summary>
/// A kind of configuration, and how one variable's value changes it. A configuration is all that the variables decided
/// so far mean for the rest. It is a fixed number of words for each layer, and equal words must mean an equal future.
/// The root is all zeros.
/// </summary>
internal abstract class SweepRule(Variable[] variables)
{
    /// <summary>In place of a flow: the child is a configuration of the next layer.</summary>
    public const long Open = -1;

    /// <summary>
    /// The variables in sweep order. Step k leads from layer k to layer k + 1, and the last step decides every flow.
    /// </summary>
    public Variable[] Variables => variables;

    public virtual int ScratchWords => 0;

    /// <summary>The step that was last prepared.</summary>
    protected int Step { get; private set; }

    public abstract int Words(int layer);

    /// <summary>Gets ready to expand the configurations of one layer.</summary>
    public virtual void Prepare(int step) => Step = step;

    /// <summary>
    /// Writes a child or a decided flow for each parent and value. It may run on several threads at once.
    /// </summary>
    /// <param name="parents">The parents, <paramref name="stride"/> words apart.</param>
    /// <param name="stride">The distance between parents.</param>
    /// <param name="children">Receives the children's words.</param>
    /// <param name="flows">Receives each child's flow, or <see cref="Open"/>.</param>
    /// <param name="scratch">Space of <see cref="ScratchWords"/> words.</param>
    public abstract void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    );

    /// <summary>What <see cref="Expand"/> assumes, for the rules that read and write without bounds checks.</summary>
    [Conditional("DEBUG")]
    protected void AssertRoom(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        int childCount = parents.Length / stride * Variables[Step].Values.Length;
        Debug.Assert(stride >= Words(Step) && parents.Length % stride == 0, "The parents must be whole.");
        Debug.Assert(children.Length >= childCount * Words(Step + 1), "Each child needs its words.");
        Debug.Assert(flows.Length >= childCount, "Each child needs a flow.");
        Debug.Assert(scratch.Length >= ScratchWords, "The scratch space is too small.");
    }
}
