using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using FlowGen.Model;

namespace FlowGen.Cli.Flags;

/// <summary>Declares flags, and reads their values with errors that name the flag and what it takes.</summary>
internal static class Flag
{
    public static Option<string> Value(string name, string placeholder, string description, bool required = false) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Required = required,
        };

    public static Option<string[]> Repeated(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>The command line's spelling of an enum's value: <c>RareEvent</c> is <c>rare-event</c>.</summary>
    public static string Spell<T>(T value)
        where T : struct, Enum
    {
        var spelling = new StringBuilder();
        foreach (char c in value.ToString())
        {
            if (char.IsUpper(c) && spelling.Length > 0)
            {
                spelling.Append('-');
            }

            spelling.Append(char.ToLowerInvariant(c));
        }

        return spelling.ToString();
    }

    public static string Choices<T>()
        where T : struct, Enum => string.Join(", ", Enum.GetValues<T>().Select(Spell));

    public static T? Choice<T>(this ParseResult parsed, Option<string> flag)
        where T : struct, Enum
    {
        if (parsed.GetValue(flag) is not string text)
        {
            return null;
        }

        foreach (T choice in Enum.GetValues<T>())
        {
            if (Spell(choice).Equals(text, StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        throw Wrong(flag, $"one of {Choices<T>()}", text);
    }

    public static T? Number<T>(this ParseResult parsed, Option<string> flag, string takes, Func<T, bool> valid)
        where T : struct, INumber<T> => parsed.GetValue(flag) is string text ? Parse(flag, text, takes, valid) : null;

    public static double? Positive(this ParseResult parsed, Option<string> flag) =>
        parsed.Number<double>(flag, "a positive number", value => value > 0);

    public static T? PositiveWhole<T>(this ParseResult parsed, Option<string> flag)
        where T : struct, IBinaryInteger<T> =>
        parsed.Number<T>(flag, "a positive whole number", value => value > T.Zero);

    /// <summary>Numbers with commas between them, from every use of the flag; null if there is none.</summary>
    public static T[]? List<T>(this ParseResult parsed, Option flag, bool signed = false)
        where T : struct, INumber<T>
    {
        string numbers = signed ? "numbers" : "numbers that are not negative";
        T ParseItem(string text) =>
            Parse<T>(flag, text, $"{numbers}, with commas between them", value => signed || value >= T.Zero);

        IEnumerable<string>? items = parsed.GetResult(flag)?.Tokens.SelectMany(token => token.Value.Split(','));
        return items?.Select(ParseItem).ToArray();
    }

    public static T Parse<T>(Option flag, string text, string takes, Func<T, bool> valid)
        where T : struct, INumber<T>
    {
        bool isNumber =
            T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && T.IsFinite(value);
        return isNumber && valid(value) ? value : throw Wrong(flag, takes, text);
    }

    /// <summary>Names with commas between them. As in CSV, double quotes keep a name together.</summary>
    public static string[] ParseNames(Option flag, string text)
    {
        UsageException Malformed() =>
            Wrong(flag, "names with commas between them, in double quotes if they hold one", text);

        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture) { TrimOptions = TrimOptions.Trim };
        try
        {
            using var parser = new CsvParser(new StringReader(text), configuration);
            string[] names = parser.Read() ? parser.Record! : [];
            bool hasMoreLines = parser.Read();
            return names.Length == 0 || names.Contains("") || hasMoreLines ? throw Malformed() : names;
        }
        catch (CsvHelperException)
        {
            throw Malformed();
        }
    }

    public static UsageException Wrong(Option flag, string takes, string text) =>
        new($"{flag.Name} takes {takes}, not {Text.Quote(text)}.");
}
