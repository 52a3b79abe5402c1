using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Studies;

namespace FlowGen.Cli.Commands;

internal sealed class AvailabilityCommand()
    : NetworkCommand(
        "availability",
        "How likely it is that each demand is met throughout the time from 0 to t, by simulation and by bounds.",
        "bridge.json --process cycle --rate 2 --time 0.1:1:0.1",
        [
            ProcessFlags.Times,
            .. ProcessFlags.All,
            WorkFlags.Demand,
            WorkFlags.NoSimulation,
            s_simulatedMinima,
            WorkFlags.Complements,
            WorkFlags.Format,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    private static readonly Option<bool> s_simulatedMinima = Flag.Switch(
        "--simulated-minima",
        "Feed the bounds from the simulated component minima instead of the exact ones."
    );

    public override void Run(Invocation run)
    {
        double[] times = ProcessFlags.ReadTimes(run.Arguments)
            ?? throw new UsageException("Give the end of the interval with --time.");
        AvailabilitySampling sampling = ReadSampling(run.Arguments);
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        run.WarnOfProcesses(file.Network);

        AvailabilityStudy study = new AvailabilityGatherer(
            file.Network,
            times,
            run.Demands.Flows(file),
            sampling,
            run.OptionsNow()
        ).Gather();
        run.Terminal.Note(study.Notes);

        AtDemand<AvailabilityRow>[] levels =
        [
            .. run.Demands.Pair(file, study.Rows, row => row.Demand).OrderBy(level => level.Result.Time),
        ];
        run.Sampling.NoteImprecision(
            levels,
            level => level.Result.Simulated,
            level => Invariant($"time {level.Result.Time} and demand {level.Demand}")
        );

        bool isSampled = study.Rows.Any(row => row.Simulated is not null);
        Field[] provenance = isSampled
            ? [.. run.Sampling.Provenance(file, settings: ""), SampledAnswers.Unit(file.UnitName)]
            : [];
        var answer = new Answer([("minima", study.HasSimulatedMinima ? "simulated" : "exact"), .. provenance])
        {
            OutlastsDeadline = isSampled,
        };
        var words = new Wording(file);
        IEnumerable<BoundRow> rows = levels.Select(level => ToRow(words, level));
        run.Output.Print(BoundRow.AddAll(answer, rows, run.Arguments.GetValue(WorkFlags.Complements)));
    }

    private static AvailabilitySampling ReadSampling(ParseResult parsed)
    {
        bool simulatedMinima = parsed.GetValue(s_simulatedMinima);
        if (!parsed.GetValue(WorkFlags.NoSimulation))
        {
            return simulatedMinima ? AvailabilitySampling.FlowAndMinima : AvailabilitySampling.Flow;
        }

        return simulatedMinima
            ? throw new UsageException("Give either --simulated-minima or --no-simulation, not both.")
            : AvailabilitySampling.None;
    }

    private static BoundRow ToRow(Wording words, AtDemand<AvailabilityRow> level)
    {
        AvailabilityRow row = level.Result;
        return new BoundRow(
            [
                ("time", row.Time),
                ("demand", words.Amount(level.Demand)),
                ("availability", Nines.Briefly(row.Simulated)),
                .. Row.ErrorOf(row.Simulated, "availability"),
            ],
            [("h", row.H), ("established", row.Established), ("instant", row.Instant)]
        );
    }
}
