using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;

namespace FlowGen.Cli.Commands;

internal sealed class DisjointCommand()
    : NetworkCommand(
        "disjoint",
        "List the disjoint minimal paths, whose probabilities sum to that of any flow.",
        "bridge.json",
        [WorkFlags.Count, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    public override void Run(Invocation run)
    {
        Network network = run.Input.Read().Network;
        DisjointTerm[] terms = [.. network.DisjointPaths(run.OptionsNow())];
        var answer = new Answer(("count", terms.Length), ("probability", terms.Sum(term => term.Probability)));
        run.Output.Print(run.Arguments.GetValue(WorkFlags.Count) ? answer : answer.With("terms", terms.Select(ToRow)));
    }

    private static Row ToRow(DisjointTerm term) =>
        new(
            ("up", SetAnswers.Names(term.Up)),
            ("down", SetAnswers.Names(term.Down)),
            ("probability", term.Probability)
        );
}
