using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Makes a file's capacities and demands whole, by counting them in the last digit of the finest.</summary>
internal sealed class CapacityScale
{
    private const decimal Largest = 1e18m;

    private readonly decimal _finest;
    private readonly Locator _locateFinest = Declaration.Nowhere;

    public CapacityScale(IEnumerable<Declaration> declarations)
    {
        foreach (Declaration declaration in declarations)
        {
            foreach (decimal amount in declaration.Amounts)
            {
                // Trimming is slow, and can only lower the scale.
                if (amount.Scale > _finest.Scale && Numbers.Trim(amount).Scale > _finest.Scale)
                {
                    _finest = Numbers.Trim(amount);
                    _locateFinest = declaration.Locate;
                }
            }
        }

        Unit = new decimal(lo: 1, mid: 0, hi: 0, isNegative: false, _finest.Scale);
    }

    /// <summary>1, or a power of ten below it.</summary>
    public decimal Unit { get; }

    public Declaration Apply(Declaration declaration) =>
        declaration.ConvertAmounts(amount => Count(amount, declaration));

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

        if (Math.Abs(amount) > Largest * Unit)
        {
            throw new NetworkFileException(
                _locateFinest(DeclarationPart.Capacities),
                $"{Numbers.Show(_finest)} has too many decimals: counted in its last digit, "
                    + $"{Numbers.Show(amount)} is past the limit of 10^18. Round it."
            );
        }

        return (long)(amount / Unit);
    }
}
