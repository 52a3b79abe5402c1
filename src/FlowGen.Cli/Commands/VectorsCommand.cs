using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class VectorsCommand()
    : NetworkCommand(
        "vectors",
        "List the path vectors (d-MPs) or cut vectors (d-MCs), as capacities.",
        "bridge.json --kind path --demand 3",
        [s_kind, WorkFlags.Demand, SetAnswers.Count, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<string> s_kind = Flag.Value("--kind", "path|cut", "Which vectors.", required: true);

    public override void Run(Invocation run)
    {
        VectorKind kind = run.Arguments.Choice<VectorKind>(s_kind)!.Value;
        NetworkFile file = run.ReadFile(needsProbabilities: false);
        Network network = file.Network;
        object[][] capacities =
        [
            .. network.Components.Select(component =>
                component.Capacities.Select(capacity => (object)file.ToFileUnits(capacity)).ToArray()
            ),
        ];
        IEnumerable<object> Capacities(ReadOnlyMemory<int> states) =>
            capacities.Select((ofState, i) => ofState[states.Span[i]]);

        bool count = run.Arguments.GetValue(SetAnswers.Count);
        (decimal Demand, LevelVectors Result)[] levels =
        [
            .. run.ByDemand(file, network.Vectors(kind, run.Flows(file), run.Options), level => level.Demand),
        ];
        IEnumerable<Row> items = levels.Select(level => new Row(
            ("demand", level.Demand),
            ("count", level.Result.Vectors.Count),
            ("vectors", count ? null : level.Result.Vectors.Select(Capacities))
        ));
        IEnumerable<Row> rows = levels.SelectMany(
            level => level.Result.Vectors,
            (level, vector) =>
                new Row([
                    ("demand", level.Demand),
                    .. network.Components.Select(component => component.Name).Zip(Capacities(vector)),
                ])
        );
        run.Print(
            new Answer(("names", count ? null : network.Components.Select(component => component.Name)))
            {
                HasNamedColumns = true,
            }.With("levels", items, count ? items : rows)
        );
    }
}
