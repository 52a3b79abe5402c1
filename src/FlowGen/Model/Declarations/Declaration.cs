namespace FlowGen.Model;

/// <summary>Says where in a file a part of a declaration stands, or which option gave it.</summary>
internal delegate Message Locator(DeclarationPart part = DeclarationPart.Whole, int? element = null);

/// <summary>
/// One thing said about a network: an attribute, a call to the builder, or an entry of a file. It is a plain value, and
/// is kept unchecked so that validation can report every problem at once.
/// </summary>
internal abstract record Declaration
{
    public static readonly Locator Nowhere = (_, _) => "";

    /// <summary>Its number among a builder's declarations, by which problems refer to it.</summary>
    public int Position { get; init; }

    /// <summary>Its place, if it was read from a file.</summary>
    public Locator Locate { get; init; } = Nowhere;

    /// <summary>
    /// The capacities and demands that it states. A file's may have fractions, but a builder's are whole.
    /// </summary>
    public virtual IEnumerable<decimal> Amounts => [];

    /// <summary>The same, with its capacities and demands in another unit.</summary>
    public virtual Declaration ConvertAmounts(Func<decimal, decimal> convert) => this;

    /// <summary>How it is written in C#. The attribute and the builder's method have the same words.</summary>
    public abstract Call Spell();

    /// <summary>The call to the builder that declares it.</summary>
    public virtual string ToBuilderCall() => Spell().AsMethod();
}
