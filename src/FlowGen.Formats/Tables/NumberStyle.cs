using System.Text.RegularExpressions;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Reads numbers as people write them. One decimal separator holds for a whole table: the one given, or else the one that its
/// unambiguous numbers show.
/// </summary>
internal sealed partial class NumberStyle(char? given, char? usual)
{
    private (char Separator, Func<string> Place)? _shown;

    public char? Separator => given ?? _shown?.Separator;

    /// <summary>Takes note of the separator that a number shows, if it shows one.</summary>
    /// <param name="text">The number.</param>
    /// <param name="isSmall">Whether it is known to be below 1000, so that it has no thousands separator.</param>
    /// <param name="place">Where it stands.</param>
    public void Observe(string text, bool isSmall, Func<string> place)
    {
        if (given is not null || !text.AsSpan().ContainsAny('.', ','))
        {
            return;
        }

        bool point = Normalise(text, '.', isSmall) is not null;
        bool comma = Normalise(text, ',', isSmall) is not null;
        if (point != comma && (_shown ??= (point ? '.' : ',', place)).Separator != (point ? '.' : ','))
        {
            throw new NetworkFileException(
                place(),
                $"{Text.Quote(text)} has a decimal {(point ? "point" : "comma")}, but the number at {_shown.Value.Place()} has a decimal {(point ? "comma" : "point")}. Use one throughout."
            );
        }
    }

    /// <summary>The number with a decimal point and nothing else; null if it is none.</summary>
    public string? Read(string text, bool isSmall, Func<string> place)
    {
        if (Separator is char known)
        {
            return Normalise(text, known, isSmall);
        }

        // A point between commas is plain CSV. A comma inside quotes there could still be either.
        string? point = Normalise(text, '.', isSmall);
        string? comma = Normalise(text, ',', isSmall);
        return point == comma || (usual == '.' && !text.Contains(',', StringComparison.Ordinal))
            ? point
            : throw new NetworkFileException(
                place(),
                $"{Text.Quote(text)} could be {point} or {comma}, and no other number shows which. Say so with --decimal point or --decimal comma."
            );
    }

    private static string? Normalise(string text, char separator, bool isSmall)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        // Most numbers are plain, and need no pattern.
        if (
            text.AsSpan().IndexOfAnyExceptInRange('0', '9') is > 0 and int mark
            && text[mark] is '.' or ','
            && !text.AsSpan(mark + 1).ContainsAnyExceptInRange('0', '9')
        )
        {
            if (text[mark] == separator)
            {
                return text.Replace(',', '.');
            }

            return !isSmall && mark <= 3 && text[0] != '0' && text.Length == mark + 4 ? text.Remove(mark, 1) : null;
        }

        Match match = (separator == '.' ? PointPattern() : CommaPattern()).Match(text);
        return !match.Success || (isSmall && match.Groups["group"].Success)
            ? null
            : string.Concat(
                match.Groups["sign"].Value is "" or "+" ? "" : "-",
                string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit)),
                match.Groups["rest"].Value.Replace(',', '.')
            );
    }

    [GeneratedRegex(
        @"\A(?<sign>[-+\u2212]?)(?=\.?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}(?<group>[, '\u2019\u00A0\u202F\u2009])(?:[0-9]{2,3}\k<group>)*[0-9]{3})(?<rest>(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?)\z"
    )]
    private static partial Regex PointPattern();

    [GeneratedRegex(
        @"\A(?<sign>[-+\u2212]?)(?=,?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}(?<group>[. '\u2019\u00A0\u202F\u2009])(?:[0-9]{3}\k<group>)*[0-9]{3})(?<rest>(?:,[0-9]*)?(?:[eE][-+]?[0-9]+)?)\z"
    )]
    private static partial Regex CommaPattern();
}
