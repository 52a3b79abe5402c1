namespace FlowGen.Model;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 200;

    /// <summary>" Did you mean …?", or nothing if no candidate is near.</summary>
    public static string Hint(string name, IEnumerable<string> candidates)
    {
        string[] nearest = Nearest(name, candidates);
        return nearest.Length == 0 ? "" : $" Did you mean {string.Join(" or ", nearest.Select(Text.Quote))}?";
    }

    private static string[] Nearest(string name, IEnumerable<string> candidates)
    {
        string wanted = Fold(name);
        List<string> nearest = [];
        int best = int.MaxValue;
        foreach (string candidate in candidates)
        {
            string offered = Fold(candidate);
            int length = Math.Max(wanted.Length, offered.Length);
            int allowed = Math.Min(
                best,
                length >= 6 ? 2
                    : length >= 2 ? 1
                    : 0
            );
            if (candidate == name || length > LongestCompared || Math.Abs(wanted.Length - offered.Length) > allowed)
            {
                continue;
            }

            int distance = Distance(wanted, offered);
            if (distance <= allowed)
            {
                if (distance < best)
                {
                    nearest.Clear();
                }

                best = distance;
                nearest.Add(candidate);
            }
        }

        return [.. nearest.Distinct().OrderBy(candidate => candidate, StringComparer.Ordinal).Take(3)];
    }

    private static string Fold(string name) => name.Trim().ToUpperInvariant();

    // Edits, counting a swap of neighbours as one.
    private static int Distance(string a, string b)
    {
        int[] older = new int[b.Length + 1];
        int[] old = [.. Enumerable.Range(0, b.Length + 1)];
        int[] row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(old[j], row[j - 1]) + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, old, row) = (old, row, older);
        }

        return old[b.Length];
    }
}
