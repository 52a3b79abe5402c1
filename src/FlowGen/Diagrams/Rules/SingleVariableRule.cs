namespace FlowGen.Diagrams;

/// <summary>For a folded piece among others that share its risks: the flow is the variable's value.</summary>
internal sealed class SingleVariableRule(Variable variable) : SweepRule([variable])
{
    public override int Words(int layer) => 1;

    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        for (int parent = 0; parent < parents.Length / stride; parent++)
        {
            variable.Values.CopyTo(flows.Slice(parent * variable.Values.Length));
        }
    }
}
