using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>An experiment that estimates the reliability at several demands, and traces its convergence.</summary>
internal abstract class ReliabilityEstimator(Network network, long[] demands, Budget budget, long tallyLength)
    : Experiment(budget, tallyLength)
{
    // A point for every fifth more runs keeps the trace short.
    private const double TraceGrowth = 1.2;

    private readonly List<Estimate>[] _traces = [.. demands.Select(_ => new List<Estimate>())];
    private Reading[] _latest = [];
    private long _tracedRuns;

    protected Network Network => network;

    /// <summary>Ascending.</summary>
    protected long[] Demands => demands;

    private FlowRange Flows => field ??= FlowRange.Of(network, RunBudget);

    public LevelResult[] Run()
    {
        // Found now, since the time may be up when the first estimate needs it.
        _ = Flows;
        Repeat();
        return [.. _latest.Select(ToResult)];
    }

    /// <summary>The current estimates, for each demand in turn.</summary>
    protected abstract IEnumerable<Reading> Read();

    protected StructureFunction CreateFlowFunction() =>
        Precomputed.FlowFunction(network, Math.Max(0, demands[^1]), RunBudget);

    /// <summary>What is known of the unreliability before any run: a demand may be met always, or never.</summary>
    protected Interval RangeOf(long demand) => new(Flows.NeverMeets(demand) ? 1 : 0, Flows.AlwaysMeets(demand) ? 0 : 1);

    protected override bool Review(double? relativeError)
    {
        _latest = [.. Read()];
        if (Runs >= TraceGrowth * _tracedRuns)
        {
            _tracedRuns = Runs;
            for (int i = 0; i < _latest.Length; i++)
            {
                _traces[i].Add(_latest[i].Unreliability);
            }
        }

        return relativeError is double most && _latest.All(reading => reading.IsWithin(most));
    }

    private LevelResult ToResult(Reading reading, int index) =>
        new(demands[index], reading.Reliability, reading.Unreliability.Value)
        {
            Estimate = reading.Unreliability,
            Trace = [.. _traces[index].Where(point => point.Runs < Runs), reading.Unreliability],
        };

    /// <summary>
    /// The estimate at one demand. The reliability is summed on its own, so a tiny one keeps its digits.
    /// </summary>
    protected readonly record struct Reading(double Reliability, Estimate Unreliability)
    {
        public bool IsWithin(double relativeError) =>
            Unreliability.StandardError <= relativeError * Math.Min(Reliability, Unreliability.Value);
    }
}
