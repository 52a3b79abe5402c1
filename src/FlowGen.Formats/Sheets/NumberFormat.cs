using System.Globalization;
using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Sheets;

/// <summary>
/// What a cell's format code (ECMA-376, part 1, 18.8.31) adds to its number: a percent sign or a unit.
/// </summary>
internal sealed partial class NumberFormat
{
    private const double LargestWholeNumber = 1e18;
    private const int Percent = 100;

    // A spreadsheet means its numbers to 15 digits, so its 0.1 + 0.2 is 0.3.
    private const string SpreadsheetDigits = "G15";

    private readonly int _factor = 1;
    private readonly string _suffix = "";

    public NumberFormat(string code)
    {
        string signs = NoSign().Replace(code, "");
        string literal = string.Concat(NoSign().Matches(code.Split(';')[0]).Select(match => match.Groups["text"].Value))
            .Trim();

        // A comma after the last digit shows the number in thousands, so the unit is not that of the stored number.
        bool isScaled = signs.Split(';')[0].TrimEnd().EndsWith(',');
        bool isUnit =
            literal.Length > 0
            && (CapacityUnit.Known(literal) is { Quantity: not null } || TimeUnit.HoursIn(literal) is not null);
        if (signs.Contains('%', StringComparison.Ordinal))
        {
            _factor = Percent;
            _suffix = "%";
        }
        else if (literal == "%")
        {
            _suffix = "%";
        }
        else if (isUnit && !isScaled && !signs.Contains(';', StringComparison.Ordinal))
        {
            _suffix = $" {literal}";
        }
    }

    public Cell Show(double stored)
    {
        double number = _factor * stored;
        bool isWhole = double.IsInteger(number) && Math.Abs(number) < LargestWholeNumber;
        return new Cell(
            number.ToString(isWhole ? "F0" : SpreadsheetDigits, CultureInfo.InvariantCulture) + _suffix,
            IsTyped: true
        );
    }

    // Text in quotes or after a backslash, padding after _ or *, and colours and conditions in brackets.
    [GeneratedRegex("\"(?<text>[^\"]*)\"|\\\\(?<text>.)|[_*].|\\[[^\\[\\]]*\\]")]
    private static partial Regex NoSign();
}
