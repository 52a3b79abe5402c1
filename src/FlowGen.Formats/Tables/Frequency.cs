using System.Globalization;
using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Tables;

/// <summary>Reads the units of outage rates and of lengths, as in "cuts per 1000 km per year".</summary>
internal static partial class Frequency
{
    private const double KilometresInAMile = 1.609344;

    // Failures in time are counted in 10^9 hours.
    private const double HoursOfFit = 1e9;

    private const double Percent = 0.01;
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
    private const string OnTheLine = "0123456789-";

    public static bool IsPerLength(Header header) => PerKilometres(header.Text) is not null;

    /// <summary>The hours in which a rate counts its outages; null if the text doesn't say.</summary>
    public static double? PerHours(string text)
    {
        foreach (Match per in Denominator().Matches(WithCarets(text)))
        {
            string word = per.Groups["word"].Value;
            if (
                TimeUnit.HoursIn(word) is double hours
                && (word is not ("a" or "s" or "d") || per.Groups["per"].Success)
            )
            {
                return Times(per) * hours;
            }

            if (word.Equals("fit", StringComparison.OrdinalIgnoreCase))
            {
                return HoursOfFit;
            }
        }

        return text.Contains("annual", StringComparison.OrdinalIgnoreCase) ? TimeUnit.HoursInAYear : null;
    }

    /// <summary>The kilometres in which a rate counts its cuts; null if the text doesn't say.</summary>
    public static double? PerKilometres(string text) =>
        Denominator()
            .Matches(WithCarets(text))
            .Where(per => per.Groups["word"].Length > 1 || per.Groups["per"].Success)
            .Select(per => Times(per) * KilometresIn(per.Groups["word"].Value))
            .FirstOrDefault(length => length is not null);

    /// <summary>
    /// What a rate of 1 stands for, such as a millionth in "1e-6/h". Null if the text has a scale that is not plain:
    /// "× 1000" may say that the numbers were multiplied, or that they must be.
    /// </summary>
    public static double? Scale(string text)
    {
        string rest = Denominator()
            .Replace(WithCarets(text), per => IsUnit(per.Groups["word"].Value) ? " " : per.Value);
        return Multiplier().Matches(rest).Select(scale => scale.Groups["exponent"].Value).ToArray() switch
        {
            [] => text.Contains('%', StringComparison.Ordinal) ? Percent : 1,
            [['-', ..] exponent] => double.Parse($"1e{exponent}", CultureInfo.InvariantCulture),
            _ => null,
        };
    }

    /// <summary>The kilometres in a unit; null if it is none of length.</summary>
    public static double? KilometresIn(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1,
            "m" or "metre" or "metres" or "meter" or "meters" => 0.001,
            "mi" or "mile" or "miles" => KilometresInAMile,
            _ => null,
        };

    private static bool IsUnit(string word) => (TimeUnit.HoursIn(word) ?? KilometresIn(word)) is not null;

    /// <summary>Writes 10⁻⁶ as 10^-6.</summary>
    private static string WithCarets(string text)
    {
        static char Lower(char raised) => OnTheLine[Superscripts.IndexOf(raised, StringComparison.Ordinal)];
        return Exponent().Replace(text.Replace('−', '-'), raised => "^" + string.Concat(raised.Value.Select(Lower)));
    }

    private static double Times(Match per)
    {
        string number = per.Groups["number"].Value.ToLowerInvariant().Replace("10^", "1e", StringComparison.Ordinal);
        return number switch
        {
            "" => 1,
            "thousand" => 1e3,
            "million" => 1e6,
            _ => double.Parse(string.Concat(number.Where(c => c is not (',' or ' '))), CultureInfo.InvariantCulture),
        };
    }

    [GeneratedRegex(
        """
            (?<per> /\x20?\(? | [Pp]er (?: [\x20_]\(? | (?!\p{Ll}) | (?=km|year|yr|hour) ) )?
            (?: (?<number> 10\^[0-9] | 1[eE][0-9] | 1(?:[,\x20]?0){1,9} | [Tt]housand | [Mm]illion
                         | (?(per) [1-9][0-9]{0,8} | (?!) )
                ) [\x20_-]?
            )?
            (?<word> \p{Lu}?\p{Ll}+ | \p{Lu}+ )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Denominator();

    [GeneratedRegex(
        """
            (?: [x×*]\x20? | (?<![0-9]) ) (?: 10\^\(? | 1e | (?: 10 | \be ) (?=-) )
                (?<exponent> [-+]?[0-9]{1,2} ) (?![0-9])
            | (?: (?<!\p{L})x | [×*] | per ) [\x20_]? [0-9]+
            | thousand | million | billion
            """,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Multiplier();

    [GeneratedRegex($"[{Superscripts}]+")]
    private static partial Regex Exponent();
}
