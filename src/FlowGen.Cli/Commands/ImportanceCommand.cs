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
        var words = new Wording(file);
        double? meanUnserved = unserved is Interval range ? (range.Low + range.High) / 2 : means?.Unserved;
        var answer = new Answer([
            ("demand", words.Amount(demand.Amount)),
            ("exact", result.IsExact),
            ("reliability", KnownDigits.Reliability(result.Level)),
            ("unreliability", KnownDigits.Unreliability(result.Level)),
            .. Row.ErrorOf(result.Level.Estimate, "unreliability").Select(field => ForPrograms(field, bounds)),
            ("unreliabilityBounds", GuaranteedBounds.Of(bounds)),
            ("expectedFlow", words.Mean(means?.Flow)),
            ("expectedUnservedDemand", words.Mean(meanUnserved, unserved)),
            ("expectedUnservedDemandBounds", words.Bounds(unserved)),
        ])
        {
            Digits = MeasureDigits,
            OutlastsDeadline = !result.IsExact,
        };

        IEnumerable<Row> items = result.Ranking.Select(entry => new Row([
            .. Describe(file.Network, words, entry, result.Level),
            GivenState(result, entry.Component),
        ]));
        IEnumerable<Row> rows = result.Ranking.Select(entry => new Row(
            Describe(file.Network, words, entry, result.Level)
        ));
        run.Output.Print(answer.With("components", items, rows));
    }

    private static Field[] Describe(Network network, Wording words, ComponentImportance entry, LevelResult level)
    {
        var known = new KnownMeasures(entry, level);
        return
        [
            ("name", words.Name(entry.Component)),
            ("from", words.Node(entry.Component.From)),
            ("to", words.Node(entry.Component.To)),
            ("improvement", KnownDigits.Of(entry.Improvement, entry.ImprovementBounds, MeasureDigits)),
            ("improvementError", StandardError.Of(entry.ImprovementError)),
            ("birnbaum", KnownDigits.Of(entry.Birnbaum, entry.BirnbaumBounds, MeasureDigits)),
            ("birnbaumError", StandardError.Of(entry.BirnbaumError)),
            ("fussellVesely", KnownDigits.Of(entry.FussellVesely, known.FussellVesely, MeasureDigits)),
            ("criticality", KnownDigits.Of(entry.Criticality, known.Criticality, MeasureDigits)),
            (
                "riskAchievementWorth",
                KnownDigits.Of(entry.RiskAchievementWorth, known.RiskAchievementWorth, MeasureDigits)
            ),
            ("riskReductionWorth", KnownDigits.Of(entry.RiskReductionWorth, known.RiskReductionWorth, MeasureDigits)),
            ("members", Members(network, words, entry.Component)),
            ("improvementBounds", JsonOnly.Of(entry.ImprovementBounds)),
            ("birnbaumBounds", JsonOnly.Of(entry.BirnbaumBounds)),
        ];
    }

    // Programs may read an error from any answer that is not exact. Beside bounds it would only puzzle people.
    private static Field ForPrograms(Field error, Interval? bounds) =>
        bounds is null ? error : (error.Key, JsonOnly.Of(error.Value));

    private static Styled? Members(Network network, Wording words, Component component) =>
        component.Kind == ComponentKind.Risk
            ? words.Names(component.Members.Select(index => network.Components[index]))
            : null;

    private static Field GivenState(ImportanceResult result, Component component) =>
        (
            "reliabilityGivenState",
            result.IsExact ? result.ReliabilityGivenState.Slice(component.Offset, component.StateCount) : null
        );
}
