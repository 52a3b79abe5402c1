namespace FlowGen.Diagrams;

/// <summary>
/// A kind of state, and how one variable's value changes it. A state is a fixed number of words for each layer, and
/// equal words must mean an equal future. The root is all zeros.
/// </summary>
internal abstract class SweepRule(Variable[] variables)
{
    /// <summary>In place of a flow: the child is a state of the next layer.</summary>
    public const long Open = -1;

    /// <summary>The variables in sweep order. Step k leads from layer k to layer k + 1, and the last step decides every state.</summary>
    public Variable[] Variables => variables;

    public virtual int ScratchWords => 0;

    public abstract int Words(int layer);

    /// <summary>Gets ready to expand the states of one layer.</summary>
    public abstract void Prepare(int step);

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
}
