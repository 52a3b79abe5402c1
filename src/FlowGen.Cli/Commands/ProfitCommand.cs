using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Cli.Report;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ProfitCommand()
    : NetworkCommand(
        "profit",
        "The profit of a degrading network up to a time, exact and simulated, and the best interval between renewals.",
        "transport.json --process decay --rate 2 --time 2 --profit 2,4,6 --renewal-cost 1",
        [
            s_profit,
            s_time,
            .. ProcessFlags.All,
            s_renewalCost,
            s_trace,
            s_bins,
            WorkFlags.NoSimulation,
            WorkFlags.Format,
            .. WorkFlags.Sampling,
            .. WorkFlags.Limits,
        ]
    )
{
    private static readonly Option<string> s_profit = Flag.Value(
        "--profit",
        "c1,c2,…",
        "The profit per unit of time at each level, lowest first.",
        required: true
    );
    private static readonly Option<string> s_time = Flag.Value(
        "--time",
        "t",
        "The end of the interval.",
        required: true
    );
    private static readonly Option<string> s_renewalCost = Flag.Value(
        "--renewal-cost",
        "c",
        "Also find the best renewal interval, for this cost of a renewal."
    );
    private static readonly Option<bool> s_trace = Flag.Switch("--trace", "Show the steps of one run instead.");
    private static readonly Option<string> s_bins = Flag.Value(
        "--bins",
        "n",
        "The bars of the histogram. By default 20."
    );
    private static readonly double[] s_fractions = [0.05, 0.25, 0.5, 0.75, 0.95];

    public override void Run(Invocation run)
    {
        double time = run.Arguments.Positive<double>(s_time)!.Value;
        double? cost = run.Arguments.Positive<double>(s_renewalCost);
        int bins = run.Arguments.Number<int>(s_bins, "a whole number from 1 to 1000", value =>
            value is >= 1 and <= 1000
        ) ?? 20;
        if (run.Arguments.GetValue(s_trace) && run.Arguments.GetValue(WorkFlags.NoSimulation))
        {
            throw new UsageException("Give either --trace or --no-simulation, not both.");
        }

        NetworkFile file = run.ReadFile(needsProbabilities: false, ProcessFlags.Read(run.Arguments));
        var model = new ProfitModel(file.Network, run.Arguments.List<double>(s_profit, signed: true)!, run.Options);
        if (run.Arguments.GetValue(s_trace))
        {
            PrintTrace(run, file, [.. model.Trace(time, run.Options)]);
            return;
        }

        Renewal? renewal = cost is null ? null : model.BestRenewal(cost.Value, run.Options);
        bool simulate = !run.Arguments.GetValue(WorkFlags.NoSimulation);
        double? Expected() => model.Expected(time, run.Options);
        ProfitSimulation Simulate() => model.Simulate(time, run.Options);
        double? expected =
            !simulate ? Expected()
            : file.Network.IsMarkov() ? Optional.Try(Expected, "exact expected profit", run.Note)
            : null;
        ProfitSimulation? simulation =
            !simulate ? null
            : expected is null ? Simulate()
            : Optional.Try(Simulate, "simulation", run.Note);
        var answer = new Answer([
            ("expected", expected),
            ("mean", simulation?.Mean.Value),
            .. Row.ErrorOf(simulation?.Mean, "mean"),
            (
                "quantiles",
                simulation is null
                    ? null
                    : new Row([
                        .. s_fractions.Select(fraction =>
                            (Invariant($"{fraction}"), (object?)simulation.Quantile(fraction))
                        ),
                    ])
            ),
            ("renewalPays", renewal is null ? null : double.IsFinite(renewal.Value.Interval)),
            ("renewalInterval", renewal?.Interval is < double.PositiveInfinity and double interval ? interval : null),
            ("renewalProfitRate", renewal?.ProfitRate),
            .. simulation is null
                ? []
                : run.Provenance(
                    file,
                    Invariant($"{time} {string.Join(' ', model.Rates.Select(BitConverter.DoubleToInt64Bits))}")
                ),
        ])
        {
            CsvHasFacts = true,
        };
        run.Print(
            simulation is null
                ? answer
                : answer.With(
                    "histogram",
                    simulation.Histogram(bins).Select(bin => new Row(("profit", bin.Range), ("share", bin.Share)))
                )
        );
    }

    private static void PrintTrace(Invocation run, NetworkFile file, ProfitStep[] steps) =>
        run.Print(
            new Answer(("total", steps.Sum(step => step.Profit))).With(
                "steps",
                steps.Select(step => new Row(
                    ("start", step.Start),
                    ("duration", step.Duration),
                    ("changed", step.Changed?.Name),
                    (
                        "capacities",
                        file.Network.Components.Select(component =>
                            file.ToFileUnits(component.Capacities[step.States[component.Index]])
                        )
                    ),
                    ("flow", file.ToFileUnits(step.Flow)),
                    ("profit", step.Profit)
                ))
            )
        );
}
