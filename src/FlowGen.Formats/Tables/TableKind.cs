using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>What a table lists: links, supplies, demands, nodes or risks.</summary>
/// <param name="name">The plural, which also stands before a part in the choice of a column.</param>
/// <param name="one">The singular, which is accepted there too.</param>
/// <param name="parts">What its columns can mean.</param>
internal sealed class TableKind(string name, string one, IReadOnlyList<Part> parts)
{
    public const string Links = "links";

    public string Name => name;

    public string One => one;

    public IReadOnlyList<Part> Parts => parts;

    /// <summary>The parts that a table without a header has in its first columns.</summary>
    public required Part[] Leading { get; init; }

    /// <summary>Whether a row has the headers that such a table cannot do without.</summary>
    public required Func<Header[], ColumnChoices, bool> IsHeader { get; init; }

    /// <summary>Those headers, for a message.</summary>
    public required string Needs { get; init; }

    public Message HowToName => $"Name them with {Message.Join(" ", Leading.Select(part => (Message)Choice(part)))}.";

    /// <summary>The option that names a part's column.</summary>
    public OptionName Choice(Part part, string column = "NAME") =>
        ReadOption.Column(name == Links ? part.Name : $"{name}.{part.Name}", Text.Printable(column));

    /// <summary>The option that says that a part has no column.</summary>
    public OptionName Omission(Part part) => Choice(part, "");

    /// <summary>Whether a header looks as if it meant one of the parts.</summary>
    public bool Knows(Header header) =>
        parts.Any(part => part.HasKeyOf(header) || part.Resembles?.Invoke(header) == true);
}
