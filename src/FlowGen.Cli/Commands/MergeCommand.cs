using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Cli.Commands;

/// <summary>Combines the JSON answers of one sampling job that was run with different seeds.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private static readonly Argument<string[]> s_files = new("files")
    {
        Description = "JSON answers of reliability, availability or profit.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly string[] s_estimated = ["unreliability", "availability", "mean"];

    public MergeCommand()
        : base(
            "merge",
            "Combine sampled answers that differ only in their seeds.",
            "seed-1.json seed-2.json",
            [WorkFlags.Format]
        ) => Add(s_files);

    public override void Run(Invocation run)
    {
        JsonValue[] answers = [.. run.Arguments.GetRequiredValue(s_files).Select(path => Read(path, run))];
        HashSet<long> seeds = [];
        foreach (JsonValue answer in answers)
        {
            if (answer["study"] is null || answer.Required("study").Scalar != answers[0].Required("study").Scalar)
            {
                throw answer.Error(
                    answer["study"] is null
                        ? "This is not the JSON answer of a sampling run."
                        : "This is not a sampled answer for the same network, method and settings as the first."
                );
            }

            if (
                answer.Required("seeds").AsArray().FirstOrDefault(seed => !seeds.Add(Whole(seed))) is JsonValue repeated
            )
            {
                throw repeated.Error(
                    $"The seed {repeated.Scalar} is used twice, so the same runs would be counted twice."
                );
            }
        }

        (string, object?)[] provenance = [("seeds", seeds), ("study", answers[0].Required("study").AsName())];
        if (answers[0]["levels"] is not JsonValue levels)
        {
            run.Print(new Answer([("expected", answers[0]["expected"]?.AsDouble()), .. Merge(answers), .. provenance]));
            return;
        }

        static IEnumerable<(string?, string?)> Keys(JsonValue answer) =>
            answer.Required("levels").AsArray().Select(level => (level["time"]?.Scalar, level["demand"]?.Scalar));
        if (answers.FirstOrDefault(answer => !Keys(answer).SequenceEqual(Keys(answers[0]))) is JsonValue other)
        {
            throw other.Error("This answer has other demands or times than the first.");
        }

        Row[] rows =
        [
            .. levels.Items.Select(
                (level, i) =>
                    new Row([
                        ("time", level["time"]?.AsDouble()),
                        ("demand", level.Required("demand").AsDecimal()),
                        .. Merge([.. answers.Select(answer => answer.Required("levels").Items[i])]),
                    ])
            ),
        ];
        run.Print(new Answer([("method", answers[0]["method"]?.AsName()), .. provenance]).With("levels", rows));
    }

    private static JsonValue Read(string path, Invocation run) =>
        JsonValue
            .Parse(
                TextDecoder.Decode(FileReader.Load(path), Text.Printable(path), null, out _),
                Text.Printable(path),
                run.Terminal.Interrupt
            )
            .AsObject();

    private static long Whole(JsonValue value) =>
        value.AsDecimal() is >= long.MinValue and <= long.MaxValue and var number
            ? (long)number
            : throw value.Expected("a whole number");

    private static (string, object?)[] Merge(JsonValue[] parts)
    {
        string key = s_estimated.FirstOrDefault(name => parts[0][name] is not null)
            ?? throw parts[0].Error("There is no estimate here.");
        Interval Range(JsonValue part)
        {
            if (part["unreliabilityBounds"]?.AsArray() is [JsonValue low, JsonValue high])
            {
                return new(low.AsDouble(), high.AsDouble());
            }

            return key == "mean" ? new(double.NegativeInfinity, double.PositiveInfinity) : new(0, 1);
        }
        Estimate Pool(string name) =>
            Estimate.Merge(
                parts.Select(part => new Estimate(
                    part.Required(name).AsDouble(),
                    part.Required("standardError").AsDouble(),
                    Math.Clamp(Whole(part.Required("runs")), 0, 1L << 50),
                    Range(part)
                ))
            );

        Estimate merged = Pool(key);
        return
        [
            ("reliability", key == "unreliability" ? Pool("reliability").Value : null),
            (key, merged.Value),
            .. Row.ErrorOf(merged, key),
        ];
    }
}
