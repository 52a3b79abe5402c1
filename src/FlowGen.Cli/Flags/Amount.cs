using System.CommandLine;
using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Flags;

/// <summary>A demand or a capacity on the command line, such as 2.5, 10G or 400MW. Its unit may be empty.</summary>
internal readonly record struct Amount(decimal Number, string Unit)
{
    /// <summary>The amounts from every use of a flag, with commas between them; null if there is none.</summary>
    public static Amount[]? List(ParseResult parsed, Option flag, bool mayBeUnlimited = false)
    {
        Amount Parse(string text)
        {
            if (mayBeUnlimited && Numbers.IsUnlimited(text.Trim()))
            {
                return new Amount(Numbers.Unlimited, "");
            }

            const string Takes = "numbers that are not negative, with commas between them";
            (string number, string unit) = CapacityUnit.Split(text.Trim());
            bool isUnit = CapacityUnit.IsUnit(unit);
            return new Amount(Flag.Parse<decimal>(flag, isUnit ? number : text, Takes, value => value >= 0), unit);
        }

        return parsed.GetResult(flag)?.Tokens.SelectMany(token => token.Value.Split(',')).Select(Parse).ToArray();
    }
}
