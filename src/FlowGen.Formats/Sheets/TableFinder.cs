using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Sheets;

/// <summary>A table's place in a file.</summary>
internal sealed record Located(Grid Grid, SheetRow Header);

/// <summary>
/// Finds one kind of table in a workbook or a delimited text: in the sheet or the dialect that has its header.
/// </summary>
internal sealed class TableFinder(InputFile file, TableKind kind)
{
    private const int RowsSampled = 5;

    private readonly HeaderFinder _headers = new(new ColumnChoices(file.Options, kind));
    private readonly List<Message> _warnings = [];

    private bool IsWithoutHeader => file.Options.NoHeader && kind.Name == TableKind.Links;

    /// <summary>Reads the link table, which starts a network.</summary>
    public static Table ReadLinks(InputFile file) =>
        new TableFinder(file, LinkParts.Kind).Read(file.Options.Sheet, raw: null);

    /// <summary>Reads the table, for the network given or else for a new one.</summary>
    public Table Read(string? sheet, RawNetwork? raw)
    {
        (Grid grid, SheetRow header) = WorkbookReader.Recognises(file) ? InWorkbook(sheet) : InText();
        var table = new Table(raw ?? new RawNetwork(file.Name, grid.Format), file.CancellationToken)
        {
            Where = grid.Where,
            UsualSeparator = grid.UsualSeparator,
        };
        table.Raw.Warnings.AddRange(_warnings);
        Sheet.Fill(table, grid, header);
        for (int column = 0; header.IsMadeUp && column < kind.Leading.Length; column++)
        {
            table.Fixed[kind.Leading[column]] = column;
        }

        return table;
    }

    private static string List(IEnumerable<Located> found) => Header.List(found.Select(table => table.Grid.Sheet!));

    private Located? Locate(Grid grid)
    {
        SheetRow? header = IsWithoutHeader ? HeaderFinder.Numbered(grid, kind.Leading.Length) : _headers.Find(grid);
        return header is null ? null : new Located(grid, header);
    }

    private Located InText()
    {
        // Where no header shows the dialect, a comma may be a decimal comma, so it is tried late.
        IEnumerable<Dialect> dialects = IsWithoutHeader ? Dialect.RarestFirst : Dialect.OfTables;
        IEnumerable<Grid> grids = dialects.Select(dialect => DelimitedReader.Open(file, dialect));
        return grids.Select(Locate).FirstOrDefault(found => found is not null) ?? throw NoHeader([.. grids]);
    }

    private Located InWorkbook(string? sheet)
    {
        string?[] others = kind.Name == TableKind.Links && sheet is null ? file.Options.FurtherTables : [];
        Grid[] grids =
        [
            .. WorkbookReader
                .Sheets(file, sheet)
                .Where(grid => !others.Contains(grid.Sheet, StringComparer.OrdinalIgnoreCase)),
        ];
        Located[] found = [.. grids.Select(Locate).OfType<Located>()];
        Located[] hidden = Array.FindAll(found, table => table.Grid.IsHidden && sheet is null);
        Located[] visible = [.. found.Except(hidden)];
        Message advice =
            kind.Name == TableKind.Links
                ? $"Choose one with {ReadOption.Sheet}."
                : $"Name one after the file, as in {file.Name}#NAME.";
        if (hidden.Length > 0)
        {
            string fate = visible.Length > 0 ? "which is not read" : "and no visible sheet has the headers of one";
            _warnings.Add(
                $"{file.Name}: The hidden sheet {List(hidden)} holds a table of {kind.Name}, {fate}. {advice}"
            );
        }

        Located[] eligible = visible.Length > 0 ? visible : hidden;
        return eligible switch
        {
            [Located only] => only,
            [] => throw NoHeader(grids),
            _ => throw new NetworkFileException(
                file.Name,
                $"Several sheets hold {kind.Name}: {List(eligible)}. {advice}"
            ),
        };
    }

    private NetworkFileException NoHeader(Grid[] grids)
    {
        SheetRow? Widest(IEnumerable<Grid> some) =>
            some.SelectMany(grid => HeaderFinder.Top(grid).Take(RowsSampled)).MaxBy(row => row.Length);

        SheetRow? widest = Widest(grids.Where(grid => !grid.HasNoEmptyCells));
        string begins = $"The widest row begins {Header.List(widest?.Texts ?? [])}.";
        if (IsWithoutHeader)
        {
            return new NetworkFileException(file.Name, $"The rows do not have two cells for the links' ends. {begins}");
        }

        Message cause =
            kind.Name == TableKind.Links
                ? $"This is no network file that FlowGen knows, or no row has headers for {kind.Needs}. "
                    + $"{kind.HowToName} If the table has no header, say so with {ReadOption.NoHeader}."
                : (Message)$"No row has headers for {kind.Needs}. {kind.HowToName}";
        return new NetworkFileException(file.Name, $"{cause} {begins}");
    }
}
