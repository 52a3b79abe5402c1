using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class VectorsCommand()
    : NetworkCommand(
        "vectors",
        "List the path vectors (d-MPs) or cut vectors (d-MCs), as capacities.",
        "bridge.json --kind path --demand 3",
        [s_kind, WorkFlags.Demand, WorkFlags.Count, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<string> s_kind = Flag.Value("--kind", "path|cut", "Which vectors.", required: true);

    public override void Run(Invocation run)
    {
        VectorKind kind = run.Arguments.Choice<VectorKind>(s_kind)!.Value;
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        IEnumerable<LevelVectors> found = file.Network.Vectors(kind, run.Demands.Flows(file), run.OptionsNow());
        AtDemand<LevelVectors>[] levels = run.Demands.Pair(file, found, level => level.Demand);
        run.Output.Print(run.Arguments.GetValue(WorkFlags.Count) ? Count(levels) : List(file, levels));
    }

    private static Field[] Summary(AtDemand<LevelVectors> level) =>
        [("demand", level.Demand), ("count", level.Result.Vectors.Count)];

    private static Answer Count(AtDemand<LevelVectors>[] levels) =>
        new Answer().With("levels", levels.Select(level => new Row(Summary(level))));

    private static Answer List(NetworkFile file, AtDemand<LevelVectors>[] levels)
    {
        string[] names = [.. file.Network.Components.Select(component => component.Name)];

        // Each capacity is converted and boxed once, not once for each of millions of vectors.
        object[] Boxed(Component component) =>
            [.. Enumerable.Range(0, component.StateCount).Select(state => (object)file.CapacityOf(component, state))];
        object[][] capacities = [.. file.Network.Components.Select(Boxed)];
        IEnumerable<object> Capacities(ReadOnlyMemory<int> states) =>
            capacities.Select((ofState, i) => ofState[states.Span[i]]);

        IEnumerable<Row> items = levels.Select(level => new Row([
            .. Summary(level),
            ("vectors", level.Result.Vectors.Select(Capacities)),
        ]));
        IEnumerable<Row> rows = levels.SelectMany(
            level => level.Result.Vectors,
            (level, vector) => new Row([("demand", level.Demand), .. names.Zip(Capacities(vector))])
        );
        return new Answer(("names", names)) { HasNamedColumns = true }.With("levels", items, rows);
    }
}
