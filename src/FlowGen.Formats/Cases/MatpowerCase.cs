using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Cases;

/// <summary>A row of a case's matrix. Its columns are counted from 1, as in MATPOWER's manual.</summary>
internal sealed record MatrixRow(string[] Cells, string File, int Line)
{
    public string Place() => Invariant($"{File}:{Line}");

    public decimal this[int column]
    {
        get
        {
            string text = Cells[column - 1];
            if (Numbers.IsUnlimited(text.TrimStart('-')))
            {
                return text[0] == '-' ? -Numbers.Unlimited : Numbers.Unlimited;
            }

            return Numbers.TryParseExact(text, out decimal value)
                ? value
                : throw new NetworkFileException(
                    Place(),
                    $"{Text.Quote(text)} in column {column} is not a plain number. The file is read as data, "
                        + $"and never run."
                );
        }
    }
}

/// <summary>
/// The matrices that a MATPOWER case writes out. Code that would change what is used of them is refused.
/// </summary>
internal sealed partial class MatpowerCase
{
    private const int KilowattsInAMegawatt = 1000;

    // The least width of each matrix that is used.
    private static readonly Dictionary<string, int> s_widths = new()
    {
        ["bus"] = 3,
        ["gen"] = 9,
        ["branch"] = 11,
        ["dcline"] = 11,
    };

    // MATPOWER's names for the columns that a transport model has no use for.
    private static readonly string[] s_unusedColumns =
    [
        "BR_R",
        "BR_X",
        "BR_B",
        "TAP",
        "SHIFT",
        "ANGMIN",
        "ANGMAX",
        "QD",
        "GS",
        "BS",
        "VM",
        "VA",
        "VMAX",
        "VMIN",
        "BASE_KV",
        "PG",
        "QG",
        "QMAX",
        "QMIN",
        "VG",
        "MBASE",
    ];

    // Extensions of PowerModels and MatACDC that carry power.
    private static readonly string[] s_otherEquipment =
    [
        "storage",
        "switch",
        "ne_branch",
        "branchdc",
        "dcbranch",
        "convdc",
    ];

    private readonly InputFile _file;
    private readonly Dictionary<string, List<MatrixRow>> _matrices = [];
    private bool _hasControlFlow;

    public MatpowerCase(InputFile file)
    {
        _file = file;
        foreach (Statement statement in MatlabText.Parse(file).Obeying(file.CancellationToken))
        {
            Read(statement);
        }
    }

    /// <summary>What the loads must be divided by to be in MW.</summary>
    public decimal LoadDivisor { get; private set; } = 1;

    public string[] BusNames { get; private set; } = [];

    public List<Message> Warnings { get; } = [];

    public List<MatrixRow> Required(string name) =>
        _matrices.GetValueOrDefault(name)
        ?? throw new NetworkFileException(_file.Name, $"The MATPOWER case has no matrix {Text.Quote(name)}.");

    public List<MatrixRow> Optional(string name) => _matrices.GetValueOrDefault(name) ?? [];

    private static bool ChangesOnlyUnusedColumns(string index) =>
        index.Split(',', 2) is [_, string columns]
        && columns.Split([' ', ',', '[', ']'], StringSplitOptions.RemoveEmptyEntries).All(s_unusedColumns.Contains);

    private void Read(Statement statement)
    {
        string start = statement.Rows[0].Text;
        _hasControlFlow |= ControlFlow().IsMatch(start);
        Match assignment = Assignment().Match(start);
        string name = assignment.Groups["name"].Value;
        string index = assignment.Groups["index"].Value;
        if (name == "bus_name")
        {
            BusNames =
            [
                .. statement
                    .Rows.SelectMany(row => Quoted().Matches(row.Text))
                    .Select(match => match.Groups["text"].Value.Replace("''", "'", StringComparison.Ordinal).Trim()),
            ];
        }
        else if (s_otherEquipment.Contains(name) && statement.Rows.Count > 2)
        {
            Warnings.Add(
                $"{_file.Name}:{statement.Line}: The matrix {Text.Quote(name)} is no part of MATPOWER's format, "
                    + $"and is not used."
            );
        }
        else if (name == "mpc" && _matrices.Count > 0)
        {
            throw IsCode(statement);
        }
        else if (s_widths.ContainsKey(name) && !ChangesOnlyUnusedColumns(index))
        {
            ReadData(statement, name, value: index.Length == 0 ? start[assignment.Length..] : "");
        }
    }

    private void ReadData(Statement statement, string name, string value)
    {
        // MATPOWER's own distribution cases end with this line, to say that their loads are in kW.
        if (
            !_hasControlFlow
            && LoadDivisor == 1
            && LoadsInKilowatts()
                .IsMatch(string.Concat(statement.Rows[0].Text.Where(character => !char.IsWhiteSpace(character))))
        )
        {
            LoadDivisor = KilowattsInAMegawatt;
            return;
        }

        string[] lines = [value, .. statement.Rows.Skip(1).Select(row => row.Text)];
        if (_hasControlFlow || _matrices.ContainsKey(name) || !value.StartsWith('[') || !lines[^1].EndsWith(']'))
        {
            throw IsCode(statement);
        }

        lines[0] = lines[0][1..];
        lines[^1] = lines[^1][..^1];
        List<MatrixRow> rows =
        [
            .. lines
                .Select((line, index) => RowOf(line, statement.Rows[index].Line))
                .Obeying(_file.CancellationToken)
                .Where(row => row.Cells.Length > 0),
        ];
        if (
            rows.Find(row => row.Cells.Length != rows[0].Cells.Length || row.Cells.Length < s_widths[name])
            is MatrixRow odd
        )
        {
            throw new NetworkFileException(
                odd.Place(),
                $"The row has {Text.Count(odd.Cells.Length, "value")}. All rows of {Text.Quote(name)} need as many, "
                    + $"and at least {s_widths[name]}."
            );
        }

        _matrices[name] = rows;
    }

    private MatrixRow RowOf(string text, int line)
    {
        var row = new MatrixRow(
            text.Split([' ', '\t', ','], Limits.Columns + 1, StringSplitOptions.RemoveEmptyEntries),
            _file.Name,
            line
        );
        Limits.Check(row.Cells.Length, Limits.Columns, _file.Name, "columns");

        // A sum with spaces, a range or a further matrix would shift the columns after it.
        if (
            text.AsSpan().ContainsAny('[', ']', ':')
            || row.Cells.Any(cell => cell[^1] is '+' or '-' or '*' or '/' or '^' || cell[0] is '*' or '/' or '^')
        )
        {
            throw new NetworkFileException(
                row.Place(),
                "The row holds a calculation. The file is read as data, and never run."
            );
        }

        return row;
    }

    private NetworkFileException IsCode(Statement statement) =>
        new(
            $"{_file.Name}:{statement.Line}",
            "This statement changes the case, but the file is read as data, and never run. "
                + "Write the result out with MATPOWER's savecase."
        );

    // Version 1 has plain variables where version 2 has the fields of a struct.
    [GeneratedRegex(@"\A(?:(?>\w+)\.)?(?<name>(?>\w+))(?>\s*)(?:\((?<index>.*?)\))?(?>\s*)=(?!=)\s*")]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\A\w+\.bus\(:,\[PD,?QD\]\)=\w+\.bus\(:,\[PD,?QD\]\)/(?:1e3|1000)\z")]
    private static partial Regex LoadsInKilowatts();

    [GeneratedRegex(@"\A(?:if|for|while|switch)\b")]
    private static partial Regex ControlFlow();

    [GeneratedRegex("'(?<text>(?>[^']+|'')*)'")]
    private static partial Regex Quoted();
}
