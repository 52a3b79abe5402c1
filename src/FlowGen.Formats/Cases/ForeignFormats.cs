using System.Text;
using System.Text.RegularExpressions;

namespace FlowGen.Formats.Cases;

/// <summary>Knows formats that FlowGen does not read, so that a refusal names the true cause.</summary>
internal static class ForeignFormats
{
    private const string AsTable = "Export its links as a table with the columns from, to and capacity.";
    private const string AsCase = "Convert it to a MATPOWER case (.m), or export its tables.";
    private const string AsText = "Write the case as text with MATPOWER's savecase.";
    private const string AsWorkbook = "Save it as xlsx or CSV.";
    private const int BytesSearched = 200;

    // Each mark is the start of the file.
    private static readonly Foreign[] s_binary =
    [
        new("a MATLAB data file", "MATLAB 5.0 MAT-file", AsText),
        new("a MATLAB data file", "MATLAB 7.3 MAT-file", AsText),
        new("an HDF5 or netCDF file, as PyPSA writes", "\u0089HDF", AsWorkbook),
        new("a netCDF file", "CDF\u0001", AsWorkbook),
        new("a netCDF file", "CDF\u0002", AsWorkbook),
        new("a compressed file", "\u001F\u008B", "Unpack it first."),
        new("a Parquet file", "PAR1\u0015", AsWorkbook),
        new("an SQLite database", "SQLite format 3", AsTable),
        new("a PDF document", "%PDF-", AsTable),
    ];

    // Each mark is a pattern.
    private static readonly Foreign[] s_text =
    [
        new("a SWMM model", @"^[ \t]*\[(?i:CONDUITS|SUBCATCHMENTS)\]", AsTable),
        new("an EPANET model", @"^[ \t]*\[(?i:JUNCTIONS|PIPES|RESERVOIRS)\]", AsTable),
        new("a pandapower network", @"""_class""\s*:\s*""pandapowerNet""", AsCase),
        new(
            "a PSS/E case",
            @"(?i:END OF BUS DATA)|PSS.{0,4}E-\d\d|""caseid""\s*:\s*\{|\A\s*[01],\s*[\d.]+,\s*[23]\d,[^\n]*/",
            AsCase
        ),
        new("a case in the IEEE Common Data Format", "^BUS DATA FOLLOWS", AsCase),
        new("a PowerModels network", @"""per_unit""\s*:\s*(?:true|false)", AsCase),
        new("a PYPOWER case", @"ppc\[[""']bus[""']\]\s*=", AsCase),
        new("a CIM model", "xmlns:cim=", AsCase),
        new("an OpenDSS script", @"^(?i:new\s+(?:object=)?""?(?:circuit|line)\.)", AsTable),
        new("an SNDlib network", @"\A\?SNDlib|sndlib\.zib\.de/network", AsTable),
        new("a Pajek network", @"^(?i:\*vertices)\s+\d", "Save it as GraphML or GML."),
        new("a DIMACS problem", @"^p\s+(?:max|min|sp|edge)\s+\d+\s+\d", AsTable),
        new(
            "a Graphviz drawing",
            @"\A\s*(?:strict\s+)?(?:di)?graph\s*(?:\w+|""[^""\n]*"")?\s*\{",
            "Turn it into GML with gv2gml."
        ),
        new("a GeoJSON map", @"\A\s*\{\s*""type""\s*:\s*""FeatureCollection""", AsTable),
    ];

    /// <summary>Why a binary file is refused; null if it is of no such format.</summary>
    public static string? OfBytes(InputFile file)
    {
        string start = Encoding.Latin1.GetString(file.Content, 0, Math.Min(file.Content.Length, BytesSearched));
        if (
            start.StartsWith("PK", StringComparison.Ordinal)
            && start.Contains("opendocument.spreadsheet", StringComparison.Ordinal)
        )
        {
            return Refusal("an OpenDocument spreadsheet", AsWorkbook);
        }

        return Refusal(Array.Find(s_binary, format => start.StartsWith(format.Mark, StringComparison.Ordinal)));
    }

    /// <summary>Why a text is refused; null if it is of no such format.</summary>
    public static string? OfText(InputFile file) =>
        Refusal(
            Array.Find(s_text, format =>
                Regex.IsMatch(file.Head, format.Mark, RegexOptions.Multiline | RegexOptions.CultureInvariant)
            )
        );

    /// <summary>Why a workbook with these sheets is refused; null if it is of no such format.</summary>
    public static string? OfSheets(string[] names) =>
        names.Contains("bus") && names.Contains("line") && names.Contains("ext_grid")
            ? Refusal("a pandapower network", AsCase)
            : null;

    private static string? Refusal(Foreign? format) => format is null ? null : Refusal(format.Name, format.Advice);

    private static string Refusal(string name, string advice) =>
        $"This is {name}, which FlowGen does not read. {advice}";

    private sealed record Foreign(string Name, string Mark, string Advice);
}
