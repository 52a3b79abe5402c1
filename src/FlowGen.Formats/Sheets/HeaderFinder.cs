using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>Finds the header of one kind of table: below any titles, and perhaps in two rows.</summary>
internal sealed class HeaderFinder(ColumnChoices choices)
{
    /// <summary>The header must be among this many rows that are not blank.</summary>
    public const int RowsSearched = 50;

    public static SheetRow[] Top(Grid grid) => [.. grid.Rows(null).Where(row => row.Length > 0).Take(RowsSearched + 1)];

    /// <summary>A header that numbers the columns; null if most rows are not parted into enough cells.</summary>
    public static SheetRow? Numbered(Grid grid, int leastWidth)
    {
        SheetRow[] rows = [.. grid.Rows(null).Where(row => row.Length > 0 && !row.IsComment).Take(RowsSearched)];
        SheetRow[] wide = Array.FindAll(rows, row => row.Length >= leastWidth);
        return 2 * wide.Length > rows.Length
            ? SheetRow.Numbered(wide.Max(row => row.Cells.Length), above: rows[0].Number)
            : null;
    }

    public SheetRow? Find(Grid grid)
    {
        SheetRow[] rows = Top(grid);
        int[] candidates =
        [
            .. Enumerable
                .Range(0, Math.Min(rows.Length, RowsSearched))
                .Where(index => IsHeader(rows, index, grid))
                .Take(2),
        ];
        if (candidates.Length == 0)
        {
            return null;
        }

        int index =
            candidates is [int first, int second] && IsTitle(rows[first], rows[second], grid) ? second : candidates[0];
        SheetRow header = rows[index];
        if (index > 0 && rows[index - 1].Number == header.Number - 1 && !grid.HasNoEmptyCells)
        {
            header = WithRowAbove(header, rows[index - 1]);
        }

        return index + 1 < rows.Length && IsRowOfUnits(rows[index + 1], header)
            ? header.WithUnits(rows[index + 1])
            : header;
    }

    private static bool HoldsValues(SheetRow row) => row.Texts.Any(text => text is [>= '0' and <= '9', ..]);

    // The nodes "a" and "d" are no units, so the first column must be empty, be plainly a unit, or repeat its header.
    private static bool IsRowOfUnits(SheetRow row, SheetRow header)
    {
        var changed = new SheetRow(
            row.Number,
            [.. row.Cells.Select((cell, column) => cell == header[column] ? default : cell)]
        );
        return changed.HoldsOnlyUnits && changed[0].Text is null or "" or "-" or ['(' or '[', ..];
    }

    private bool IsHeader(SheetRow[] rows, int index, Grid grid)
    {
        SheetRow row = rows[index];
        if (row.Length <= 1)
        {
            return false;
        }

        // Between spaces, any sentence with "from" and "to" would pass.
        bool fitsTheRows =
            !grid.HasNoEmptyCells || rows.Skip(index + 1).FirstOrDefault(next => !next.IsComment)?.Length == row.Length;
        return fitsTheRows && choices.Kind.IsHeader([.. row.Texts.Select(text => new Header(text))], choices);
    }

    // "From, 2024-01-01, To, 2024-12-31" is a title. But below a true header, "u, v" is a link.
    private bool IsTitle(SheetRow first, SheetRow second, Grid grid)
    {
        if (HoldsValues(second) || second.Repeats(first))
        {
            return false;
        }

        bool isRightAbove = second.Number == first.Number + 1 || grid.HasNoEmptyCells;
        bool saysMore = KnownHeaders(second) > KnownHeaders(first);
        return (HoldsValues(first) && KnownHeaders(second) >= KnownHeaders(first)) || (isRightAbove && saysMore);
    }

    private int KnownHeaders(SheetRow row) => row.Texts.Count(IsKnown);

    private bool IsKnown(string text) => choices.Kind.Knows(new Header(text));

    private SheetRow WithRowAbove(SheetRow header, SheetRow above)
    {
        bool isDatedTitle = HoldsValues(above) && above.Texts.Count(text => text.Length > 0) <= 2 && !above[0].IsEmpty;
        if (above.Length <= 1 || above.IsComment || isDatedTitle)
        {
            return header;
        }

        // A title may stand above a column of row numbers, which has no header.
        var corner = new Header(above[0].Text ?? "");
        if (
            header[0].IsEmpty
            && !above[0].IsEmpty
            && !choices.Kind.Parts.Any(part => part.HasKeyOf(corner) || part.Name == corner.Key)
        )
        {
            return header;
        }

        int width = Math.Max(header.Cells.Length, above.Length);
        return new SheetRow(
            header.Number,
            [.. Enumerable.Range(0, width).Select(column => Join(above[column], header[column]))]
        );
    }

    private Cell Join(Cell upper, Cell lower)
    {
        if (lower.IsEmpty)
        {
            return upper;
        }

        if (upper.IsEmpty || upper == lower)
        {
            return lower;
        }

        return Header.IsUnit(lower.Text!) && IsKnown(upper.Text!) && lower.Text is not ("A" or "a")
            ? new Cell($"{upper.Text} ({lower.Text!.Trim('(', ')', '[', ']')})")
            : Qualified(upper.Text!, lower);
    }

    // "Capacity" above "Summer" and "Winter" says what they are, and "Link" above "from" says nothing.
    private Cell Qualified(string upper, Cell lower)
    {
        var heading = new Header(upper);
        bool namesAQuantity = choices.Kind.Parts.Any(part =>
            part.Content != Content.Words && (part.HasKeyOf(heading) || heading.Key == part.Name)
        );
        bool isChosen = choices.Named.Any(choice => Header.KeyOf(choice.Value) == Header.KeyOf(lower.Text!));
        return namesAQuantity && !isChosen && !IsKnown(lower.Text!) ? new Cell($"{lower.Text} {upper}") : lower;
    }
}
