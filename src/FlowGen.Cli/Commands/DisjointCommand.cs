using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class DisjointCommand()
    : NetworkCommand(
        "disjoint",
        "List the disjoint minimal paths, whose probabilities sum to that of any flow.",
        "bridge.json",
        [WorkFlags.Count, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private const double LeastKnownRest = 1e-12;

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        var words = new Wording(file);
        DisjointTerm[] terms = [.. file.Network.DisjointPaths(run.OptionsNow())];
        var answer = new Answer(("count", terms.Length), ("probability", Total(terms)));
        IEnumerable<Row> rows = terms.Select(term => ToRow(words, term));
        run.Output.Print(run.Arguments.GetValue(WorkFlags.Count) ? answer : answer.With("terms", rows));
    }

    // A sum has lost the digits of its complement, so near 1 it only shows that the complement is tiny.
    private static Nines Total(DisjointTerm[] terms)
    {
        double sum = terms.Sum(term => term.Probability);
        double rest = Math.Max(0, 1 - sum);
        return rest < LeastKnownRest ? new Nines(sum, rest, new Interval(0, LeastKnownRest)) : new Nines(sum, rest);
    }

    private static Row ToRow(Wording words, DisjointTerm term) =>
        new(("up", words.Names(term.Up)), ("down", words.Names(term.Down)), ("probability", term.Probability));
}
