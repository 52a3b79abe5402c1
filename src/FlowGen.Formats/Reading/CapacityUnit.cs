using System.Text.RegularExpressions;

namespace FlowGen.Formats.Reading;

/// <summary>A unit of capacity. Units of one quantity convert into each other by their sizes.</summary>
/// <param name="Name">Its usual spelling.</param>
/// <param name="Quantity">What it measures; null for a bare prefix, as in 10G, which fits any quantity.</param>
/// <param name="Size">Its size in the quantity's base unit.</param>
internal sealed partial record CapacityUnit(string Name, string? Quantity, decimal Size)
{
    private const string DataRate = "data rate";
    private const string Power = "power";
    private const string Energy = "energy";
    private const string VolumeFlow = "volume flow";
    private const string Prefixes = "kMGT";
    private const int BitsInAByte = 8;

    // In litres a day, all are whole.
    private static readonly CapacityUnit[] s_volumeFlows =
    [
        new("l/s", VolumeFlow, 86_400),
        new("l/min", VolumeFlow, 1_440),
        new("l/h", VolumeFlow, 24),
        new("m³/s", VolumeFlow, 86_400_000),
        new("m³/h", VolumeFlow, 24_000),
        new("m³/d", VolumeFlow, 1_000),
    ];

    /// <summary>Whether it measures something that FlowGen knows as a capacity.</summary>
    public bool IsKnown => Quantity is DataRate or Power or VolumeFlow;

    /// <summary>The unit of that spelling; null if it is none that FlowGen can convert.</summary>
    public static CapacityUnit? Known(string text)
    {
        string plain = text.Replace('3', '³').Replace("^", "", StringComparison.Ordinal);
        CapacityUnit? flow = Array.Find(s_volumeFlows, unit =>
            unit.Name.Equals(plain, StringComparison.OrdinalIgnoreCase)
        );
        Match match = PrefixedUnit().Match(text);
        if (flow is not null || text.Length == 0 || !match.Success)
        {
            return flow;
        }

        int thousands = match.Groups["prefix"].Success
            ? Prefixes.IndexOf(text[0], StringComparison.OrdinalIgnoreCase) + 1
            : 0;
        string prefix = thousands == 0 ? "" : Prefixes[thousands - 1].ToString();
        decimal size = (decimal)Math.Pow(1000, thousands);
        if (match.Groups["bytes"].Success)
        {
            return new CapacityUnit($"{prefix}B/s", DataRate, size * BitsInAByte);
        }

        if (match.Groups["bits"].Success)
        {
            return new CapacityUnit($"{prefix}bit/s", DataRate, size);
        }

        // A transport model has no reactive power, so a line of 100 MVA carries 100 MW.
        Group power = match.Groups["power"];
        if (power.Success)
        {
            return new CapacityUnit(prefix + power.Value.ToUpperInvariant(), Power, size);
        }

        if (match.Groups["energy"].Success)
        {
            return new CapacityUnit($"{prefix}Wh", Energy, size);
        }

        // A small m or t alone is more likely metres or tonnes.
        return text is "m" or "t" or "g" ? null : new CapacityUnit(prefix, null, size);
    }

    /// <summary>Whether a word after a number is a unit: a known one, or something per something.</summary>
    public static bool IsUnit(string text) => text.Contains('/', StringComparison.Ordinal) || Known(text) is not null;

    /// <summary>The unit of that spelling. One that is not known converts only to itself.</summary>
    public static CapacityUnit Named(string text) => Known(text) ?? new CapacityUnit(text, text.ToUpperInvariant(), 1);

    /// <summary>
    /// An amount that the user gave with a unit, in a file's. If the file names none, only a bare prefix has a meaning.
    /// </summary>
    public static decimal? InFileUnit(decimal amount, string unit, string? fileUnit)
    {
        CapacityUnit given = Named(unit);
        if (fileUnit is null)
        {
            return given.Quantity is null ? given.Convert(amount, new CapacityUnit("", null, 1)) : null;
        }

        return given.Convert(amount, Named(fileUnit));
    }

    /// <summary>Parts a text such as "2.5 Gbps" into its number and what follows, which may be empty.</summary>
    public static (string Number, string Unit) Split(string text)
    {
        Match unit = text is [] or [.., >= '0' and <= '9'] ? Match.Empty : TrailingUnit().Match(text);
        return unit.Success ? (text[..unit.Index].TrimEnd(), unit.Groups["unit"].Value) : (text, "");
    }

    /// <summary>An amount of this unit in another; null if they measure different things, or it is too large.</summary>
    public decimal? Convert(decimal amount, CapacityUnit target)
    {
        bool isPrefixOfAFlow = (Quantity ?? target.Quantity) == VolumeFlow && Quantity != target.Quantity;
        bool fits = Quantity == target.Quantity || Quantity is null || target.Quantity is null;
        if (!fits || isPrefixOfAFlow || Math.Abs(amount) > decimal.MaxValue / Size / 2)
        {
            return null;
        }

        return Size == target.Size ? amount : Numbers.Trim(amount * Size / target.Size);
    }

    [GeneratedRegex(
        """
            \A (?<prefix>[kmgt])?
            (?: (?<bytes> (?-i:B)/s | bytes?/s )
              | (?<bits> bps | b/s | bits?/s(?:ec)? | bits? | be )
              | (?<power> w | va )
              | (?<energy> wh )
            )? \z
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex PrefixedUnit();

    [GeneratedRegex(@"(?<=[0-9])\s?(?<unit>\p{L}[\p{L}/³^]{0,12}(?:3/\p{L}{1,3})?)\z")]
    private static partial Regex TrailingUnit();
}
