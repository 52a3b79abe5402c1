using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Cli.Running;

/// <summary>JSON answers to one question from different seeds, read back as the library's estimates.</summary>
internal sealed class SavedAnswers
{
    // Sums of runs must not overflow.
    private const long MostRuns = 1L << 50;

    private static readonly Interval s_unbounded = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly JsonValue[] _answers;
    private readonly HashSet<long> _seeds = [];

    public SavedAnswers(string[] paths, CancellationToken stop)
    {
        _answers = [.. paths.Select(path => Read(path, stop))];
        foreach (JsonValue answer in _answers)
        {
            RequireSameStudy(answer);
            AddSeeds(answer);
        }
    }

    public IEnumerable<long> Seeds => _seeds;

    public string Study => First.Required("study").AsName();

    public string? Method => First["method"]?.AsName();

    /// <summary>The unit of the demands. Answers that an earlier release saved do not name it.</summary>
    public string? UnitName => _answers.Select(answer => answer["unit"]?.AsName()).OfType<string>().FirstOrDefault();

    public double? Expected => First["expected"]?.AsDouble();

    /// <summary>Whether they are of reliability or availability. Otherwise they are of profit.</summary>
    public bool HasLevels => First["levels"] is not null;

    private JsonValue First => _answers[0];

    /// <summary>A sampled value, with the keys that follow it.</summary>
    /// <param name="part">The object that holds them.</param>
    /// <param name="key">The value's key.</param>
    /// <param name="range">Where the result of any run is sure to lie.</param>
    public static Estimate EstimateIn(JsonValue part, string key, Interval range)
    {
        JsonValue value = part[key] ?? throw part.Error("There is no estimate here.");
        double standardError = part.Required("standardError").AsDouble();
        long runs = Math.Clamp(Whole(part.Required("runs")), 0, MostRuns);
        return new Estimate(value.AsDouble(), standardError, runs, range);
    }

    public static Interval? IntervalIn(JsonValue part, string key) =>
        part[key]?.AsArray() is [JsonValue low, JsonValue high] ? new Interval(low.AsDouble(), high.AsDouble()) : null;

    public IEnumerable<Estimate> Means() =>
        _answers.Select(answer => EstimateIn(answer, "mean", IntervalIn(answer, "meanRange") ?? s_unbounded));

    public IEnumerable<SavedLevel> Levels()
    {
        foreach (JsonValue answer in _answers)
        {
            if (!Places(answer).SequenceEqual(Places(First)))
            {
                throw answer.Error("This answer has other demands or times than the first.");
            }
        }

        return LevelsOf(First).Select((_, i) => new SavedLevel([.. _answers.Select(answer => LevelsOf(answer)[i])]));
    }

    private static IReadOnlyList<JsonValue> LevelsOf(JsonValue answer) => answer.Required("levels").AsArray();

    private static IEnumerable<(string? Time, string? Demand)> Places(JsonValue answer) =>
        LevelsOf(answer).Select(level => (level["time"]?.Scalar, level["demand"]?.Scalar));

    private static JsonValue Read(string path, CancellationToken stop)
    {
        string name = Text.Printable(path);
        string text = TextDecoder.Decode(FileReader.Load(path, stop), name, null, out _);
        return JsonValue.Parse(text, name, stop).AsObject();
    }

    private static long Whole(JsonValue value)
    {
        decimal number = value.AsDecimal();
        return number is >= long.MinValue and <= long.MaxValue ? (long)number : throw value.Expected("a whole number");
    }

    private void RequireSameStudy(JsonValue answer)
    {
        JsonValue study = answer["study"] ?? throw answer.Error("This is not the JSON answer of a sampling run.");
        if (study.Scalar != First.Required("study").Scalar)
        {
            throw answer.Error("This is not a sampled answer for the same network, method and settings as the first.");
        }
    }

    private void AddSeeds(JsonValue answer)
    {
        foreach (JsonValue seed in answer.Required("seeds").AsArray())
        {
            if (!_seeds.Add(Whole(seed)))
            {
                throw seed.Error($"The seed {seed.Scalar} is used twice, so the same runs would be counted twice.");
            }
        }
    }
}

/// <summary>One demand at one time, as each of the saved answers has it.</summary>
internal sealed class SavedLevel(JsonValue[] parts)
{
    private static readonly Interval s_probabilities = new(0, 1);

    public double? Time => parts[0]["time"]?.AsDouble();

    public decimal Demand => parts[0].Required("demand").AsDecimal();

    public bool IsAvailability => parts[0]["availability"] is not null;

    public IEnumerable<Estimate> Availabilities() =>
        parts.Select(part => SavedAnswers.EstimateIn(part, "availability", s_probabilities));

    /// <summary>They are known to agree in their demand, so that is left at 0.</summary>
    public IEnumerable<LevelResult> Reliabilities() => parts.Select(Level);

    private static LevelResult Level(JsonValue part)
    {
        Interval? bounds = SavedAnswers.IntervalIn(part, "unreliabilityBounds");
        Interval range = SavedAnswers.IntervalIn(part, "unreliabilityRange") ?? bounds ?? s_probabilities;
        Estimate estimate = SavedAnswers.EstimateIn(part, "unreliability", range);
        return new LevelResult(Demand: 0, part.Required("reliability").AsDouble(), estimate.Value)
        {
            Estimate = estimate,
            UnreliabilityBounds = bounds,
        };
    }
}
