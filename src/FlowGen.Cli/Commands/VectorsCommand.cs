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
        var words = new Wording(file);
        run.Output.Print(run.Arguments.GetValue(WorkFlags.Count) ? Count(words, levels) : List(file, words, levels));
    }

    private static Field[] Summary(Wording words, AtDemand<LevelVectors> level) =>
        [("demand", words.Amount(level.Demand)), ("count", level.Result.Vectors.Count)];

    private static Answer Count(Wording words, AtDemand<LevelVectors>[] levels) =>
        new Answer().With("levels", levels.Select(level => new Row(Summary(words, level))));

    private static Answer List(NetworkFile file, Wording words, AtDemand<LevelVectors>[] levels)
    {
        string[] names = [.. file.Network.Components.Select(component => component.Name)];

        // Each capacity is converted and worded once, not once for each of millions of vectors.
        object[] OfStates(Component component) =>
            [.. Enumerable.Range(0, component.StateCount).Select(state => words.Capacity(component, state))];
        object[][] capacities = [.. file.Network.Components.Select(OfStates)];
        IEnumerable<object> Capacities(ReadOnlyMemory<int> states) =>
            capacities.Select((ofState, i) => ofState[states.Span[i]]);

        IEnumerable<Row> items = levels.Select(level => new Row([
            .. Summary(words, level),
            ("vectors", level.Result.Vectors.Select(Capacities)),
        ]));
        IEnumerable<Row> rows = levels.SelectMany(
            level => level.Result.Vectors,
            (level, vector) => new Row([("demand", words.Amount(level.Demand)), .. names.Zip(Capacities(vector))])
        );
        string[] headings = ["demand", .. file.Network.Components.Select(words.NameText)];
        Styled listed = words.Names(file.Network.Components);
        return new Answer(("names", listed)) { Headings = headings }.With("levels", items, rows);
    }
}
