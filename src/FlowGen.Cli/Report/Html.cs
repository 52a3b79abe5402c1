using System.Globalization;
using System.Net;
using FlowGen.Model;
using OxyPlot;

namespace FlowGen.Cli.Report;

/// <summary>
/// The one way that text and numbers get into a page. Only <see cref="Escape"/> takes text that is not HTML.
/// </summary>
internal static class Html
{
    private const int RowsShown = 12;
    private const int RowsKept = 2_000;

    public static string Escape(string text) => WebUtility.HtmlEncode(Text.Printable(text));

    /// <summary>A number for reading, or a dash where there is none.</summary>
    public static string Number(double? value, int digits = 4)
    {
        if (value is not double number || double.IsNaN(number))
        {
            return "–";
        }

        if (double.IsInfinity(number))
        {
            return "∞";
        }

        bool readsBestInThousands = Math.Abs(number) is >= 1000 and < 1e12;
        string format = readsBestInThousands ? "#,0" : Invariant($"G{digits}");
        return number.ToString(format, CultureInfo.InvariantCulture).Replace('E', 'e');
    }

    public static string WithError(double? value, double? error) =>
        error > 0 ? $"{Number(value)} ± {Number(error, digits: 2)}" : Number(value);

    public static string Percent(double share) => Number(100 * share, digits: 3) + "%";

    public static string Amount(decimal value) =>
        value.ToString("#,0.############################", CultureInfo.InvariantCulture);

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
    public static string LongTable(string[] headers, IEnumerable<string[]> rows, int textColumns = 0)
    {
        string[][] kept = [.. rows.Take(RowsKept)];
        string shown = Table(headers, kept.Take(RowsShown), textColumns);
        if (kept.Length <= RowsShown)
        {
            return shown;
        }

        string summary = Invariant($"<summary>The next {kept.Length - RowsShown:N0}</summary>");
        return $"{shown}<details>{summary}{Table(headers, kept.Skip(RowsShown), textColumns)}</details>\n";
    }

    /// <summary>The first few items, and the number of the others.</summary>
    public static string Few(IReadOnlyCollection<string> items, int most)
    {
        string shown = string.Join(", ", items.Take(most));
        return items.Count <= most ? shown : Invariant($"{shown} and {items.Count - most} more");
    }
}
