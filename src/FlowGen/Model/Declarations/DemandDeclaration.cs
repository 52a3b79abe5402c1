namespace FlowGen.Model;

internal sealed record DemandDeclaration(string Node, decimal Amount) : Declaration
{
    public override IEnumerable<decimal> Amounts => [Amount];

    public override Declaration ConvertAmounts(Func<decimal, decimal> convert) =>
        this with
        {
            Amount = convert(Amount),
        };

    public override Call Spell() => new(nameof(NetworkBuilder.Demand), Text.Literal(Node), Call.Whole(Amount));
}
