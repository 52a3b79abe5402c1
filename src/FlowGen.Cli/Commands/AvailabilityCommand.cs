using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Formats;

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
        bool simulate = !run.Arguments.GetValue(WorkFlags.NoSimulation);
        bool simulatedMinima = run.Arguments.GetValue(s_simulatedMinima);
        if (simulatedMinima && !simulate)
        {
            throw new UsageException("Give either --simulated-minima or --no-simulation, not both.");
        }

        NetworkFile file = run.ReadFile(needsProbabilities: false, ProcessFlags.Read(run.Arguments));
        simulatedMinima |= simulate && !file.Network.IsMarkov();
        List<AvailabilityRow> rows = AvailabilityStudy.Run(
            file.Network,
            times,
            run.Flows(file),
            simulate,
            simulatedMinima,
            run.Options,
            run.Note
        );
        (decimal Demand, AvailabilityRow Result)[] levels =
        [
            .. run.ByDemand(file, rows, row => row.Demand).OrderBy(row => row.Result.Time),
        ];
        run.NoteImprecision(
            levels.Select(row => (Invariant($"time {row.Result.Time} and demand {row.Demand}"), row.Result.Simulated))
        );
        run.Print(
            BoundRows.AddTo(
                new Answer([
                    ("minima", simulatedMinima ? "simulated" : "exact"),
                    .. rows.Exists(row => row.Simulated is not null) ? run.Provenance(file, "") : [],
                ]),
                run.Arguments.GetValue(WorkFlags.Complements),
                levels.Select(row => new BoundRows.Level(
                    [
                        ("time", row.Result.Time),
                        ("demand", row.Demand),
                        ("availability", row.Result.Simulated?.Value),
                        .. Row.ErrorOf(row.Result.Simulated, "availability"),
                    ],
                    [("h", row.Result.H), ("established", row.Result.Established), ("instant", row.Result.Instant)]
                ))
            )
        );
    }
}
