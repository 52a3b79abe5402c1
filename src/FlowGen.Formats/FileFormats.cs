using FlowGen.Formats.Graphs;
using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Sheets;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats;

/// <summary>The formats that FlowGen knows. The first that recognises a file reads it.</summary>
internal static class FileFormats
{
    private static readonly Format[] s_formats =
    [
        // Binary formats come first, since the others look at the file as text.
        Tabular(WorkbookReader.Recognises, TableFinder.ReadLinks),
        // A table's title may begin like any of the other formats, so here the extension decides.
        Tabular(file => file.Extension is ".csv" or ".tsv", TableFinder.ReadLinks),
        Tabular(NodeLinkReader.Recognises, NodeLinkReader.Read),
        new(file => file.IsJson, file => NativeJsonReader.Read(file.Json, file.Name, file.Options)),
        Tabular(GraphMLReader.Recognises, GraphMLReader.Read),
        Tabular(GmlReader.Recognises, GmlReader.Read),
        Tabular(_ => true, TableFinder.ReadLinks),
    ];

    public static RawNetwork Read(InputFile file)
    {
        Limits.Check(file.Content.Length, Limits.Bytes, file.Name, "bytes");
        RawNetwork raw = s_formats.First(format => format.Recognises(file)).Read(file);
        if (file.EncodingNote is not null)
        {
            raw.Notes.Add(file.EncodingNote);
        }

        return raw;
    }

    /// <summary>A format that lists links with named values, which are understood like a table's columns.</summary>
    private static Format Tabular(Predicate<InputFile> recognises, Func<InputFile, Table> read) =>
        new(recognises, file => LinkTable.Read(read(file), file.Options));

    /// <summary>A format that is known but not read.</summary>
    private static Format Refused(Predicate<InputFile> recognises, string advice) =>
        new(recognises, file => throw new NetworkFileException(file.Name, advice));

    private sealed record Format(Predicate<InputFile> Recognises, Func<InputFile, RawNetwork> Read);
}
