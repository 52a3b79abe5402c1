using System.Text.RegularExpressions;

namespace FlowGen.Formats.Cases;

/// <summary>Knows formats that FlowGen does not read, so that a refusal names the true cause.</summary>
internal static class ForeignFormats
{
    private const string AsTable = "Export its links as a table with the columns from, to and capacity.";
    private const string AsCase = "Convert it to a MATPOWER case (.m), or export its tables.";
    private const string AsWorkbook = "Save it as xlsx or CSV.";
    private const int BytesSearched = 200;

    private static readonly Foreign[] s_binary =
    [
        new("a MATLAB data file", @"\AMATLAB \d\.\d MAT-file", "Write the case as text with MATPOWER's savecase."),
        new("an HDF5 or netCDF file, as PyPSA writes", @"\A(?:\x89HDF|CDF[\x01\x02])", "Export it as CSV."),
        new("an OpenDocument spreadsheet", @"\APK[\s\S]*opendocument\.spreadsheet", AsWorkbook),
        new("a compressed file", @"\A\x1F\x8B", "Unpack it first."),
        new("a Parquet file", @"\APAR1\x15", AsWorkbook),
        new("an SQLite database", @"\ASQLite format 3", AsTable),
        new("a PDF document", @"\A%PDF-", AsTable),
    ];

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
    public static string? OfBytes(InputFile file) =>
        Refusal(
            s_binary,
            System.Text.Encoding.Latin1.GetString(file.Content, 0, Math.Min(file.Content.Length, BytesSearched))
        );

    /// <summary>Why a text is refused; null if it is of no such format.</summary>
    public static string? OfText(InputFile file) => Refusal(s_text, file.Head);

    /// <summary>Why a workbook with these sheets is refused; null if it is of no such format.</summary>
    public static string? OfSheets(string[] names) =>
        names.Contains("bus") && names.Contains("line") && names.Contains("ext_grid")
            ? new Foreign("a pandapower network", "", AsCase).Refusal
            : null;

    private static string? Refusal(Foreign[] formats, string head) =>
        Array
            .Find(formats, format =>
                Regex.IsMatch(head, format.Pattern, RegexOptions.Multiline | RegexOptions.CultureInvariant)
            )
            ?.Refusal;

    private sealed record Foreign(string Name, string Pattern, string Advice)
    {
        public string Refusal => $"This is {Name}, which FlowGen does not read. {Advice}";
    }
}
