using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats.Reading;
using FlowGen.Solving;

namespace FlowGen.Cli.Commands;

/// <summary>Combines the JSON answers of one sampling job that was run with different seeds.</summary>
internal sealed class MergeCommand : ToolCommand
{
    private static readonly Argument<string[]> s_files = new("files")
    {
        Description = "JSON answers of reliability, availability or profit.",
        Arity = ArgumentArity.OneOrMore,
    };

    public MergeCommand()
        : base(
            "merge",
            "Combine sampled answers that differ only in their seeds.",
            "seed-1.json seed-2.json",
            [WorkFlags.Format]
        ) => Add(s_files);

    public override void Run(Invocation run)
    {
        string[] paths = run.Arguments.GetRequiredValue(s_files);
        SavedAnswers saved = run.Deadline.Run(stop => new SavedAnswers(paths, stop));
        Field[] provenance = [("seeds", saved.Seeds), ("study", saved.Study)];
        if (saved.HasLevels)
        {
            var unit = new FlowUnitName(saved.UnitName);
            Row[] levels = [.. saved.Levels().Select(level => MergeLevel(level, unit))];
            var answer = new Answer([("method", saved.Method), .. provenance, SampledAnswers.Unit(unit.Name)]);
            run.Output.Print(answer.With("levels", levels));
            return;
        }

        Estimate mean = Estimate.Merge(saved.Means());
        Field range = Row.RangeOf(mean, "mean");
        if (range.Value is null)
        {
            run.Terminal.Note(
                "An answer lacks 'meanRange', so the interval allows for no outcome that the runs missed."
            );
        }

        run.Output.Print(new Answer([("expected", saved.Expected), .. Sampled("mean", mean), range, .. provenance]));
    }

    private static Row MergeLevel(SavedLevel level, FlowUnitName unit)
    {
        Field[] place = [("time", level.Time), ("demand", new Worded(level.Demand, () => unit.Text(level.Demand)))];
        if (level.IsAvailability)
        {
            Estimate availability = Estimate.Merge(level.Availabilities());
            return new Row([
                .. place,
                ("availability", Nines.Briefly(availability)),
                .. Row.ErrorOf(availability, "availability"),
            ]);
        }

        LevelResult merged = LevelMerge.Of([.. level.Reliabilities()]);
        return new Row([
            .. place,
            ("reliability", Nines.Of(merged)),
            .. Sampled("unreliability", merged.Estimate!.Value),
            Row.RangeOf(merged),
            // With these, a further merge too can tell that this is no mean of runs.
            (
                "unreliabilityBounds",
                GuaranteedBounds.Of(LevelMerge.IsMiddleOfBounds(merged) ? merged.UnreliabilityBounds : null)
            ),
        ]);
    }

    private static Field[] Sampled(string key, Estimate estimate) =>
        [(key, estimate.Value), .. Row.ErrorOf(estimate, key)];
}
