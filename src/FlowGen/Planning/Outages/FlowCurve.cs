using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>The distribution of the flow, summed up so that any demand is read off at once.</summary>
internal sealed class FlowCurve
{
    // Recording a diagram costs about twice what sweeping it does.
    private const double RecordedPerSecond = SweepForecast.WorkPerSecond / 2;

    private readonly long[] _flows;
    private readonly Reading[] _readings;

    // The mean shortfall below each of the flows.
    private readonly double[] _shortfalls;

    private FlowCurve(long[] flows, Mass[] masses)
    {
        _flows = flows;
        _readings = Mass.Cumulate(masses);
        _shortfalls = new double[flows.Length];
        for (int i = 1; i < flows.Length; i++)
        {
            _shortfalls[i] = _shortfalls[i - 1] + (_readings[i].Failing.Value * (flows[i] - flows[i - 1]));
        }
    }

    public IEnumerable<long> Levels => _flows.Where(flow => flow > 0);

    /// <summary>The exact curve for the flows in a window. It has frequencies if there is a steady state.</summary>
    /// <exception cref="LimitExceededException">It is foreseen to take longer than this on a usual machine.</exception>
    public static FlowCurve Find(Network network, FlowWindow window, SteadyState? steady, double seconds, Budget budget)
    {
        if (steady is not null)
        {
            var builder = new CircuitBuilder(network, budget) { WorkLimit = seconds * RecordedPerSecond };
            return Of(builder.Build(window), steady);
        }

        var run = new ExactRun(network, window, budget);
        run.ContinueWhile(() => run.Work + run.Forecast <= seconds * SweepForecast.WorkPerSecond);
        FlowDistribution result = run.Result ?? throw budget.Exceeded(SweepForecast.TooLong);
        return new FlowCurve([.. result.Flows], [.. result.Probabilities.Select(mass => new Mass(mass, 0))]);
    }

    public static FlowCurve Of(Circuit circuit, SteadyState steady) =>
        new(circuit.Output.Values, Evaluate(circuit, steady));

    /// <summary>The mass of each of a circuit's flows.</summary>
    public static Mass[] Evaluate(Circuit circuit, SteadyState steady)
    {
        var wires = new Mass[circuit.WireCount];
        wires[Arithmetic.One] = Mass.One;
        Mass.OfStates(steady.Network, steady).CopyTo(wires, Arithmetic.FirstInput);
        for (int gate = 0; gate < circuit.GateCount; gate++)
        {
            ReadOnlySpan<int> factors = circuit.FactorsOf(gate);
            Mass sum = default;
            for (int at = 0; at < factors.Length; at += 2)
            {
                sum += wires[factors[at]] * wires[factors[at + 1]];
            }

            wires[circuit.FirstGate + gate] = sum;
        }

        return Array.ConvertAll(circuit.Output.Wires, wire => wires[wire]);
    }

    public Reading At(long demand) => _readings[Tails.CountBelow(_flows, demand)];

    /// <summary>The mean of max(0, load − flow).</summary>
    public double Shortfall(decimal load)
    {
        int below = Tails.CountBelow(_flows, (long)Math.Ceiling(load));
        return below == 0
            ? 0
            : _shortfalls[below - 1] + (_readings[below].Failing.Value * (double)(load - _flows[below - 1]));
    }
}
