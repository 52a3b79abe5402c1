using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ReliabilityCommand()
    : NetworkCommand(
        "reliability",
        "How likely it is that the network carries each demand.",
        "bridge.json --demand 3",
        [WorkFlags.Demand, s_method, s_ordering, s_trace, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits]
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
        NetworkFile file = run.ReadFile();
        ReliabilityResult result = file.Network.Solve(
            method,
            run.Flows(file),
            run.Arguments.Choice<VectorOrdering>(s_ordering),
            run.Options
        );
        if (
            (result.Levels.IsEmpty ? "The network carries nothing in any state, so it has no levels." : result.Note)
            is string note
        )
        {
            run.Note(note);
        }

        (decimal Demand, LevelResult Level)[] levels = [.. run.ByDemand(file, result.Levels, level => level.Demand)];
        run.NoteImprecision(levels.Select(row => (Invariant($"demand {row.Demand}"), row.Level.Estimate)));
        bool trace = run.Arguments.GetValue(s_trace);
        static IEnumerable<(string, object?)[]> Trace(LevelResult level) =>
            level.Trace.Select(point =>
                ((string, object?)[])[("unreliability", point.Value), .. Row.ErrorOf(point, "unreliability")]
            );
        IEnumerable<Row> rows = levels.Select(row => new Row([
            ("demand", row.Demand),
            ("reliability", row.Level.Reliability),
            ("unreliability", row.Level.Unreliability),
            .. Row.ErrorOf(row.Level.Estimate, "unreliability"),
            ("unreliabilityBounds", row.Level.UnreliabilityBounds),
            ("terms", row.Level.Terms),
            ("trace", trace && !row.Level.Trace.IsEmpty ? Trace(row.Level).Select(point => new Row(point)) : null),
        ]));
        string name = Flag.Spell(result.Method);
        run.Print(
            new Answer([
                ("method", name),
                ("exact", result.IsExact),
                ("expectedFlow", result.Distribution?.ExpectedFlow * (double)file.Unit),
                .. result.Seeds.IsEmpty ? [] : run.Provenance(file, name),
            ]).With(
                "levels",
                rows,
                trace && !result.Seeds.IsEmpty
                    ? levels.SelectMany(
                        row => Trace(row.Level),
                        (row, point) => new Row([("demand", row.Demand), .. point])
                    )
                    : rows
            )
        );
    }
}
