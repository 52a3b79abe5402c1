using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ImportanceCommand()
    : NetworkCommand(
        "importance",
        "Rank the components by what would be gained if each were perfect.",
        "bridge.json --demand 3",
        [WorkFlags.Demand, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits]
    )
{
    public override void Run(Invocation run)
    {
        NetworkFile file = run.ReadFile();
        decimal demand = run.SingleDemand(file) ?? throw new UsageException("Give the demand with --demand.");
        ImportanceResult result = file.Network.Importance(file.ToFlow(demand), run.Options);
        if (result.Note is not null)
        {
            run.Note(result.Note);
        }

        Means? means = result.IsExact
            ? Means.Of(
                file,
                demand,
                Optional.Try(
                    () => file.Network.FlowDistribution(Optional.Brief(run.Options)),
                    "expected flow",
                    run.Note
                )
            )
            : null;
        IEnumerable<Row> rows = result.Ranking.Select(entry => new Row(
            ("name", entry.Component.Name),
            ("from", entry.Component.From),
            ("to", entry.Component.To),
            ("improvement", entry.Improvement),
            ("improvementError", entry.ImprovementError),
            ("birnbaum", entry.Birnbaum),
            ("birnbaumError", entry.BirnbaumError),
            ("fussellVesely", entry.FussellVesely),
            ("criticality", entry.Criticality),
            ("riskAchievementWorth", entry.RiskAchievementWorth),
            ("riskReductionWorth", entry.RiskReductionWorth)
        ));
        IEnumerable<Row> items = rows.Zip(result.Ranking, (row, entry) =>
            new Row([
                .. row.Fields,
                (
                    "reliabilityGivenState",
                    result.IsExact
                        ? result.ReliabilityGivenState.Slice(entry.Component.Offset, entry.Component.StateCount)
                        : null
                ),
            ])
        );
        var answer = new Answer([
            ("demand", demand),
            ("exact", result.IsExact),
            ("reliability", result.Level.Reliability),
            ("unreliability", result.Level.Unreliability),
            .. Row.ErrorOf(result.Level.Estimate, "unreliability"),
            ("expectedFlow", means?.Flow),
            ("expectedUnservedDemand", means?.Unserved),
        ]);
        run.Print(answer.With("components", items, rows) with { Digits = 4 });
    }
}
