using System.Globalization;
using System.Text;

namespace FlowGen.Model;

/// <summary>Puts users' names and numbers into messages, safely and in no particular culture.</summary>
internal static class Text
{
    public static string Quote(string name) => $"'{Printable(name)}'";

    /// <summary>Escapes what a terminal or a compiler would act on instead of showing.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            if (char.IsSurrogatePair(text, i))
            {
                printable.Append(text, i, 2);
                i++;
            }
            else if (IsUnprintable(text[i]))
            {
                printable.Append("\\u").Append(((int)text[i]).ToString("X4", CultureInfo.InvariantCulture));
            }
            else
            {
                printable.Append(text[i]);
            }
        }

        return printable.ToString();
    }

    /// <summary>A C# string literal.</summary>
    public static string Literal(string text) => $"\"{Printable(text.Replace("\\", "\\\\").Replace("\"", "\\\""))}\"";

    /// <summary>
    /// A C# literal that reads back as the same number, also where the compiler runs on .NET Framework.
    /// </summary>
    public static string Literal(double value)
    {
        string shortest = value.ToString("R", CultureInfo.InvariantCulture);
        return double.Parse(shortest, CultureInfo.InvariantCulture) == value
            ? shortest
            : value.ToString("G17", CultureInfo.InvariantCulture);
    }

    /// <summary>Twelve digits: enough to show a wrong sum, without the noise of rounding.</summary>
    public static string Number(double value) => value.ToString("G12", CultureInfo.InvariantCulture);

    public static string Count(long count, string one, string? many = null) =>
        Invariant($"{count:N0} {(count == 1 ? one : many ?? one + "s")}");

    // Controls, lone surrogates, line separators, bidirectional overrides and non-characters.
    private static bool IsUnprintable(char c) =>
        char.IsControl(c)
        || char.IsSurrogate(c)
        || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
