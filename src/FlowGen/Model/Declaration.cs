namespace FlowGen.Model;

/// <summary>One call to the builder, kept unchecked so that validation can report every problem at once.</summary>
internal abstract record Declaration(int Position);

internal sealed record TerminalDeclaration(int Position, bool IsSource, string Node) : Declaration(Position);

internal sealed record DemandDeclaration(int Position, string Node, long Amount) : Declaration(Position);

internal sealed record CutDeclaration(int Position, string[] Names) : Declaration(Position);

internal sealed record ProcessDeclaration(int Position, string? Component, ComponentProcess Process)
    : Declaration(Position);

internal sealed record ComponentDeclaration(
    int Position,
    ComponentKind Kind,
    string Name,
    double[] Probabilities,
    long[]? Capacities
) : Declaration(Position)
{
    public string? From { get; init; }

    public string? To { get; init; }

    public string? Node { get; init; }

    public bool IsLink => Kind is ComponentKind.Arc or ComponentKind.Edge;

    public long TopCapacity =>
        Capacities is { Length: > 0 } ? Capacities[Capacities.Length - 1] : Probabilities.Length - 1;

    public IEnumerable<long> EffectiveCapacities =>
        Capacities ?? Enumerable.Range(0, Probabilities.Length).Select(state => (long)state);
}
