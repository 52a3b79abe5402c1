using System.Runtime.CompilerServices;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Sheets;

/// <summary>Gives the sheets of an xlsx or xls workbook.</summary>
internal static class WorkbookReader
{
    // A study may take five tables from one workbook, which is loaded once.
    private static readonly ConditionalWeakTable<InputFile, List<Worksheet>> s_loaded = [];

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static bool Recognises(InputFile file) => file.Content.AsSpan().StartsWith(ZipSignature) || IsOld(file);

    /// <summary>The names of the sheets; none if the file is no workbook.</summary>
    public static IEnumerable<string> SheetNames(InputFile file) =>
        Recognises(file) ? Load(file).Select(sheet => sheet.Name) : [];

    /// <summary>The sheet of that name, or all.</summary>
    public static Grid[] Sheets(InputFile file, string? named)
    {
        Grid[] grids =
        [
            .. Load(file)
                .Where(sheet => named is null || sheet.Name.Equals(named, StringComparison.OrdinalIgnoreCase))
                .Select(sheet => ToGrid(sheet, file)),
        ];
        if (grids.Length == 0)
        {
            throw new NetworkFileException(
                file.Name,
                $"There is no sheet {Text.Quote(named ?? "")}. There are {Header.List(SheetNames(file))}."
            );
        }

        return grids;
    }

    private static bool IsOld(InputFile file) => file.Content.AsSpan().StartsWith(CompoundFileSignature);

    private static List<Worksheet> Load(InputFile file) =>
        s_loaded.GetValue(file, _ => Workbook.Load(file, IsOld(file)));

    private static Grid ToGrid(Worksheet sheet, InputFile file)
    {
        string name = $"sheet {Text.Quote(sheet.Name)}";
        return new Grid($"{(IsOld(file) ? "xls" : "xlsx")}, {name}", $"{file.Name}, {name}", _ => sheet.Rows)
        {
            Sheet = sheet.Name,
            IsHidden = sheet.IsHidden,
        };
    }
}
