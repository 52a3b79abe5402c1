using FlowGen.Formats.Cases;
using FlowGen.Formats.Graphs;
using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Sheets;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats;

/// <summary>What a file holds; for a graph, also the attributes of its nodes.</summary>
internal sealed record FileContent(RawNetwork Raw, Table? Nodes = null);

/// <summary>The formats that FlowGen knows. The first that recognises a file reads it.</summary>
internal static class FileFormats
{
    private static readonly Format[] s_formats =
    [
        // Binary formats come first, since the others look at the file as text.
        Refused(ForeignFormats.OfBytes),
        Refused(file =>
            file.Options.Sheet is null ? ForeignFormats.OfSheets([.. WorkbookReader.SheetNames(file)]) : null
        ),
        Tabular(WorkbookReader.Recognises, TableFinder.ReadLinks),
        // A table's title may begin like any of the other formats, so here the extension decides.
        Tabular(file => file.Extension is ".csv" or ".tsv", TableFinder.ReadLinks),
        Tabular(NodeLinkReader.Recognises, NodeLinkReader.Read),
        new(file => file.IsJson && NativeJsonReader.Holds(file.Json), ReadNative),
        Tabular(TntpReader.Recognises, TntpReader.Read),
        new(MatpowerReader.Recognises, file => new FileContent(MatpowerReader.Read(file))),
        Tabular(GraphMLReader.Recognises, GraphMLReader.Read),
        Tabular(GmlReader.Recognises, GmlReader.Read),
        Refused(ForeignFormats.OfText),
        // What is left is refused by the reader that it comes nearest to, or is a table.
        new(file => file.IsJson, ReadNative),
        Tabular(file => file.Start[0] == '<', GraphMLReader.Read),
        Tabular(_ => true, TableFinder.ReadLinks),
    ];

    public static FileContent Read(InputFile file)
    {
        Limits.Check(file.Content.Length, Limits.Bytes, file.Name, "bytes");
        FileContent content = s_formats.First(format => format.Recognises(file)).Read(file);
        if (file.EncodingNote is not null)
        {
            content.Raw.Notes.Add(file.EncodingNote);
        }

        return content;
    }

    private static FileContent ReadNative(InputFile file) =>
        new(NativeJsonReader.Read(file.Json.AsObject(), file.Name, file.Options));

    /// <summary>A format that lists links with named values, which are understood like a table's columns.</summary>
    private static Format Tabular(Predicate<InputFile> recognises, Func<InputFile, Table> read) =>
        new(recognises, file =>
        {
            Table links = read(file);
            return new FileContent(LinkTable.Read(links, file.Options), links.Nodes);
        });

    /// <summary>Formats that are known but not read.</summary>
    private static Format Refused(Func<InputFile, string?> refusal) =>
        new(file => refusal(file) is not null, file => throw new NetworkFileException(file.Name, refusal(file)!));

    private sealed record Format(Predicate<InputFile> Recognises, Func<InputFile, FileContent> Read);
}
