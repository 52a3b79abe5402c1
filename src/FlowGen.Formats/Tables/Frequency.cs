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

    public static bool IsPerLength(Header header) => PerKilometres(header.Text) is not null;

    /// <summary>The hours in which a rate counts its outages; null if the text doesn't say.</summary>
    public static double? PerHours(string text)
    {
        foreach (Match per in Denominator().Matches(text))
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
            .Matches(text)
            .Where(per => per.Groups["word"].Length > 1 || per.Groups["per"].Success)
            .Select(per => Times(per) * KilometresIn(per.Groups["word"].Value))
            .FirstOrDefault(length => length is not null);

    /// <summary>The kilometres in a unit; null if it is none of length.</summary>
    public static double? KilometresIn(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "km" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => 1,
            "m" or "metre" or "metres" or "meter" or "meters" => 0.001,
            "mi" or "mile" or "miles" => KilometresInAMile,
            _ => null,
        };

    private static double Times(Match per)
    {
        string number = per.Groups["number"].Value.ToLowerInvariant().Replace("10^", "1e", StringComparison.Ordinal);
        return number switch
        {
            "" => 1,
            "thousand" => 1e3,
            "million" => 1e6,
            _ => double.Parse(string.Concat(number.Where(char.IsAsciiLetterOrDigit)), CultureInfo.InvariantCulture),
        };
    }

    [GeneratedRegex(
        """
            (?<per> / | [Pp]er (?: [\x20_] | (?!\p{Ll}) | (?=km|year|yr|hour) ) )?
            (?: (?<number> 10\^[0-9] | 1e[0-9] | 1(?:[,\x20]?0){1,9} | [Tt]housand | [Mm]illion ) [\x20_]? )?
            (?<word> \p{Lu}?\p{Ll}+ | \p{Lu}+ )
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Denominator();
}
