using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Warns of nodes such as "Hub" and "hub.", "1" and "1.0", or "Reservoir" and "Reservior". They would otherwise pass as
/// islands or dead ends, which tables are allowed.
/// </summary>
internal static class LookAlikeNodes
{
    private const int PairsShown = 3;
    private const string NeedlessDecimal = ".0";

    // Shorter words are often one letter apart, and longer ones are not typed.
    private const int ShortestMistyped = 6;
    private const int LongestMistyped = 40;
    private const int LongestCode = 3;

    private static readonly SearchValues<char> s_plain = SearchValues.Create(
        "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    );

    public static void Warn(Table table, ReadOptions options)
    {
        Dictionary<string, int> degrees = [];
        foreach (string node in table.Raw.LinkEnds.Obeying(options.CancellationToken))
        {
            CollectionsMarshal.GetValueRefOrAddDefault(degrees, node, out _)++;
        }

        // A graph that declares its nodes cannot mistype them in its links.
        bool isDeclared = table.Nodes?.RowCount > 0;
        IEnumerable<(string, string)> pairs = isDeclared
            ? WrittenAlike(degrees, options)
            : WrittenAlike(degrees, options).Concat(Mistyped(degrees, options));
        foreach (
            (string first, string second) in pairs
                .DistinctBy(pair => string.CompareOrdinal(pair.Item1, pair.Item2) < 0 ? pair : (pair.Item2, pair.Item1))
                .Take(PairsShown)
        )
        {
            table.Raw.Warnings.Add(
                $"{table.Raw.File}: {Text.Quote(first)} and {Text.Quote(second)} look alike, "
                    + $"but are taken as different nodes."
            );
        }
    }

    private static IEnumerable<(string, string)> WrittenAlike(Dictionary<string, int> degrees, ReadOptions options)
    {
        Dictionary<string, string> firstOf = new(degrees.Count, StringComparer.OrdinalIgnoreCase);
        foreach (string node in degrees.Keys.Obeying(options.CancellationToken))
        {
            string essence = Essence(node);
            if (essence.Length > 0 && !firstOf.TryAdd(essence, node))
            {
                yield return (firstOf[essence], node);
            }
        }
    }

    // Two words are about one slip apart if leaving a letter out of one or both makes them the same.
    private static IEnumerable<(string, string)> Mistyped(Dictionary<string, int> degrees, ReadOptions options)
    {
        string[] words = [.. degrees.Keys.Where(CouldBeMistyped)];
        Dictionary<string, string> deadEnds = [];
        foreach (
            string word in words
                .Where(word => degrees[word] == 1 && word != options.Source && word != options.Sink)
                .Obeying(options.CancellationToken)
        )
        {
            foreach (string variant in Shortenings(word))
            {
                deadEnds.TryAdd(variant, word);
            }
        }

        foreach (string word in words.TakeWhile(_ => deadEnds.Count > 0).Obeying(options.CancellationToken))
        {
            if (
                Shortenings(word)
                    .Select(deadEnds.GetValueOrDefault)
                    .FirstOrDefault(other => other is not null && other != word)
                is string deadEnd
            )
            {
                yield return (word, deadEnd);
            }
        }
    }

    // "Pump A" and "Pump B" differ on purpose.
    private static bool CouldBeMistyped(string node) =>
        node.Length is >= ShortestMistyped and <= LongestMistyped
        && !node.AsSpan().ContainsAnyInRange('0', '9')
        && char.IsLower(node[^1])
        && node.Split(' ', '_', '-').All(word => word.Length > LongestCode);

    private static IEnumerable<string> Shortenings(string word) =>
        Enumerable.Range(0, word.Length).Select(index => word.Remove(index, 1)).Append(word);

    // Without spaces and stops. Between digits they matter, as do signs such as ' and +.
    private static string Essence(string node)
    {
        if (node[0] != '0' && !node.AsSpan().ContainsAnyExcept(s_plain))
        {
            return node;
        }

        string name = node.EndsWith(NeedlessDecimal, StringComparison.Ordinal) ? node[..^NeedlessDecimal.Length] : node;
        var essence = new StringBuilder();
        for (int i = 0; i < name.Length; i++)
        {
            bool partsDigits =
                (i == 0 || char.IsDigit(name[i - 1])) && i + 1 < name.Length && !char.IsLetter(name[i + 1]);
            bool isFiller =
                char.IsWhiteSpace(name[i])
                || name[i] is '.' or ',' or ';' or '_' or '\u200B' or '\uFEFF'
                || (name[i] == '-' && i + 1 < name.Length);
            bool isLeadingZero =
                name[i] == '0' && essence.Length == 0 && i + 1 < name.Length && char.IsDigit(name[i + 1]);
            if ((!isFiller || partsDigits) && !isLeadingZero)
            {
                essence.Append(name[i]);
            }
        }

        return essence.ToString();
    }
}
