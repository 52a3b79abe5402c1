using System.Globalization;
using System.Net;
using OxyPlot;

namespace FlowGen.Cli.Report;

/// <summary>The one way that text and numbers get into a page.</summary>
internal static class Html
{
    public static string Escape(string text) => WebUtility.HtmlEncode(Model.Text.Printable(text));

    public static string Number(double value, int digits = 4)
    {
        if (double.IsNaN(value))
        {
            return "–";
        }

        return double.IsInfinity(value)
            ? "∞"
            : value
                .ToString(
                    Math.Abs(value) is >= 1000 and < 1e12 ? "#,0" : Invariant($"G{digits}"),
                    CultureInfo.InvariantCulture
                )
                .Replace('E', 'e');
    }

    public static string Colour(OxyColor colour) => Invariant($"#{colour.ToUint() & 0xFFFFFF:x6}");

    public static string Amount(decimal value) =>
        value.ToString("#,0.############################", CultureInfo.InvariantCulture);

    /// <summary>A table of cells that are already HTML. It scrolls on its own when it is wider than the screen.</summary>
    public static string Table(string[] headers, IEnumerable<string[]> rows, int textColumns = 0)
    {
        string Cells(string tag, string[] cells) =>
            string.Concat(
                cells.Select((cell, i) => $"<{tag}{(i < textColumns ? " class=\"text\"" : "")}>{cell}</{tag}>")
            );
        return $"<div class=\"scroll\"><table><thead><tr>{Cells("th", headers)}</tr></thead><tbody>\n{string.Concat(rows.Select(row => $"<tr>{Cells("td", row)}</tr>\n"))}</tbody></table></div>\n";
    }

    /// <summary>The first rows, with the others folded away.</summary>
    public static string LongTable(string[] headers, IEnumerable<string[]> rows, int textColumns = 0)
    {
        const int Shown = 12;
        const int Kept = 2_000;
        string[][] all = [.. rows.Take(Kept)];
        return Table(headers, all.Take(Shown), textColumns)
            + (
                all.Length <= Shown
                    ? ""
                    : Invariant(
                        $"<details><summary>The next {all.Length - Shown:N0}</summary>{Table(headers, all.Skip(Shown), textColumns)}</details>\n"
                    )
            );
    }
}
