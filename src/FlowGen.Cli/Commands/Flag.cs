using System.CommandLine;
using System.Globalization;
using System.Numerics;
using System.Text;
using FlowGen.Model;

namespace FlowGen.Cli.Commands;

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
            spelling.Append(char.IsUpper(c) && spelling.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(c));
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

        return
            Array.FindIndex(Enum.GetValues<T>(), value => Spell(value).Equals(text, StringComparison.OrdinalIgnoreCase))
                is >= 0
                    and int index
            ? Enum.GetValues<T>()[index]
            : throw Wrong(flag, $"one of {Choices<T>()}", text);
    }

    public static T? Number<T>(this ParseResult parsed, Option<string> flag, string takes, Func<T, bool> valid)
        where T : struct, INumber<T> => parsed.GetValue(flag) is string text ? Parse(flag, text, takes, valid) : null;

    public static T? Positive<T>(this ParseResult parsed, Option<string> flag)
        where T : struct, INumber<T> =>
        parsed.Number<T>(
            flag,
            T.One / (T.One + T.One) == T.Zero ? "a positive whole number" : "a positive number",
            value => value > T.Zero
        );

    /// <summary>Numbers with commas between them, from every use of the flag; null if there is none.</summary>
    public static T[]? List<T>(this ParseResult parsed, Option flag, bool signed = false)
        where T : struct, INumber<T> =>
        parsed
            .GetResult(flag)
            ?.Tokens.SelectMany(token => token.Value.Split(','))
            .Select(text =>
                Parse<T>(
                    flag,
                    text,
                    $"numbers{(signed ? "" : " that are not negative")}, with commas between them",
                    value => signed || value >= T.Zero
                )
            )
            .ToArray();

    public static T Parse<T>(Option flag, string text, string takes, Func<T, bool> valid)
        where T : struct, INumber<T> =>
        T.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out T value)
        && T.IsFinite(value)
        && valid(value)
            ? value
            : throw Wrong(flag, takes, text);

    public static UsageException Wrong(Option flag, string takes, string text) =>
        new($"{flag.Name} takes {takes}, not {Text.Quote(text)}.");
}
