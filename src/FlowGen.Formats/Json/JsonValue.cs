using System.Text;
using System.Text.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Json;

/// <summary>A JSON value that knows its line and column, and keeps a number's digits as written.</summary>
internal sealed class JsonValue
{
    private readonly Document _document;
    private readonly int _offset;

    private JsonValue(Document document, int offset, JsonTokenType type)
    {
        _document = document;
        _offset = offset;
        Type = type;
    }

    public JsonTokenType Type { get; }

    /// <summary>The name under which its object holds it.</summary>
    public string? Key { get; private set; }

    /// <summary>A string's value, a number's digits, "true" or "false"; null for anything else.</summary>
    public string? Scalar { get; private set; }

    /// <summary>An array's items or an object's values.</summary>
    public IReadOnlyList<JsonValue> Items { get; private set; } = [];

    public string Place => _document.Place(_offset);

    /// <summary>An object's value under a key; null if it is absent or null.</summary>
    public JsonValue? this[string key] =>
        Items.FirstOrDefault(item => item.Key == key && item.Type != JsonTokenType.Null);

    public static JsonValue Parse(string text, string file, CancellationToken cancellationToken)
    {
        var document = new Document(Encoding.UTF8.GetBytes(text), file);
        var reader = new Utf8JsonReader(
            document.Bytes,
            new JsonReaderOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
                MaxDepth = Limits.Depth + 1,
            }
        );
        try
        {
            reader.Read();
            JsonValue root = Read(ref reader, document, cancellationToken);
            reader.Read();
            return root;
        }
        catch (JsonException exception)
        {
            string cause = exception.Message.Split(" LineNumber:")[0];
            throw new NetworkFileException(
                Invariant($"{file}:{exception.LineNumber + 1}:{exception.BytePositionInLine + 1}"),
                $"This is not valid JSON. {Text.Printable(cause)}"
            );
        }
        catch (InvalidOperationException)
        {
            throw new NetworkFileException(
                document.Place((int)reader.TokenStartIndex),
                "The string has an escape for half a character."
            );
        }
    }

    public NetworkFileException Error(string cause) => new(Place, cause);

    public NetworkFileException Expected(string what) =>
        Error(
            $"{(Key is null ? "This" : Text.Quote(Key))} must be {what}{(Scalar is null ? "" : Type == JsonTokenType.String ? $", not the text {Text.Quote(Scalar)}" : $", not {Scalar}")}."
        );

    public JsonValue Required(string key) => this[key] ?? throw Error($"{Text.Quote(key)} is missing.");

    public IReadOnlyList<JsonValue> AsArray() => Type == JsonTokenType.StartArray ? Items : throw Expected("a list");

    public JsonValue AsObject() => Type == JsonTokenType.StartObject ? this : throw Expected("an object");

    public string AsName() => Type is JsonTokenType.String or JsonTokenType.Number ? Scalar! : throw Expected("a name");

    public bool AsBoolean() =>
        Type is JsonTokenType.True or JsonTokenType.False
            ? Type == JsonTokenType.True
            : throw Expected("true or false");

    public double AsDouble() =>
        Type == JsonTokenType.Number && Numbers.TryParse(Scalar!, out double value)
            ? value
            : throw Expected("a number");

    public decimal AsDecimal() =>
        Type == JsonTokenType.Number && Numbers.TryParseExact(Scalar!, out decimal value)
            ? value
            : throw Expected("a number of at most 18 digits");

    // The limit on nesting bounds the recursion.
    private static JsonValue Read(ref Utf8JsonReader reader, Document document, CancellationToken cancellationToken)
    {
        var value = new JsonValue(document, (int)reader.TokenStartIndex, reader.TokenType);
        if (value.Type is not (JsonTokenType.StartArray or JsonTokenType.StartObject))
        {
            value.Scalar = value.Type switch
            {
                JsonTokenType.String => reader.GetString(),
                JsonTokenType.Null => null,
                _ => Encoding.UTF8.GetString(reader.ValueSpan),
            };
            return value;
        }

        cancellationToken.ThrowIfCancellationRequested();
        if (reader.CurrentDepth >= Limits.Depth)
        {
            Limits.Check(reader.CurrentDepth + 1, Limits.Depth, value.Place, "levels of nesting");
        }

        List<JsonValue> items = [];
        HashSet<string>? keys = value.Type == JsonTokenType.StartObject ? [] : null;
        while (reader.Read() && reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject))
        {
            string? key = keys is null ? null : reader.GetString();
            if (key is not null)
            {
                reader.Read();
            }

            JsonValue item = Read(ref reader, document, cancellationToken);
            item.Key = key;
            items.Add(
                key is null || keys!.Add(key)
                    ? item
                    : throw item.Error($"The key {Text.Quote(key)} stands twice in one object.")
            );
        }

        value.Items = items;
        return value;
    }

    private sealed record Document(byte[] Bytes, string File)
    {
        public string Place(int offset)
        {
            ReadOnlySpan<byte> before = Bytes.AsSpan(0, offset);
            return Invariant(
                $"{File}:{before.Count((byte)'\n') + 1}:{Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1}"
            );
        }
    }
}
