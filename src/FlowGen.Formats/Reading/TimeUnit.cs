namespace FlowGen.Formats.Reading;

/// <summary>The units in which files give times.</summary>
internal static class TimeUnit
{
    public const double HoursInAYear = 8760;

    /// <summary>The hours in a unit; null if it is none of time.</summary>
    public static double? HoursIn(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "s" or "sec" or "secs" or "second" or "seconds" => 1 / 3600.0,
            "min" or "mins" or "minute" or "minutes" => 1 / 60.0,
            "h" or "hr" or "hrs" or "hour" or "hours" => 1,
            "d" or "day" or "days" => 24,
            "wk" or "week" or "weeks" => 168,
            "month" or "months" => HoursInAYear / 12,
            "a" or "y" or "yr" or "yrs" or "year" or "years" or "annum" => HoursInAYear,
            _ => null,
        };
}
