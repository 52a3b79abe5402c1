using System.Globalization;
using System.Text.RegularExpressions;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Series;

/// <summary>Knows the columns that say when, and holds a series to one row an hour.</summary>
internal static partial class TimeColumns
{
    private const int HoursInADay = 24;
    private const int MinutesInAnHour = 60;
    private const int MinutesInADay = HoursInADay * MinutesInAnHour;
    private const int RowsSampled = 200;

    private static readonly string[] s_hourKeys =
    [
        "hour",
        "hours",
        "hr",
        "h",
        "he",
        "hourending",
        "hourofyear",
        "hourofday",
        "stunde",
        "heure",
        "hora",
    ];

    private static readonly string[] s_otherKeys =
    [
        "t",
        "time",
        "timestamp",
        "datetime",
        "date",
        "day",
        "weekday",
        "week",
        "month",
        "year",
        "minute",
        "period",
        "step",
        "timestep",
        "snapshot",
        "index",
        "id",
        "no",
        "unnamed0",
        "zeit",
        "datum",
    ];

    private static readonly string[] s_longerKeys = ["day", "date", "datum", "week", "month", "year"];

    public static bool IsTime(string text) => Clock().IsMatch(text) || Date().IsMatch(text);

    public static bool IsTimeColumn(Table table, int column) =>
        s_hourKeys.Contains(table.Headers[column].Key) || s_otherKeys.Contains(table.Headers[column].Key);

    /// <summary>Whether cells count hours, from 0 or 1 and perhaps anew each day.</summary>
    public static bool Counts(IEnumerable<Cell> cells)
    {
        long?[] numbers = [.. cells.Take(RowsSampled).Select(Whole)];
        int steps = numbers
            .Zip(numbers.Skip(1), (before, after) => after - before)
            .Count(step => step is 1 or 1 - HoursInADay);
        return numbers is [0 or 1, _, ..] && 2 * steps > numbers.Length - 1;
    }

    /// <summary>Refuses rows that are not an hour apart as a rule, and warns of the first that is not.</summary>
    public static void CheckSteps(Table table, IReadOnlyList<Row> rows, int load)
    {
        foreach (int column in Enumerable.Range(0, table.Headers.Count).Where(column => column != load))
        {
            bool countsHours = s_hourKeys.Contains(table.Headers[column].Key);
            long?[] minutes = [.. rows.Select(row => MinuteOf(row[column], countsHours))];
            if (minutes.Length > 1 && minutes.All(minute => minute is not null))
            {
                CheckSteps(table, rows, column, minutes);
                return;
            }
        }

        WarnOfLongerSteps(table, rows);
    }

    // Nothing gives the hour, and each row has a day or a month of its own.
    private static void WarnOfLongerSteps(Table table, IReadOnlyList<Row> rows)
    {
        bool ChangesInEveryRow(int column) =>
            rows.Zip(rows.Skip(1)).All(pair => pair.First[column].Text != pair.Second[column].Text);
        if (rows.Count > 1 && table.ColumnWithKey(s_longerKeys) is int column && ChangesInEveryRow(column))
        {
            table.Warn($"{table.Headers[column].Quoted} changes with every row, but every row counts as one hour.");
        }
    }

    private static void CheckSteps(Table table, IReadOnlyList<Row> rows, int column, long?[] minutes)
    {
        // Clocks and hours of the day start anew at midnight.
        bool IsOff(int row) =>
            minutes[row] - minutes[row - 1] is not (MinutesInAnHour or MinutesInAnHour - MinutesInADay);

        int[] off = [.. Enumerable.Range(1, rows.Count - 1).Where(IsOff)];
        if (off.Length == 0)
        {
            return;
        }

        Row first = rows[off[0]];
        string cause = $"{Model.Text.Quote(first[column].Text!)} is not one hour after the row before.";
        if (2 * off.Length > rows.Count - 1)
        {
            throw first.Error(column, $"{cause} A load series has one value an hour, in order.");
        }

        table.Raw.Warnings.Add(
            $"{first.Place(column)}: {cause} Every row counts as one hour ({off.Length:N0} such found)."
        );
    }

    private static long? MinuteOf(Cell cell, bool countsHours)
    {
        string text = cell.Text ?? "";
        if (countsHours && Whole(cell) is long hour)
        {
            return hour * MinutesInAnHour;
        }

        // Only a date that starts with its year can be read without knowing the country.
        bool startsWithYear = text is [_, _, _, _, '-', ..];
        if (
            startsWithYear
            && Clock().IsMatch(text)
            && DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out DateTimeOffset time
            )
        )
        {
            return (long)Math.Round((double)time.UtcTicks / TimeSpan.TicksPerMinute);
        }

        Match clock = Clock().Match(text);
        if (!clock.Success)
        {
            return null;
        }

        int hours = int.Parse(clock.Groups["hour"].Value, CultureInfo.InvariantCulture);
        if (clock.Groups["half"].Success)
        {
            bool isAfternoon = clock.Groups["half"].Value is "p" or "P";
            hours = (hours % (HoursInADay / 2)) + (isAfternoon ? HoursInADay / 2 : 0);
        }

        return (hours * MinutesInAnHour) + int.Parse(clock.Groups["minute"].Value, CultureInfo.InvariantCulture);
    }

    private static long? Whole(Cell cell) =>
        int.TryParse(cell.Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    [GeneratedRegex(@"(?<![0-9])(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})(?::[0-9]{2})?(?:\s?(?<half>[apAP])[mM])?")]
    private static partial Regex Clock();

    [GeneratedRegex(@"\A[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{2,4}")]
    private static partial Regex Date();
}
