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
        var answer = new Answer(
            ("demand", words.Amount(demand.Amount)),
            ("exact", result.IsExact),
            ("count", result.Pairs.Length)
        )
        {
            OutlastsDeadline = !result.IsExact,
        };
        run.Output.Print(answer.With("pairs", Rows(result, words)));
    }

    // Long runs of sampled pairs have one level. Their rows share its cells, which are then formatted only once.
    private static IEnumerable<Row> Rows(PairsResult result, Wording words)
    {
        LevelResult? level = null;
        Field[] cells = [];
        foreach (PairResult pair in result.Pairs)
        {
            if (!ReferenceEquals(pair.Level, level))
            {
                level = pair.Level;
                cells = CellsOf(level);
            }

            yield return new Row([("source", words.Node(pair.Source)), ("sink", words.Node(pair.Sink)), .. cells]);
        }
    }

    private static Field[] CellsOf(LevelResult level) =>
        [
            ("reliability", KnownDigits.Reliability(level)),
            ("unreliability", KnownDigits.Unreliability(level)),
            .. Row.ErrorOf(level.Estimate, "unreliability"),
            ("unreliabilityBounds", GuaranteedBounds.Of(level.UnreliabilityBounds)),
        ];
}
