namespace FlowGen.Cli.Output;

/// <summary>The bounds at one level, after the fields that say which level it is.</summary>
internal sealed record BoundRow(Field[] Fields, (string Key, Bound? Bound)[] Bounds)
{
    /// <summary>
    /// Adds the levels to an answer. JSON has each bound and its complement, and a table one of the two.
    /// </summary>
    public static Answer AddAll(Answer answer, IEnumerable<BoundRow> levels, bool showComplements) =>
        answer.With(
            "levels",
            levels.Select(level => level.ForJson()),
            levels.Select(level => level.ForTable(showComplements))
        );

    private Row ForJson() => new([.. Fields, .. Values(), ("complements", new Row(Complements(suffix: "")))]);

    private Row ForTable(bool showComplements) =>
        new([.. Fields, .. showComplements ? Complements("Complement") : Values()]);

    private Field[] Values() => [.. Bounds.Select(entry => new Field(entry.Key, Nines.Briefly(entry.Bound)))];

    private Field[] Complements(string suffix) =>
        [.. Bounds.Select(entry => new Field(entry.Key + suffix, entry.Bound?.Unavailability))];
}
