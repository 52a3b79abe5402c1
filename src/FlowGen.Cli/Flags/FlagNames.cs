using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli.Flags;

/// <summary>Translates the options that the library's messages speak of into flags.</summary>
internal static class FlagNames
{
    private static readonly Dictionary<OptionName, string> s_flags = new()
    {
        [OptionName.GiveProcess] = "on the command line give --process and --rate",
        [ReadOption.Source] = "--source",
        [ReadOption.Sink] = "--sink",
        [ReadOption.Sinks] = "--sinks",
        [ReadOption.AllNodes] = "--sinks all",
        [ReadOption.GiveTerminals] = "On the command line, use --source and --sink",
        [ReadOption.Probabilities] = "--probabilities",
        [ReadOption.AnyProbabilities] = "--availability or --probabilities",
        [ReadOption.Capacities] = "--capacity",
        [ReadOption.Directed] = "--directed",
        [ReadOption.Undirected] = "--undirected",
        [ReadOption.NoHeader] = "--no-header",
        [ReadOption.Supplies] = "--supplies",
        [ReadOption.Demands] = "--demands",
        [ReadOption.Nodes] = "--nodes",
        [ReadOption.Risks] = "--risks",
        [ReadOption.SupplyAvailability] = "--supply-availability",
        [ReadOption.NodeAvailability] = "--node-availability",
        [ReadOption.CutRate] = "--cut-rate",
        [ReadOption.RepairTime] = "--repair-time",
        [ReadOption.Process] = "--process",
        [ReadOption.LoadColumn] = "--load-column",
        [ReadOption.Columns] = "--column",
        [ReadOption.Encoding] = "--encoding",
        [ReadOption.Sheet] = "--sheet",
        [ReadOption.DecimalPoint] = "--decimal point",
        [ReadOption.DecimalComma] = "--decimal comma",
        [ReadOption.ProcessRates] = "--rate",
        [ReadOption.ProcessShape] = "--shape",
    };

    public static string Translate(Message message) => message.ToString(Spell);

    private static string Spell(OptionName option)
    {
        if (!s_flags.TryGetValue(option with { Entry = null }, out string? flag))
        {
            return option.ToString();
        }

        if (option.Entry is not { } entry)
        {
            return flag;
        }

        bool needsQuotes = !entry.Value.All(character =>
            char.IsLetterOrDigit(character) || character is '_' or '.' or '-'
        );
        return needsQuotes ? $"{flag} \"{entry.Key}={entry.Value}\"" : $"{flag} {entry.Key}={entry.Value}";
    }
}
