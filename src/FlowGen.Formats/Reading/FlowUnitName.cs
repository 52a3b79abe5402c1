using System.Globalization;

namespace FlowGen.Formats.Reading;

/// <summary>Writes amounts with a file's unit, under the prefix that people would choose: 10 Gbit/s.</summary>
/// <param name="Name">The unit; null if the file names none.</param>
internal sealed record FlowUnitName(string? Name)
{
    private const int PrefixStep = 1000;
    private const decimal LeastGrouped = 10_000;

    private static readonly string[] s_prefixes = ["", "k", "M", "G", "T", "P"];
    private static readonly string[] s_dataRates = ["bit/s", "bps", "b/s", "B/s"];
    private static readonly string[] s_powers = ["W", "VA"];
    private static readonly string[] s_energies = ["Wh", "VAh"];

    /// <summary>The unit of this flow kept up for hours.</summary>
    public FlowUnitName TimesHours()
    {
        if (Name is null)
        {
            return this;
        }

        return new FlowUnitName(Split(s_powers) is null ? Name + " × h" : Name + "h");
    }

    public string Text(decimal amount)
    {
        if (amount == Numbers.Unlimited)
        {
            return Numbers.UnlimitedWord;
        }

        (decimal divisor, string? name) = Suiting((double)amount);
        decimal scaled = amount / divisor;
        string whole = scaled >= LeastGrouped ? "#,0" : "0";
        return Join(scaled.ToString(whole + ".############################", CultureInfo.InvariantCulture), name);
    }

    /// <summary>The multiple of this unit that suits an amount, and its name.</summary>
    public (decimal Divisor, string? Name) Suiting(double amount)
    {
        // Power engineers say 2850 MW, so a power keeps the prefix that its file chose.
        bool isBarePower = s_powers.Contains(Name) || s_energies.Contains(Name);
        if ((isBarePower ? (0, Name!) : Split(s_dataRates)) is not (int prefix, string stem))
        {
            return (1, Name);
        }

        decimal divisor = 1;
        while (prefix + 1 < s_prefixes.Length && amount >= (double)divisor * PrefixStep)
        {
            divisor *= PrefixStep;
            prefix++;
        }

        return (divisor, s_prefixes[prefix] + stem);
    }

    /// <summary>A number, and after it a unit's name if there is one.</summary>
    public static string Join(string number, string? name) => name is null ? number : $"{number} {name}";

    private (int Prefix, string Stem)? Split(string[] stems)
    {
        foreach (string stem in stems)
        {
            int prefix = Array.FindIndex(s_prefixes, candidate => candidate + stem == Name);
            if (prefix >= 0)
            {
                return (prefix, stem);
            }
        }

        return null;
    }
}
