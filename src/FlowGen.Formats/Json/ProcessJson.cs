using System.Text.Json;

namespace FlowGen.Formats.Json;

/// <summary>Reads a process, and knows the words for its choices.</summary>
internal static class ProcessJson
{
    public static ComponentProcess Read(JsonValue value)
    {
        IEnumerable<JsonValue> rates = Flatten(value.Required("rates").AsArray());
        return new ComponentProcess(
            Choice<ProcessKind>(value.Required("kind")),
            rates.Select(rate => rate.AsDouble()),
            value["holding"] is JsonValue holding ? Choice<HoldingTime>(holding) : HoldingTime.Exponential,
            value["shape"]?.AsDouble() ?? 1
        );
    }

    public static string Word<T>(T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    // A matrix may be written as a list of rows.
    private static IEnumerable<JsonValue> Flatten(IReadOnlyList<JsonValue> rates)
    {
        if (rates is not [{ Type: JsonTokenType.StartArray }, ..])
        {
            return rates;
        }

        if (rates.FirstOrDefault(row => row.AsArray().Count != rates.Count) is JsonValue ragged)
        {
            throw ragged.Error($"A matrix of {rates.Count} rows needs {rates.Count} rates in each.");
        }

        return rates.SelectMany(row => row.Items);
    }

    private static T Choice<T>(JsonValue value)
        where T : struct, Enum
    {
        T[] choices = Enum.GetValues<T>();
        int index = Array.FindIndex(choices, choice => Word(choice) == value.Scalar);
        return index >= 0 ? choices[index] : throw value.Expected($"one of {string.Join(", ", choices.Select(Word))}");
    }
}
