using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Simulation;

/// <summary>An experiment that estimates the reliability at several demands, and keeps the trace of its convergence.</summary>
internal abstract class ReliabilityEstimator(Network network, long[] demands, Budget budget, long tallyLength)
    : Experiment(budget, tallyLength)
{
    private readonly List<Estimate>[] _traces = [.. demands.Select(_ => new List<Estimate>())];
    private readonly long _leastFlow = network.Flow(new int[network.Components.Length]);
    private (double Reliability, Estimate Unreliability)[] _latest = [];

    protected Network Network => network;

    /// <summary>Ascending.</summary>
    protected long[] Demands => demands;

    public LevelResult[] Run()
    {
        Repeat();
        return
        [
            .. _latest.Select(
                (latest, i) =>
                    new LevelResult(demands[i], latest.Reliability, latest.Unreliability.Value)
                    {
                        Estimate = latest.Unreliability,
                        Trace = [.. _traces[i].Where(point => point.Runs < Runs), latest.Unreliability],
                    }
            ),
        ];
    }

    /// <summary>The current estimates, for each demand in turn.</summary>
    protected abstract IEnumerable<(double Reliability, Estimate Unreliability)> Read();

    protected StructureFunction CreateFlowFunction() => Precomputed.FlowFunction(network, Math.Max(0, demands[^1]));

    /// <summary>What is known of the unreliability before any run: a demand may be met always, or never.</summary>
    protected Interval RangeOf(long demand) => new(demand > network.MaxFlow() ? 1 : 0, demand <= _leastFlow ? 0 : 1);

    protected override bool Review(double? relativeError)
    {
        // A point for every fifth more runs keeps the trace short.
        _latest = [.. Read()];
        for (int i = 0; i < _latest.Length && (_traces[i].Count == 0 || Runs >= 1.2 * _traces[i][^1].Runs); i++)
        {
            _traces[i].Add(_latest[i].Unreliability);
        }

        return _latest.All(latest => relativeError is double most && latest.Unreliability.IsWithin(most));
    }
}
