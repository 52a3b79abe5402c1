namespace FlowGen.Cli.Output;

/// <summary>Lists bounds by level. JSON has each bound and its complement, and a table has one of the two.</summary>
internal static class BoundRows
{
    public static Answer AddTo(Answer answer, bool showComplements, IEnumerable<Level> levels) =>
        answer.With(
            "levels",
            levels.Select(level => new Row([
                .. level.Fields,
                .. level.Values,
                ("complements", new Row(level.Complements(""))),
            ])),
            levels.Select(level => new Row([
                .. level.Fields,
                .. showComplements ? level.Complements("Complement") : level.Values,
            ]))
        );

    internal sealed record Level((string, object?)[] Fields, (string Key, Bound? Bound)[] Bounds)
    {
        public (string, object?)[] Values =>
            [.. Bounds.Select(entry => (entry.Key, (object?)entry.Bound?.Availability))];

        public (string, object?)[] Complements(string suffix) =>
            [.. Bounds.Select(entry => (entry.Key + suffix, (object?)entry.Bound?.Unavailability))];
    }
}
