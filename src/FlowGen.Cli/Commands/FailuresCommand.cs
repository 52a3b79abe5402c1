using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Commands;

internal sealed class FailuresCommand()
    : NetworkCommand(
        "failures",
        "List what must fail together for the demand to be missed: the N−1, N−2, … lists, likeliest first.",
        "bridge.json --demand 3 --max-order 2",
        [WorkFlags.Demand, s_maxOrder, s_top, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private const int ProbabilityDigits = 4;

    private static readonly Option<string> s_maxOrder = Flag.Value(
        "--max-order",
        "k",
        "All the failures of at most this many components."
    );

    private static readonly Option<string> s_top = Flag.Value(
        "--top",
        "n",
        "Only this many of the likeliest. Without --max-order, by default 10."
    );

    public override void Run(Invocation run)
    {
        int? maxOrder = run.Arguments.PositiveWhole<int>(s_maxOrder);
        int? top = run.Arguments.PositiveWhole<int>(s_top);
        NetworkFile file = run.Input.Read();
        ScaledDemand demand = run.Demands.One(file) ?? throw new UsageException("Give the demand with --demand.");
        FailureList list = file.Network.Failures(demand.Flow, maxOrder, top, run.OptionsNow());
        if (list.Note is not null)
        {
            run.Terminal.Note(list.Note);
        }

        if (list.Failures is [{ Down.IsEmpty: true }])
        {
            run.Terminal.Note("The network misses this demand even with every component in its top state.");
        }

        var words = new Wording(file);
        var answer = new Answer(
            ("demand", words.Amount(demand.Amount)),
            ("complete", list.IsComplete),
            ("count", list.Failures.Length)
        )
        {
            Digits = ProbabilityDigits,
            OutlastsDeadline = !list.IsComplete,
        };
        IEnumerable<Row> items = list.Failures.Select(failure => ToRow(words, failure, Capacities(words, failure)));
        IEnumerable<Row> rows = list.Failures.Select(failure => ToRow(words, failure, InOneCell(words, failure)));
        run.Output.Print(answer.With("failures", items, rows));
    }

    private static Row ToRow(Wording words, NetworkFailure failure, object down) =>
        new(
            ("order", failure.Down.Length),
            ("down", down),
            ("flow", words.Flow(failure.Flow)),
            ("probability", failure.Probability)
        );

    private static Row Capacities(Wording words, NetworkFailure failure) =>
        new([
            .. failure.Down.Select(down => (down.Component.Name, (object?)words.Capacity(down.Component, down.State))),
        ]);

    private static Worded InOneCell(Wording words, NetworkFailure failure)
    {
        string ForPrograms(ComponentState down) =>
            Invariant($"{down.Component.Name}={words.Capacity(down.Component, down.State).Data}");

        // A component that is simply out needs no number.
        string ForPeople(ComponentState down) =>
            down.Component.Capacities[down.State] == 0
                ? words.NameText(down.Component)
                : $"{words.NameText(down.Component)} at {words.Capacity(down.Component, down.State).ForPeople()}";

        return new Worded(failure.Down.Select(ForPrograms), () => Cells.Join(failure.Down.Select(ForPeople)));
    }
}
