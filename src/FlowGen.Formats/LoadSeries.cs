using System.Collections.Immutable;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Series;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>A load for each hour, read from a table with or without a header and a column of times.</summary>
public sealed class LoadSeries
{
    private readonly RawNetwork _raw;

    private LoadSeries(InputFile file, string? sheet, string? column)
    {
        Limits.Check(file.Content.Length, Limits.Bytes, file.Name, "bytes");
        Table table = SeriesLayout.Read(file, sheet ?? file.Options.Sheet);
        column ??= file.Options.Columns?.GetValueOrDefault(ReadOption.LoadPart);
        Values = new SeriesReader(table, column, file.Options).Values;
        _raw = table.Raw;
        if (file.EncodingNote is not null)
        {
            _raw.Notes.Add(file.EncodingNote);
        }

        string peak = Text.Printable(new FlowUnitName(UnitName).Text(Values.Max()));
        SummaryMessage =
            $"Read {file.Name} as {_raw.Format}: {Text.Count(Values.Length, "hour")} with a peak of {peak}; "
            + $"{Message.Join("; ", _raw.Notes)}.";
    }

    /// <summary>The loads in order, in the file's own unit. None is negative.</summary>
    public ImmutableArray<decimal> Values { get; }

    /// <summary>The unit that the header or the cells name, such as <c>MW</c>; null if they name none.</summary>
    public string? UnitName => _raw.UnitName;

    /// <summary>One line that says how the file was read.</summary>
    public string Summary => SummaryMessage.ToString();

    /// <summary>What was dropped or looks unintended, each with its place.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. WarningMessages.Select(warning => warning.ToString())];

    internal Message SummaryMessage { get; }

    internal IReadOnlyList<Message> WarningMessages => _raw.Warnings;

    /// <summary>Reads a delimited file or a workbook.</summary>
    /// <param name="path">The file. A workbook's sheet may follow it, as in <c>study.xlsx#Load</c>.</param>
    /// <param name="column">
    /// The load's header, or its number from 1 if there is no header; needed among several.
    /// </param>
    /// <param name="options">The encoding, the decimal separator, the sheet, and a way to stop.</param>
    /// <exception cref="NetworkFileException">The file is missing, malformed or ambiguous.</exception>
    /// <exception cref="LimitExceededException">The file is past a limit of size.</exception>
    public static LoadSeries Read(string path, string? column = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        options ??= new ReadOptions();
        (string file, string? sheet) = FileReader.SplitSheet(path);
        return new LoadSeries(
            new InputFile(FileReader.Load(file, options.CancellationToken), file, options),
            sheet,
            column
        );
    }

    /// <summary>Reads a file's content from memory.</summary>
    /// <param name="content">The bytes.</param>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="column">
    /// The load's header, or its number from 1 if there is no header; needed among several.
    /// </param>
    /// <param name="options">The encoding, the decimal separator, the sheet, and a way to stop.</param>
    /// <exception cref="NetworkFileException">The content is malformed or ambiguous.</exception>
    /// <exception cref="LimitExceededException">The content is past a limit of size.</exception>
    public static LoadSeries Parse(byte[] content, string name, string? column = null, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        return new LoadSeries(new InputFile(content, name, options ?? new ReadOptions()), sheet: null, column);
    }

    /// <summary>The loads in another unit. If either names no unit, they are taken to have the same.</summary>
    /// <param name="unitName">The unit, usually <see cref="NetworkFile.UnitName"/>.</param>
    /// <remarks>
    /// A file's network may count in fractions of that unit, so give it <see cref="NetworkFile.ToFlows"/> instead.
    /// </remarks>
    /// <exception cref="NetworkFileException">The two units measure different things.</exception>
    public ImmutableArray<decimal> ValuesIn(string? unitName)
    {
        if (unitName is null || UnitName is null)
        {
            return Values;
        }

        // An hour's energy in MWh is its mean power in MW.
        var own = CapacityUnit.Named(UnitName.EndsWith("Wh", StringComparison.Ordinal) ? UnitName[..^1] : UnitName);
        var target = CapacityUnit.Named(unitName);
        return
        [
            .. Values.Select(load =>
                own.Convert(load, target)
                ?? throw new NetworkFileException(
                    _raw.File,
                    $"The loads are in {Text.Quote(UnitName)}, but the network's capacities in {Text.Quote(unitName)}."
                )
            ),
        ];
    }
}
