namespace FlowGen.Model;

/// <summary>A link, a failing node, a supply, or a component of a cut system. What was not given is null.</summary>
internal sealed record ComponentDeclaration(ComponentKind Kind, string Name) : Declaration
{
    public string? From { get; init; }

    public string? To { get; init; }

    /// <summary>The node that a supply feeds. A failing node has only its name.</summary>
    public string? Node { get; init; }

    public EquatableArray<double>? Probabilities { get; init; }

    public EquatableArray<decimal>? Capacities { get; init; }

    /// <summary>The top capacity, where a file gives only that. Its reader spreads it over the states.</summary>
    public decimal? Rating { get; init; }

    public MeanTimes? MeanTimes { get; init; }

    /// <summary>The number of independent copies that it stands for.</summary>
    public int? Count { get; init; }

    /// <summary>For one of those copies, the name that was declared.</summary>
    public string? CopyOf { get; init; }

    public bool IsLink => Kind is ComponentKind.Arc or ComponentKind.Edge;

    /// <summary>The node that fails, or that a supply feeds.</summary>
    public string? AtNode => Kind == ComponentKind.Node ? Name : Node;

    public int StateCount => MeanTimes is null ? Probabilities?.Count ?? 0 : MeanTimes.StateCount;

    public decimal TopCapacity => Capacities is { Count: > 0 } ? Capacities[Capacities.Count - 1] : StateCount - 1;

    public override IEnumerable<decimal> Amounts => Capacities ?? Enumerable.Empty<decimal>();

    public override Declaration ConvertAmounts(Func<decimal, decimal> convert)
    {
        IEnumerable<decimal> capacities = Capacities ?? Enumerable.Range(0, StateCount).Select(state => (decimal)state);
        return this with { Capacities = new(capacities.Select(convert)) };
    }

    /// <summary>The copy with this number, counted from 1.</summary>
    public ComponentDeclaration Copy(int number) =>
        this with
        {
            Name = Invariant($"{Name}.{number}"),
            Count = null,
            CopyOf = Name,
        };

    public override Call Spell()
    {
        bool hasDefaultCapacities = TopCapacity == StateCount - 1;
        string? capacities = hasDefaultCapacities ? null : Call.List(Amounts.Select(capacity => Call.Whole(capacity)!));
        return new Call(Word(Kind), Text.Literal(Name), Call.Literal(From), Call.Literal(To), Call.Literal(Node))
        {
            Items = Probabilities?.Select(Text.Literal) ?? [],
            Options =
            [
                .. MeanTimes.Spell(MeanTimes),
                (nameof(Capacities), capacities),
                (nameof(Count), Call.Whole(Count)),
            ],
        };
    }

    private static string Word(ComponentKind kind) =>
        kind switch
        {
            ComponentKind.Arc => nameof(NetworkBuilder.Arc),
            ComponentKind.Edge => nameof(NetworkBuilder.Edge),
            ComponentKind.Node => nameof(NetworkBuilder.Node),
            ComponentKind.Supply => nameof(NetworkBuilder.Supply),
            ComponentKind.CutMember => nameof(NetworkBuilder.Component),
            _ => throw new ArgumentOutOfRangeException(nameof(kind), "A risk has a declaration of its own."),
        };
}
