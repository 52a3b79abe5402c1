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

    public NetworkFileException Error(Message cause) => new(Place, cause);

    public NetworkFileException Expected(string what)
    {
        string subject = Key is null ? "This" : Text.Quote(Key);
        if (Scalar is null)
        {
            return Error($"{subject} must be {what}.");
        }

        string found = Type == JsonTokenType.String ? $"the text {Text.Quote(Scalar)}" : Scalar;
        return Error($"{subject} must be {what}, not {found}.");
    }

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

    public int AsInteger()
    {
        double number = AsDouble();
        return double.IsInteger(number) && Math.Abs(number) < 1e9
            ? (int)number
            : throw Expected("a whole number of at most 9 digits");
    }

    public decimal AsDecimal() =>
        Type == JsonTokenType.Number && Numbers.TryParseExact(Scalar!, out decimal value)
            ? value
            : throw Expected("a number of at most 18 digits");

    // The limit on nesting bounds the recursion.
    private static JsonValue Read(ref Utf8JsonReader reader, Document document, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var value = new JsonValue(document, (int)reader.TokenStartIndex, reader.TokenType);
        if (reader.CurrentDepth >= Limits.Depth && value.Type is JsonTokenType.StartArray or JsonTokenType.StartObject)
        {
            throw Limits.Exceeded(Limits.Depth, value.Place, "levels of nesting");
        }

        switch (value.Type)
        {
            case JsonTokenType.StartArray:
                value.Items = ReadArray(ref reader, document, cancellationToken);
                break;
            case JsonTokenType.StartObject:
                value.Items = ReadObject(ref reader, document, cancellationToken);
                break;
            case JsonTokenType.String:
                value.Scalar = reader.GetString();
                break;
            case not JsonTokenType.Null:
                value.Scalar = Encoding.UTF8.GetString(reader.ValueSpan);
                break;
        }

        return value;
    }

    private static List<JsonValue> ReadArray(
        ref Utf8JsonReader reader,
        Document document,
        CancellationToken cancellationToken
    )
    {
        List<JsonValue> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(Read(ref reader, document, cancellationToken));
        }

        return items;
    }

    private static List<JsonValue> ReadObject(
        ref Utf8JsonReader reader,
        Document document,
        CancellationToken cancellationToken
    )
    {
        List<JsonValue> items = [];
        HashSet<string> keys = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            string key = reader.GetString()!;
            reader.Read();
            JsonValue item = Read(ref reader, document, cancellationToken);
            item.Key = key;
            if (!keys.Add(key))
            {
                throw item.Error($"The key {Text.Quote(key)} stands twice in one object.");
            }

            items.Add(item);
        }

        return items;
    }

    private sealed record Document(byte[] Bytes, string File)
    {
        public string Place(int offset)
        {
            ReadOnlySpan<byte> before = Bytes.AsSpan(0, offset);
            int line = before.Count((byte)'\n') + 1;
            int lineStart = before.LastIndexOf((byte)'\n') + 1;
            int column = Encoding.UTF8.GetCharCount(before[lineStart..]) + 1;
            return Invariant($"{File}:{line}:{column}");
        }
    }
}
