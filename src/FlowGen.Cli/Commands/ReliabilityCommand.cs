using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ReliabilityCommand()
    : NetworkCommand(
        "reliability",
        "How likely it is that the network carries each demand.",
        "bridge.json --demand 3",
        [
            WorkFlags.Demand,
            FirmCapacityPart.Target,
            s_method,
            s_ordering,
            s_trace,
            WorkFlags.Format,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    private static readonly Option<string> s_method = Flag.Value(
        "--method",
        "name",
        $"One of {Flag.Choices<Method>()}. By default auto."
    );
    private static readonly Option<string> s_ordering = Flag.Value(
        "--ordering",
        "name",
        "For rsdp: o1 (the default) to o4, or none. For rsdp-cuts: o5 (the default) or none."
    );
    private static readonly Option<bool> s_trace = Flag.Switch(
        "--trace",
        "For a sampling method: show how each estimate converged."
    );

    public override void Run(Invocation run)
    {
        Method method = run.Arguments.Choice<Method>(s_method) ?? Method.Auto;
        NetworkFile file = run.Input.Read();
        VectorOrdering? ordering = run.Arguments.Choice<VectorOrdering>(s_ordering);
        long[]? demands = run.Demands.Flows(file);
        bool asksForLevels = demands is not null || run.Arguments.GetValue(s_method) is not null;
        var firm = FirmCapacityPart.Find(run, file, share: asksForLevels ? 0.5 : 1);
        if (firm is not null && !asksForLevels)
        {
            run.Output.Print(new Answer([("exact", firm.IsExact), .. firm.Facts]) { OutlastsDeadline = !firm.IsExact });
            return;
        }

        ReliabilityResult result = file.Network.Solve(method, demands, ordering, run.OptionsNow());

        string? note = result.Levels.IsEmpty
            ? "The network carries nothing in any state, so it has no levels."
            : result.Note;
        if (note is not null)
        {
            run.Terminal.Note(note);
        }

        AtDemand<LevelResult>[] levels = run.Demands.Pair(file, result.Levels, level => level.Demand);
        run.Sampling.NoteImprecision(
            levels,
            level => level.Result.Estimate,
            level => Invariant($"demand {level.Demand}")
        );

        var words = new Wording(file);
        string name = Flag.Spell(result.Method);
        bool isSampled = !result.Seeds.IsEmpty;
        var answer = new Answer([
            ("method", name),
            ("exact", result.IsExact && firm?.IsExact != false),
            .. firm?.Facts ?? [],
            ("expectedFlow", words.Mean(result.Distribution?.ExpectedFlow * (double)file.Unit)),
            .. isSampled ? run.Sampling.Provenance(file, settings: name) : [],
            SampledAnswers.Unit(isSampled ? file.UnitName : null),
        ])
        {
            OutlastsDeadline = !result.IsExact,
        };

        bool trace = isSampled && run.Arguments.GetValue(s_trace);
        IEnumerable<Row> items = levels.Select(level => ToRow(words, level, trace));
        IEnumerable<Row> rows = trace ? levels.SelectMany(level => TraceRows(words, level)) : items;
        run.Output.Print(answer.With("levels", items, rows));
    }

    private static Row ToRow(Wording words, AtDemand<LevelResult> level, bool withTrace)
    {
        LevelResult result = level.Result;
        bool hasTrace = withTrace && !result.Trace.IsEmpty;
        return new Row([
            ("demand", words.Amount(level.Demand)),
            ("reliability", KnownDigits.Reliability(result)),
            ("unreliability", KnownDigits.Unreliability(result)),
            .. Row.ErrorOf(result.Estimate, "unreliability"),
            Row.RangeOf(result),
            ("unreliabilityBounds", GuaranteedBounds.Of(result.UnreliabilityBounds)),
            ("terms", result.Terms),
            ("trace", hasTrace ? result.Trace.Select(point => new Row(TracePoint(point))) : null),
        ]);
    }

    private static IEnumerable<Row> TraceRows(Wording words, AtDemand<LevelResult> level) =>
        level.Result.Trace.Select(point => new Row([("demand", words.Amount(level.Demand)), .. TracePoint(point)]));

    private static Field[] TracePoint(Estimate point) =>
        [("unreliability", point.Value), .. Row.ErrorOf(point, "unreliability")];
}
