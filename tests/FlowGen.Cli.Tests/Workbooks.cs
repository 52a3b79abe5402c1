using System.IO.Compression;
using System.Security;

namespace FlowGen.Cli.Tests;

/// <summary>The rest of a cell's element, after its reference.</summary>
internal sealed record Xml(string Text);

/// <summary>Writes minimal xlsx workbooks. A decimal is a number formatted as a percentage.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\"";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Pair =>
        Create(
            (
                "Notes",
                [
                    ["Read me"],
                ]
            ),
            (
                "Links",
                [
                    ["Our lines"],
                    [],
                    ["Name", "From", "To", "Directed", "Capacity", "Availability (%)"],
                    ["a", "Genève", "Zürich", false, 1500.4 + 0.1, 0.9m],
                    ["b", "Zürich", "Genève", true, "200", 75.0],
                ]
            )
        );

    public static byte[] Create(params (string Name, object[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            void Add(string name, string content)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name, CompressionLevel.NoCompression).Open());
                writer.Write(content);
            }

            Add(
                "xl/workbook.xml",
                $"<workbook {Main} xmlns:r=\"{Relations}\"><sheets>{string.Concat(sheets.Select((sheet, i) => $"<sheet name=\"{sheet.Name}\" sheetId=\"{i + 1}\" r:id=\"r{i}\"/>"))}</sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                    + string.Concat(
                        sheets.Select(
                            (_, i) =>
                                $"<Relationship Id=\"r{i}\" Type=\"{Relations}/worksheet\" Target=\"worksheets/sheet{i + 1}.xml\"/>"
                        )
                    )
                    + "</Relationships>"
            );
            Add(
                "xl/styles.xml",
                $"<styleSheet {Main}><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"10\" applyNumberFormat=\"1\"/></cellXfs></styleSheet>"
            );
            foreach ((int i, (_, object[][] rows)) in sheets.Index())
            {
                IEnumerable<string> lines = rows.Select(
                    (row, r) =>
                        $"<row r=\"{r + 1}\">{string.Concat(row.Select((value, c) => $"<c r=\"{(char)('A' + c)}{r + 1}\"{Cell(value)}</c>"))}</row>"
                );
                Add(
                    $"xl/worksheets/sheet{i + 1}.xml",
                    $"<worksheet {Main}><sheetData>{string.Concat(lines)}</sheetData></worksheet>"
                );
            }
        }

        return bytes.ToArray();
    }

    private static string Cell(object value) =>
        value switch
        {
            Xml raw => raw.Text,
            string error when error.StartsWith('#') => $" t=\"e\"><v>{error}</v>",
            string text => $" t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is>",
            bool flag => $" t=\"b\"><v>{(flag ? 1 : 0)}</v>",
            _ => Invariant($"{(value is decimal ? " s=\"1\"" : "")}><v>{value}</v>"),
        };
}
