namespace FlowGen.Model;

/// <summary>The process of one component or, without a name, of all that have none of their own.</summary>
internal sealed record ProcessDeclaration(string? Component, ComponentProcess Process) : Declaration
{
    private bool HasShape => Process.Holding != HoldingTime.Exponential;

    private string KindLiteral => $"{nameof(ProcessKind)}.{Process.Kind}";

    private (string Name, string? Value)[] HoldingOptions =>
        HasShape
            ? [("Holding", $"{nameof(HoldingTime)}.{Process.Holding}"), ("Shape", Text.Literal(Process.Shape))]
            : [];

    // A ComponentProcess is compared by reference, which its users may rely on.
    public bool Equals(ProcessDeclaration? other) =>
        base.Equals(other)
        && Component == other.Component
        && Process.Kind == other.Process.Kind
        && Process.Holding == other.Process.Holding
        && Process.Shape.Equals(other.Process.Shape)
        && Process.Rates.SequenceEqual(other.Process.Rates);

    public override int GetHashCode() => (Component, Process.Kind).GetHashCode();

    public override Call Spell() =>
        new(nameof(NetworkBuilder.Process), Call.Literal(Component), KindLiteral)
        {
            Items = Process.Rates.Select(Text.Literal),
            Options = HoldingOptions,
        };

    // The builder takes the process as one object.
    public override string ToBuilderCall()
    {
        string rates = Call.List(Process.Rates.Select(Text.Literal));
        var process = new Call($"new {nameof(ComponentProcess)}", KindLiteral, rates) { Options = HoldingOptions };
        return new Call(nameof(NetworkBuilder.Process), Call.Literal(Component), process.AsMethod()).AsMethod();
    }
}
