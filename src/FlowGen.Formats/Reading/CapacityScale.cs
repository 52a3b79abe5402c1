using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>
/// Makes a file's capacities and demands whole, by counting them in the last digit of the finest. Only where their sum
/// would then be past the limit are they rounded.
/// </summary>
internal sealed class CapacityScale
{
    private const decimal Largest = 1e18m;

    // Long decimals come of floating-point arithmetic, whose digits past the fifteenth are noise.
    private const decimal LargestRounded = 1e15m;

    private readonly decimal _finest;
    private readonly Locator _locateFinest = Declaration.Nowhere;
    private readonly int _decimals;
    private readonly decimal _stepsInOne;
    private readonly decimal _largest;

    public CapacityScale(IEnumerable<Declaration> declarations)
    {
        decimal total = 0;
        foreach (Declaration declaration in declarations)
        {
            decimal top = 0;
            foreach (decimal amount in declaration.Amounts)
            {
                top = amount;

                // Trimming is slow, and can only lower the scale.
                if (amount.Scale > _finest.Scale && Numbers.Trim(amount).Scale > _finest.Scale)
                {
                    _finest = Numbers.Trim(amount);
                    _locateFinest = declaration.Locate;
                }
            }

            int copies = Math.Clamp(
                (declaration as ComponentDeclaration)?.Count ?? 1,
                1,
                Model.Validation.CountRules.CountLimit
            );
            total = Math.Min(total + (copies * Math.Clamp(top, 0, Largest)), 2 * Largest);
        }

        _decimals = _finest.Scale;
        IsRounded = _decimals > 0 && total > Largest * Step(_decimals);
        while (IsRounded && _decimals > 0 && total > LargestRounded * Step(_decimals))
        {
            _decimals--;
        }

        Unit = Step(_decimals);
        _stepsInOne = 1 / Unit;
        _largest = Largest * Unit;
    }

    /// <summary>1, or a power of ten below it.</summary>
    public decimal Unit { get; }

    public bool IsRounded { get; }

    public Message RoundingWarning =>
        $"{_locateFinest(DeclarationPart.Capacities)}: "
        + $"{Numbers.Show(_finest)} has more digits than can be kept beside the "
        + $"other numbers, so all capacities and demands are rounded to {Text.Count(_decimals, "decimal")}.";

    /// <summary>An amount, rounded as the file's own were.</summary>
    public decimal Round(decimal amount) => IsRounded ? Math.Round(amount, _decimals) : amount;

    public Declaration Apply(Declaration declaration) =>
        declaration.ConvertAmounts(amount => Count(amount, declaration));

    private static decimal Step(int decimals) => new(lo: 1, mid: 0, hi: 0, isNegative: false, (byte)decimals);

    private long Count(decimal amount, Declaration owner)
    {
        if (Math.Abs(amount) > Largest)
        {
            DeclarationPart part = owner is DemandDeclaration ? DeclarationPart.Amount : DeclarationPart.Capacities;
            throw new NetworkFileException(
                owner.Locate(part),
                $"{Numbers.Show(amount)} is past the limit of 10^18. Use a larger unit."
            );
        }

        decimal rounded = Round(amount);
        if (Math.Abs(amount) > _largest || (rounded == 0 && amount != 0))
        {
            throw new NetworkFileException(
                _locateFinest(DeclarationPart.Capacities),
                $"{Numbers.Show(_finest)} has too many decimals: counted in its last digit, "
                    + "the capacities and demands are past the limit of 10^18. Round it."
            );
        }

        return (long)(rounded * _stepsInOne);
    }
}
