using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Studies;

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
    private const int DefaultBins = 20;
    private const int MostBins = 1000;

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
    private static readonly double[] s_quantiles = [0.05, 0.25, 0.5, 0.75, 0.95];

    public override void Run(Invocation run)
    {
        ParseResult parsed = run.Arguments;
        double time = parsed.Positive(s_time)!.Value;
        double? renewalCost = parsed.Positive(s_renewalCost);
        int? bins = parsed.Number<int>(s_bins, Invariant($"a whole number from 1 to {MostBins}"), count =>
            count is >= 1 and <= MostBins
        );
        bool trace = parsed.GetValue(s_trace);
        bool simulate = !parsed.GetValue(WorkFlags.NoSimulation);
        if (trace && !simulate)
        {
            throw new UsageException("Give either --trace or --no-simulation, not both.");
        }

        NetworkFile file = run.Input.Read(needsProbabilities: false);
        var model = new ProfitModel(file.Network, parsed.List<double>(s_profit, signed: true)!, run.OptionsNow());
        run.WarnOfProcesses(file.Network);
        if (trace)
        {
            run.Output.Print(Steps(file, [.. model.Trace(time, run.OptionsNow())]));
            return;
        }

        ProfitStudy study = ProfitStudy.Run(model, time, renewalCost, simulate, run.OptionsNow(), run.Terminal.Note);
        if (study.Simulation is not ProfitSimulation simulation)
        {
            run.Output.Print(new Answer([("expected", study.Expected), .. RenewalFacts(study.Renewal)]));
            return;
        }

        string rates = string.Join(' ', model.Rates.Select(BitConverter.DoubleToInt64Bits));
        var answer = new Answer([
            ("expected", study.Expected),
            .. SimulatedFacts(simulation),
            .. RenewalFacts(study.Renewal),
            .. run.Sampling.Provenance(file, settings: Invariant($"{time} {rates}")),
        ])
        {
            CsvHasFacts = true,
            OutlastsDeadline = true,
        };
        run.Output.Print(answer.With("histogram", simulation.Histogram(bins ?? DefaultBins).Select(ToRow)));
    }

    private static Field[] SimulatedFacts(ProfitSimulation simulation)
    {
        Field Quantile(double fraction) => (Invariant($"{fraction}"), simulation.Quantile(fraction));
        return
        [
            ("mean", simulation.Mean.Value),
            .. Row.ErrorOf(simulation.Mean, "mean"),
            Row.RangeOf(simulation.Mean, "mean"),
            ("quantiles", new Row([.. s_quantiles.Select(Quantile)])),
        ];
    }

    private static Field[] RenewalFacts(Renewal? renewal)
    {
        if (renewal is not Renewal best)
        {
            return [];
        }

        bool pays = double.IsFinite(best.Interval);
        return
        [
            ("renewalPays", pays),
            ("renewalInterval", pays ? best.Interval : null),
            ("renewalProfitRate", best.ProfitRate),
        ];
    }

    private static Row ToRow(HistogramBin bin) => new(("profit", bin.Range), ("share", bin.Share));

    private static Answer Steps(NetworkFile file, ProfitStep[] steps)
    {
        var words = new Wording(file);
        IEnumerable<Row> rows = steps.Select(step => ToRow(file.Network, words, step));
        return new Answer(("total", steps.Sum(step => step.Profit))).With("steps", rows);
    }

    private static Row ToRow(Network network, Wording words, ProfitStep step)
    {
        Styled Capacity(Component component) => words.Capacity(component, step.States[component.Index]);

        return new Row(
            ("start", step.Start),
            ("duration", step.Duration),
            ("changed", step.Changed is Component changed ? words.Name(changed) : null),
            ("capacities", network.Components.Select(Capacity)),
            ("flow", words.Flow(step.Flow)),
            ("profit", step.Profit)
        );
    }
}
