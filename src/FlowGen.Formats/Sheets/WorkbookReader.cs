using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Sheets;

/// <summary>Reads the one sheet of an xlsx workbook that holds a link table, or the one named.</summary>
internal static class WorkbookReader
{
    private const int RowsSampled = 5;

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Recognises(InputFile file) => file.Content.AsSpan().StartsWith(ZipSignature);

    public static bool IsOldOrLocked(InputFile file) => file.Content.AsSpan().StartsWith(CompoundFileSignature);

    public static Table Read(InputFile file)
    {
        Worksheet sheet = Choose(Workbook.Load(file), file);
        string name = $"sheet {Text.Quote(sheet.Name)}";
        var table = new Table(new RawNetwork(file.Name, $"xlsx, {name}"), file.CancellationToken);
        Sheet.Fill(table, $"{file.Name}, {name}", Sheet.FindHeader(sheet.Rows, file.Options)!, sheet.Rows);
        return table;
    }

    private static Worksheet Choose(List<Worksheet> sheets, InputFile file)
    {
        string? named = file.Options.Sheet;
        List<Worksheet> allowed = sheets.FindAll(sheet =>
            named is null || sheet.Name.Equals(named, StringComparison.OrdinalIgnoreCase)
        );
        if (allowed.Count == 0)
        {
            throw new NetworkFileException(
                file.Name,
                $"There is no sheet {Text.Quote(named ?? "")}. There are {List(sheets)}."
            );
        }

        List<Worksheet> withLinks = allowed.FindAll(sheet => Sheet.FindHeader(sheet.Rows, file.Options) is not null);
        return withLinks switch
        {
            [Worksheet only] => only,
            [] => throw Sheet.NoHeader(file.Name, allowed.SelectMany(sheet => sheet.Rows.Take(RowsSampled))),
            _ => throw new NetworkFileException(
                file.Name,
                $"Several sheets hold links: {List(withLinks)}. Choose one with {ReadOption.Sheet}."
            ),
        };
    }

    private static string List(List<Worksheet> sheets) => Header.List(sheets.Select(sheet => sheet.Name));
}
