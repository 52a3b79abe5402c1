namespace FlowGen.Model;

/// <summary>
/// One event that takes several components down. It has a probability of being struck, or mean times.
/// </summary>
internal sealed record RiskDeclaration(string Name, double? Probability, EquatableArray<string> Members) : Declaration
{
    public MeanTimes? MeanTimes { get; init; }

    /// <summary>The risk as the component that it is, with the states struck and clear.</summary>
    public ComponentDeclaration ToComponent()
    {
        double struck = Probability.GetValueOrDefault();
        return new ComponentDeclaration(ComponentKind.Risk, Name)
        {
            Position = Position,
            Probabilities = new([struck, 1 - struck]),
            MeanTimes = MeanTimes,
        };
    }

    public override Call Spell() =>
        new(nameof(NetworkBuilder.Risk), Text.Literal(Name), Call.Literal(Probability))
        {
            Items = Members.Select(Text.Literal),
            Options = MeanTimes.Spell(MeanTimes),
        };
}
