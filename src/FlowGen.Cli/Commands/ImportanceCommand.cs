using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Commands;

internal sealed class ImportanceCommand()
    : NetworkCommand(
        "importance",
        "Rank the components by what would be gained if each were perfect.",
        "bridge.json --demand 3",
        [WorkFlags.Demand, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits]
    )
{
    private const int MeasureDigits = 4;

    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        ScaledDemand demand = run.Demands.One(file) ?? throw new UsageException("Give the demand with --demand.");
        ImportanceResult result = file.Network.Importance(demand.Flow, run.OptionsNow());
        if (result.Note is not null)
        {
            run.Terminal.Note(result.Note);
        }

        Interval? bounds = result.Level.UnreliabilityBounds;
        FlowMeans? means = result.IsExact
            ? FlowMeans.TryFind(file.Network, demand, run.OptionsNow(), run.Terminal.Note)
            : null;
        Interval? unserved = means is null
            ? FlowMeans.TryBoundUnserved(file.Network, demand, result.Level, run.OptionsNow(), run.Terminal.Note)
            : null;
        var answer = new Answer([
            ("demand", demand.Amount),
            ("exact", result.IsExact),
            ("reliability", KnownDigits.Reliability(result.Level)),
            ("unreliability", KnownDigits.Unreliability(result.Level)),
            .. Row.ErrorOf(result.Level.Estimate, "unreliability").Select(field => ForPrograms(field, bounds)),
            ("unreliabilityBounds", GuaranteedBounds.Of(bounds)),
            ("expectedFlow", means?.Flow),
            (
                "expectedUnservedDemand",
                unserved is Interval range ? KnownDigits.Of((range.Low + range.High) / 2, range) : means?.Unserved
            ),
            ("expectedUnservedDemandBounds", GuaranteedBounds.Of(unserved)),
        ])
        {
            Digits = MeasureDigits,
            OutlastsDeadline = !result.IsExact,
        };

        IEnumerable<Row> items = result.Ranking.Select(entry => new Row([
            .. Describe(file.Network, entry),
            GivenState(result, entry.Component),
        ]));
        IEnumerable<Row> rows = result.Ranking.Select(entry => new Row(Describe(file.Network, entry)));
        run.Output.Print(answer.With("components", items, rows));
    }

    private static Field[] Describe(Network network, ComponentImportance entry) =>
        [
            ("name", entry.Component.Name),
            ("from", entry.Component.From),
            ("to", entry.Component.To),
            ("improvement", KnownDigits.Of(entry.Improvement, entry.ImprovementBounds, MeasureDigits)),
            ("improvementError", StandardError.Of(entry.ImprovementError)),
            ("birnbaum", KnownDigits.Of(entry.Birnbaum, entry.BirnbaumBounds, MeasureDigits)),
            ("birnbaumError", StandardError.Of(entry.BirnbaumError)),
            ("fussellVesely", entry.FussellVesely),
            ("criticality", entry.Criticality),
            ("riskAchievementWorth", entry.RiskAchievementWorth),
            ("riskReductionWorth", entry.RiskReductionWorth),
            ("members", Members(network, entry.Component)),
            ("improvementBounds", JsonOnly.Of(entry.ImprovementBounds)),
            ("birnbaumBounds", JsonOnly.Of(entry.BirnbaumBounds)),
        ];

    // Programs may read an error from any answer that is not exact. Beside bounds it would only puzzle people.
    private static Field ForPrograms(Field error, Interval? bounds) =>
        bounds is null ? error : (error.Key, JsonOnly.Of(error.Value));

    private static IEnumerable<string>? Members(Network network, Component component) =>
        component.Kind == ComponentKind.Risk ? component.Members.Select(index => network.Components[index].Name) : null;

    private static Field GivenState(ImportanceResult result, Component component) =>
        (
            "reliabilityGivenState",
            result.IsExact ? result.ReliabilityGivenState.Slice(component.Offset, component.StateCount) : null
        );
}
