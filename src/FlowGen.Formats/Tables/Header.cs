using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Tables;

/// <summary>A column's heading. "Cont. Rating (MW)" has the key "contrating" and the unit "mw".</summary>
internal sealed partial class Header
{
    private const int MostListed = 30;
    private const int LongestListed = 60;
    private const int FullWidthOffset = '！' - '!';

    private readonly string _plain;
    private readonly string _withoutUnit;
    private readonly string _unit;

    public Header(string text)
    {
        _plain = text.AsSpan().ContainsAnyInRange('【', '～') ? string.Concat(text.Select(ToAscii)) : text;
        Match unit = UnitPattern().Match(_plain);
        bool isMoreThanAUnit = unit.Success && unit.Index > 0;
        _withoutUnit = isMoreThanAUnit ? _plain[..unit.Index] : _plain;
        _unit = unit.Groups["unit"].Value.Trim();
        Text = text;
        Key = Fold(_withoutUnit);
        Unit = _unit.ToLowerInvariant();
        string before = _withoutUnit.TrimEnd();
        bool followsPer = before.EndsWith('/') || before.EndsWith("per", StringComparison.OrdinalIgnoreCase);
        HasWholeUnit = unit.Value is ['(' or '[', ..] && !followsPer;
    }

    public string Text { get; }

    /// <summary>Whether it is the path to a value inside an attribute, which is used only if it is chosen.</summary>
    public bool IsNested { get; init; }

    /// <summary>The text without its unit, case and punctuation.</summary>
    public string Key { get; }

    /// <summary>The key without any unit of capacity that stands as a word: "pmax" for "PMax MW".</summary>
    public string Stem => field ??= Fold(string.Concat(Tokens.Where(token => AsCapacityUnit(token) is null)));

    /// <summary>The unit in lower case; empty if there is none.</summary>
    public string Unit { get; }

    /// <summary>Whether <see cref="Unit"/> stands alone, unlike "years" in "failures per 10 years".</summary>
    public bool HasWholeUnit { get; }

    /// <summary>The hours in a unit that is written as the end of a name, as in "mttr_d" or "MTTFYears".</summary>
    public double? HoursInLastWord => LastWord is "a" or "A" ? null : TimeUnit.HoursIn(LastWord);

    /// <summary>The unit of capacity that it names. Other words in brackets, as in "(summer)", are none.</summary>
    public CapacityUnit? CapacityUnit
    {
        get
        {
            // The Internet Topology Zoo documents this one.
            if (Key == "linkspeedraw")
            {
                return CapacityUnit.Named("bit/s");
            }

            return _unit.Contains('/', StringComparison.Ordinal)
                ? CapacityUnit.Named(_unit)
                : CapacityUnit.Known(_unit) ?? UnitAmongWords();
        }
    }

    public bool SaysPercent =>
        Unit == "pct"
        || _plain.Contains('%', StringComparison.Ordinal)
        || _plain.Contains("percent", StringComparison.OrdinalIgnoreCase);

    public string Quoted => Model.Text.Quote(Text);

    /// <summary>The words in lower case, also those of "LinkCapacity".</summary>
    public string[] Words => field ??= [.. WordPattern().Matches(_plain).Select(word => word.Value.ToLowerInvariant())];

    private string LastWord => field ??= LastWordPattern().Match(_plain).Value;

    private string[] Tokens => _withoutUnit.Split([' ', '_', ',', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static string KeyOf(string text) => new Header(text).Key;

    /// <summary>Whether a text is nothing but a unit, as in a second row of headers.</summary>
    public static bool IsUnit(string text)
    {
        string unit = text.Trim('(', ')', '[', ']');
        bool isBracketed = unit.Length == text.Length - 2 && !unit.Any(char.IsAsciiDigit);
        bool isRate = unit.Split('/') is [_, .., string per] && TimeUnit.HoursIn(per) is not null;
        return isBracketed
            || isRate
            || unit is "%" or "ppm" or "km" or "kV" or "pu" or "p.u."
            || TimeUnit.HoursIn(unit) is not null
            || AsCapacityUnit(unit) is not null;
    }

    /// <summary>Names for a message, within a few lines.</summary>
    public static string List(IEnumerable<string> names) =>
        string.Join(
            ", ",
            names.Where(name => name.Length > 0).Take(MostListed).Select(Shorten).Select(Model.Text.Quote)
        );

    public bool HasWord(params string[] words) => Words.Any(words.Contains);

    private static CapacityUnit? AsCapacityUnit(string word) =>
        word.Length > 1 && CapacityUnit.Known(word) is { Quantity: not null } unit ? unit : null;

    private static string Fold(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    // East Asian keyboards give brackets, and all else of ASCII, in a full-width form.
    private static char ToAscii(char character) =>
        character switch
        {
            >= '！' and <= '～' => (char)(character - FullWidthOffset),
            '【' => '[',
            '】' => ']',
            _ => character,
        };

    private static string Shorten(string name) => name.Length > LongestListed ? name[..LongestListed] + "…" : name;

    private CapacityUnit? UnitAmongWords() =>
        Tokens
            .Append(JoinedUnit().Match(_withoutUnit).Value)
            .Select(AsCapacityUnit)
            .FirstOrDefault(unit => unit is not null);

    [GeneratedRegex(
        """
            (?: [(\[] (?<unit>[^()\[\]]{0,40}) [)\]]
              | (?<unit>%)
              | [\s_] (?<unit>percent|pct|ppm|min|minutes?|h|hrs?|hours?|days?|weeks?|months?|yrs?|years?)
            ) \s{0,9}$
            """,
        RegexOptions.RightToLeft
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex UnitPattern();

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+")]
    private static partial Regex WordPattern();

    [GeneratedRegex(@"(?:(?<=[\s_.-])\p{L}+|(?<=\p{L})\p{Lu}\p{Ll}+)\z", RegexOptions.RightToLeft)]
    private static partial Regex LastWordPattern();

    // As in "CapacityMW". No word ends like one of these.
    [GeneratedRegex(@"(?:[kmg](?:w|va)|[kmgt]bps)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex JoinedUnit();
}
