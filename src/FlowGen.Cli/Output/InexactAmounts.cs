using FlowGen.Formats.Reading;

namespace FlowGen.Cli.Output;

/// <summary>Writes computed amounts and their bounds with a file's unit.</summary>
internal static class InexactAmounts
{
    /// <summary>An amount with at most so many digits, and only those that its range settles.</summary>
    public static string Text(this FlowUnitName unit, double amount, Interval? range, int digits)
    {
        (decimal divisor, string? name) = unit.Suiting(amount);
        Interval scaled = Divide(range ?? new Interval(amount, amount), divisor);
        return FlowUnitName.Join(new KnownDigits(amount / (double)divisor, scaled, digits).ForPeople(), name);
    }

    public static string Text(this FlowUnitName unit, Interval bounds)
    {
        (decimal divisor, string? name) = unit.Suiting(bounds.High);
        return FlowUnitName.Join(new GuaranteedBounds(Divide(bounds, divisor)).ForPeople(), name);
    }

    private static Interval Divide(Interval range, decimal divisor) =>
        new(range.Low / (double)divisor, range.High / (double)divisor);
}
