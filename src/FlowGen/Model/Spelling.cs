namespace FlowGen.Model;

/// <summary>Finds the name that a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int LongestCompared = 200;
    private const int MostSuggested = 3;

    /// <summary>" Did you mean …?", or nothing if no candidate is near.</summary>
    public static string Hint(string name, IEnumerable<string> candidates) => Hint(Nearest(name, candidates));

    public static string Hint(string[] nearest) =>
        nearest.Length == 0 ? "" : $" Did you mean {string.Join(" or ", nearest.Select(Text.Quote))}?";

    public static string[] Nearest(string name, IEnumerable<string> candidates)
    {
        string wanted = Fold(name);
        List<string> nearest = [];
        int best = int.MaxValue;
        foreach (string candidate in candidates)
        {
            string offered = Fold(candidate);
            int length = Math.Max(wanted.Length, offered.Length);
            int allowed = Math.Min(best, EditsAllowed(length));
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

        return [.. nearest.Distinct().OrderBy(candidate => candidate, StringComparer.Ordinal).Take(MostSuggested)];
    }

    // With more edits than this, a name of that length would resemble too many others.
    private static int EditsAllowed(int length) =>
        length switch
        {
            < 2 => 0,
            < 6 => 1,
            _ => 2,
        };

    private static string Fold(string name) => name.Trim().ToUpperInvariant();

    // Edits, counting a swap of neighbours as one. Row i holds the distances from the first i characters of a.
    private static int Distance(string a, string b)
    {
        int[] twoAbove = new int[b.Length + 1];
        int[] above = [.. Enumerable.Range(0, b.Length + 1)];
        int[] row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int byAddingOrDropping = Math.Min(above[j], row[j - 1]) + 1;
                int byReplacing = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(byAddingOrDropping, byReplacing);
                bool isSwap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (isSwap)
                {
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
                }
            }

            int[] spare = twoAbove;
            twoAbove = above;
            above = row;
            row = spare;
        }

        return above[b.Length];
    }
}
