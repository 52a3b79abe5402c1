using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Execution;
using FlowGen.Formats;
using FlowGen.Planning;
using FlowGen.Studies;

namespace FlowGen.Cli.Commands;

internal sealed class PairsCommand()
    : NetworkCommand(
        "pairs",
        "The reliability between every two nodes, worst first. It needs no source or sink.",
        "backbone.json --demand 1",
        [WorkFlags.Demand, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits]
    )
{
    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        ScaledDemand demand = run.Demands.Given(file) ?? throw new UsageException("Give the demand with --demand.");
        PairsResult result = new PairAnalysis(
            file.Declarations,
            demand.Flow,
            Budget.WithDeadline(run.OptionsNow())
        ).Run();
        if (result.Note is not null)
        {
            run.Terminal.Note(result.Note);
        }

        var words = new Wording(file);
        Row ToRow(PairResult pair) =>
            new([
                ("source", words.Node(pair.Source)),
                ("sink", words.Node(pair.Sink)),
                ("reliability", KnownDigits.Reliability(pair.Level)),
                ("unreliability", KnownDigits.Unreliability(pair.Level)),
                .. Row.ErrorOf(pair.Level.Estimate, "unreliability"),
                ("unreliabilityBounds", GuaranteedBounds.Of(pair.Level.UnreliabilityBounds)),
            ]);

        var answer = new Answer(
            ("demand", words.Amount(demand.Amount)),
            ("exact", result.IsExact),
            ("count", result.Pairs.Length)
        )
        {
            OutlastsDeadline = !result.IsExact,
        };
        run.Output.Print(answer.With("pairs", result.Pairs.Select(ToRow)));
    }
}
