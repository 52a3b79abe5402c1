using System.Buffers;
using System.Collections;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace FlowGen.Cli.Output;

/// <summary>Streams an answer as JSON, so that a long list is never held twice.</summary>
internal sealed class JsonOutput(Utf8JsonWriter json, ArrayBufferWriter<byte> buffer, TextWriter output)
{
    private const int BytesPerWrite = 1 << 15;

    public static void Write(Answer answer, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(
            buffer,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
        );
        var writer = new JsonOutput(json, buffer, output);
        Field[] list = answer.ListKey is string key ? [(key, answer.Items)] : [];
        writer.Value(new Row([.. answer.Facts, .. list]));
        writer.Flush();
        output.Write('\n');
    }

    private void Flush()
    {
        json.Flush();
        output.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        buffer.ResetWrittenCount();
    }

    private void Value(object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteStringValue(text);
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            case decimal or long or int:
                json.WriteNumberValue(Convert.ToDecimal(value, null));
                break;
            case Styled styled:
                Value(styled.Data);
                break;
            case JsonOnly hidden:
                Value(hidden.Data);
                break;
            case Interval interval:
                Value(new[] { interval.Low, interval.High });
                break;
            case Row row:
                Members(row);
                break;
            case IEnumerable items:
                Items(items);
                break;
            default:
                // JSON has no infinity and no NaN.
                json.WriteNullValue();
                break;
        }

        if (json.BytesPending + buffer.WrittenCount > BytesPerWrite)
        {
            Flush();
        }
    }

    private void Members(Row row)
    {
        json.WriteStartObject();
        foreach (Field field in row.Fields.Where(field => field.Value is not null))
        {
            json.WritePropertyName(field.Key);
            Value(field.Value);
        }

        json.WriteEndObject();
    }

    private void Items(IEnumerable items)
    {
        json.WriteStartArray();
        foreach (object? item in items)
        {
            Value(item);
        }

        json.WriteEndArray();
    }
}
