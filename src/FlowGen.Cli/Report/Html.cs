using System.Net;
using FlowGen.Cli.Output;
using FlowGen.Model;
using OxyPlot;

namespace FlowGen.Cli.Report;

/// <summary>
/// The one way that text and numbers get into a page. Only <see cref="Escape"/> takes text that is not HTML.
/// </summary>
internal static class Html
{
    private const int RowsShown = 10;
    private const int RowsKept = 2_000;
    private const int ErrorDigits = 2;
    private const string Unknown = "unknown";

    // Where no run saw an event, the 95% interval ends at about this many standard errors.
    private const int ErrorsUnseen = 4;

    public static string Escape(string text) => WebUtility.HtmlEncode(Text.Printable(text));

    /// <summary>A number for reading, or a dash where there is none.</summary>
    public static string Number(double value, int digits = 4) =>
        value switch
        {
            double.NaN => "–",
            double.PositiveInfinity => "∞",
            _ => Cells.Number(value, digits),
        };

    /// <summary>An exact value, the digits that its bounds settle, or an estimate with its standard error.</summary>
    public static string Known(double value, Interval? bounds, double? error, int digits = 4, string suffix = "")
    {
        if (bounds is Interval range)
        {
            return new KnownDigits(value, range, digits).ForPeople() + suffix;
        }

        if (!double.IsFinite(value))
        {
            return Number(value);
        }

        if (error is not (double standardError and > 0))
        {
            return Number(value, digits) + suffix;
        }

        if (IsLostInError(value, standardError))
        {
            return $"likely under {GuaranteedBounds.RoundUp(LikelyMost(value, standardError), digits: 1)}{suffix}";
        }

        int meaningful = ErrorDigits + (int)(Math.Floor(Math.Log10(value)) - Math.Floor(Math.Log10(standardError)));
        return $"{Number(value, Math.Min(digits, meaningful))} ± {Number(standardError, ErrorDigits)}{suffix}";
    }

    /// <summary>The same for a figure, times a scale.</summary>
    public static string Known(Figure figure, double scale = 1, string suffix = "")
    {
        Interval? bounds = figure.StandardError is null ? Scale(figure.Bounds, scale) : null;
        return Known(scale * figure.Value, bounds, scale * figure.StandardError, suffix: suffix);
    }

    public static string Probability(double value, Interval? bounds, double? error, int digits = 4) =>
        IsUnknown(value, bounds, error) ? Unknown : Known(value, bounds, error, digits);

    public static string Percent(double share, Interval? bounds, double? error, int digits = 3) =>
        IsUnknown(share, bounds, error) ? Unknown : Known(100 * share, Scale(bounds, 100), 100 * error, digits, "%");

    /// <summary>Whether a probability could still be anything from 0 to 1.</summary>
    public static bool IsUnknown(double value, Interval? bounds, double? error) =>
        bounds is null
            ? error is double size and > 0 && IsLostInError(value, size) && LikelyMost(value, size) >= 1
            : bounds is { Low: 0, High: >= 1 };

    /// <summary>Whether an estimate can't be told from 0.</summary>
    public static bool IsLostInError(double value, double? error) => value <= 2 * error;

    public static string Unreliability(LevelResult level) =>
        Probability(level.Unreliability, KnownDigits.RangeOf(level), level.Estimate?.StandardError);

    /// <summary>A sentence that says how well the figures of a section are known.</summary>
    public static string Basis(Figure figure) =>
        figure switch
        {
            { IsExact: true } => "The values are exact.",
            { StandardError: null } => "The values are bounded, and given with the digits that their bounds settle.",
            _ => "The values are sampled, and given with their standard errors.",
        };

    public static string WithAside(string main, string? aside) =>
        aside is null ? main : $"{main} <small>({aside})</small>";

    /// <summary>A few headline numbers, side by side.</summary>
    public static string Facts(params Fact[] facts)
    {
        IEnumerable<string> tiles = facts.Select(fact => $"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>");
        return $"<dl class=\"facts\">{string.Concat(tiles)}</dl>\n";
    }

    public static string Colour(OxyColor colour) => Invariant($"#{colour.R:x2}{colour.G:x2}{colour.B:x2}");

    public static string Section(string heading, params string[] parts) =>
        $"<h2>{heading}</h2>\n{string.Concat(parts)}";

    public static string Hint(string sentences) => $"<p class=\"hint\">{sentences}</p>";

    /// <summary>Blocks that stand side by side where there is room.</summary>
    public static string Plots(params string[] blocks) => $"<div class=\"plots\">{string.Concat(blocks)}</div>\n";

    /// <summary>A block that scrolls on its own when it is wider than the screen.</summary>
    public static string Scrolling(string block) => $"<div class=\"scroll\">{block}</div>\n";

    /// <summary>A table whose first columns may be text, and whose others are numbers.</summary>
    public static string Table(string[] headers, IEnumerable<string[]> rows, int textColumns = 0)
    {
        string Cell(string tag, string content, int column) =>
            column < textColumns ? $"<{tag} class=\"text\">{content}</{tag}>" : $"<{tag}>{content}</{tag}>";
        string Row(string tag, string[] cells) =>
            $"<tr>{string.Concat(cells.Select((cell, i) => Cell(tag, cell, i)))}</tr>";

        string body = string.Concat(rows.Select(row => Row("td", row) + "\n"));
        return Scrolling($"<table><thead>{Row("th", headers)}</thead><tbody>\n{body}</tbody></table>");
    }

    /// <summary>The first rows, with the others folded away.</summary>
    public static string LongTable(
        string[] headers,
        IEnumerable<string[]> rows,
        int textColumns = 0,
        int rowsShown = RowsShown
    )
    {
        string[][] kept = [.. rows.Take(RowsKept)];
        string shown = rowsShown > 0 ? Table(headers, kept.Take(rowsShown), textColumns) : "";
        if (kept.Length <= rowsShown)
        {
            return shown;
        }

        string summary =
            rowsShown > 0
                ? Invariant($"The next {kept.Length - rowsShown:N0}")
                : Invariant($"As a table of {kept.Length:N0} rows");
        string folded = Table(headers, kept.Skip(rowsShown), textColumns);
        return $"{shown}<details><summary>{summary}</summary>{folded}</details>\n";
    }

    /// <summary>The first few items, and the number of the others.</summary>
    public static string Few(IReadOnlyCollection<string> items, int most)
    {
        string shown = string.Join(", ", items.Take(most));
        return items.Count <= most ? shown : Invariant($"{shown} and {items.Count - most} more");
    }

    private static double LikelyMost(double value, double error) => Math.Max(0, value) + (ErrorsUnseen * error);

    private static Interval? Scale(Interval? bounds, double factor) =>
        bounds is Interval known ? new Interval(factor * known.Low, factor * known.High) : null;
}

/// <summary>A headline number and what it is, both in HTML.</summary>
internal sealed record Fact(string Name, string Value);
