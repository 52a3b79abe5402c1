using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class PathsCommand()
    : NetworkCommand(
        "paths",
        "List the minimal paths.",
        "bridge.json --count",
        [WorkFlags.Count, s_byPair, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<bool> s_byPair = Flag.Switch(
        "--by-pair",
        "List the paths of each pair of a supplying and a demanding node."
    );

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        Network network = file.Network;
        var words = new Wording(file);
        bool onlyCount = run.Arguments.GetValue(WorkFlags.Count);
        if (run.Arguments.GetValue(s_byPair))
        {
            run.Output.Print(ByPair(words, [.. network.MinimalPathsByPair(run.OptionsNow())], onlyCount));
        }
        else if (onlyCount)
        {
            run.Output.Print(new Answer(("count", network.StreamMinimalPaths(run.OptionsNow()).Count())));
        }
        else
        {
            run.Output.Print(SetAnswers.List("path", network.MinimalPaths(run.OptionsNow()), words));
        }
    }

    private static Answer ByPair(Wording words, PairPaths[] pairs, bool onlyCount)
    {
        Field[] Ends(PairPaths pair) => [("source", words.Node(pair.Source)), ("sink", words.Node(pair.Sink))];

        IEnumerable<Row> items = pairs.Select(pair => new Row([
            .. Ends(pair),
            ("count", pair.Paths.Count),
            ("sets", onlyCount ? null : pair.Paths.Select(SetAnswers.Names)),
        ]));
        IEnumerable<Row> paths = pairs.SelectMany(
            pair => pair.Paths,
            (pair, path) => new Row([.. Ends(pair), ("path", words.Names(path))])
        );
        return new Answer(("count", pairs.Sum(pair => pair.Paths.Count))).With(
            "pairs",
            items,
            onlyCount ? items : paths
        );
    }
}
