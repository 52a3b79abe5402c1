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
    public static void Write(Answer answer, TextWriter output)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(
            buffer,
            new JsonWriterOptions { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) }
        );
        var writer = new JsonOutput(json, buffer, output);
        writer.Value(new Row([.. answer.Facts, (answer.ListKey ?? "", answer.ListKey is null ? null : answer.Items)]));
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
            case Interval interval:
                Value(new[] { interval.Low, interval.High });
                break;
            case Row row:
                json.WriteStartObject();
                foreach ((string key, object? field) in row.Fields.Where(field => field.Value is not null))
                {
                    json.WritePropertyName(key);
                    Value(field);
                }

                json.WriteEndObject();
                break;
            case IEnumerable items:
                json.WriteStartArray();
                foreach (object? item in items)
                {
                    Value(item);
                }

                json.WriteEndArray();
                break;
            default:
                // JSON has no infinity and no NaN.
                json.WriteNullValue();
                break;
        }

        if (json.BytesPending + buffer.WrittenCount > 1 << 15)
        {
            Flush();
        }
    }
}
