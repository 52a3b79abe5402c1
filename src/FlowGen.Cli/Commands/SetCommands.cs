using System.CommandLine;
using FlowGen.Cli.Output;

namespace FlowGen.Cli.Commands;

internal sealed class PathsCommand()
    : NetworkCommand(
        "paths",
        "List the minimal paths.",
        "bridge.json --count",
        [SetAnswers.Count, s_byPair, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<bool> s_byPair = Flag.Switch(
        "--by-pair",
        "List the paths of each pair of a supplying and a demanding node."
    );

    public override void Run(Invocation run)
    {
        Network network = run.ReadFile(needsProbabilities: false).Network;
        bool count = run.Arguments.GetValue(SetAnswers.Count);
        if (!run.Arguments.GetValue(s_byPair))
        {
            run.Print(
                count
                    ? new Answer(("count", network.StreamMinimalPaths(run.Options).Count()))
                    : SetAnswers.List("path", network.MinimalPaths(run.Options))
            );
            return;
        }

        PairPaths[] pairs = [.. network.MinimalPathsByPair(run.Options)];
        IEnumerable<Row> items = pairs.Select(pair => new Row(
            ("source", pair.Source),
            ("sink", pair.Sink),
            ("count", pair.Paths.Count),
            ("sets", count ? null : pair.Paths.Select(SetAnswers.Names))
        ));
        run.Print(
            new Answer(("count", pairs.Sum(pair => pair.Paths.Count))).With(
                "pairs",
                items,
                count
                    ? items
                    : pairs.SelectMany(
                        pair => pair.Paths,
                        (pair, path) =>
                            new Row(("source", pair.Source), ("sink", pair.Sink), ("path", SetAnswers.Names(path)))
                    )
            )
        );
    }
}

internal sealed class CutsCommand()
    : NetworkCommand(
        "cuts",
        "List the minimal cuts, smallest first.",
        "bridge.json --max-order 2",
        [SetAnswers.Count, s_maxOrder, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<string> s_maxOrder = Flag.Value(
        "--max-order",
        "k",
        "Only the cuts of at most this many components."
    );

    public override void Run(Invocation run)
    {
        int? order = run.Arguments.Positive<int>(s_maxOrder);
        Network network = run.ReadFile(needsProbabilities: false).Network;
        run.Print(
            run.Arguments.GetValue(SetAnswers.Count)
                ? new Answer(("count", network.StreamMinimalCuts(order, run.Options).Count()))
                : SetAnswers.List("cut", network.MinimalCuts(order, run.Options))
        );
    }
}

internal sealed class DisjointCommand()
    : NetworkCommand(
        "disjoint",
        "List the disjoint minimal paths, whose probabilities sum to that of any flow.",
        "bridge.json",
        [SetAnswers.Count, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    public override void Run(Invocation run)
    {
        DisjointTerm[] terms = [.. run.ReadFile().Network.DisjointPaths(run.Options)];
        var answer = new Answer(("count", terms.Length), ("probability", terms.Sum(term => term.Probability)));
        run.Print(
            run.Arguments.GetValue(SetAnswers.Count)
                ? answer
                : answer.With(
                    "terms",
                    terms.Select(term => new Row(
                        ("up", SetAnswers.Names(term.Up)),
                        ("down", SetAnswers.Names(term.Down)),
                        ("probability", term.Probability)
                    ))
                )
        );
    }
}

/// <summary>What the commands that list sets of components share.</summary>
internal static class SetAnswers
{
    public static readonly Option<bool> Count = Flag.Switch("--count", "Give only their number.");

    public static IEnumerable<string> Names(ComponentSet set) => set.Select(component => component.Name);

    public static Answer List(string noun, ComponentSets sets) =>
        new Answer(("count", sets.Count)).With(
            "sets",
            sets.Select(Names),
            sets.Select(set => new Row(("size", set.Count), (noun, Names(set))))
        );
}
