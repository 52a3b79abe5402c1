using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>What an availability study simulates.</summary>
internal enum AvailabilitySampling
{
    None,

    /// <summary>The flow; and the components' minima too where they can't be had exactly.</summary>
    Flow,

    FlowAndMinima,
}

/// <summary>Runs the parts of an <see cref="AvailabilityStudy"/> in turn, under one time limit.</summary>
internal sealed class AvailabilityGatherer
{
    // Each is a fraction of the time that is left when its step begins.
    private const double CompileShare = 0.4;
    private const double VectorShare = 0.4;
    private const double ExactValueShare = 0.5;
    private const double ShareOfSimulatedMinima = 0.9;

    private const double NearlyCertain = 1e-3;

    private static readonly TimeSpan s_timeAfterStop = TimeSpan.FromSeconds(0.5);

    private readonly Network _network;
    private readonly double[] _times;
    private readonly Budget _budget;
    private readonly bool _isMarkov;
    private readonly bool _simulates;
    private readonly bool _simulatesMinima;
    private readonly List<string> _notes = [];
    private readonly long[]? _asked;

    public AvailabilityGatherer(
        Network network,
        IEnumerable<double> times,
        IEnumerable<long>? demands,
        AvailabilitySampling sampling,
        AnalysisOptions? options
    )
    {
        _network = network;
        _times = [.. times.Distinct().Order()];
        _asked = demands?.Distinct().Order().ToArray();
        _budget = new Budget(options);
        _isMarkov = network.IsMarkov();
        _simulates = sampling != AvailabilitySampling.None;
        _simulatesMinima = sampling == AvailabilitySampling.FlowAndMinima || (_simulates && !_isMarkov);
    }

    public AvailabilityStudy Gather() => new(FindRows(), _simulatesMinima, _notes);

    /// <summary>For a network whose diagram is known to be out of reach.</summary>
    public AvailabilityStudy SimulateOnly() =>
        new(Combine(bounded: null, Simulate(_asked, _budget.Share())), _simulatesMinima, _notes);

    private static Bound At(FlowDistribution distribution, long demand) =>
        Sharpen(new Bound(distribution.Reliability(demand), distribution.Unreliability(demand)));

    // Near 1 the complement has more digits, and rounding in the sum could put a bound above what it bounds.
    private static Bound Sharpen(Bound bound) =>
        bound.Unavailability < NearlyCertain ? bound with { Availability = 1 - bound.Unavailability } : bound;

    private static IEnumerable<AvailabilityRow> Combine(List<AvailabilityRow>? bounded, AvailabilityResult simulation)
    {
        return simulation.Points.Select(
            (point, i) =>
            {
                AvailabilityRow row = bounded?[i] ?? new AvailabilityRow(point.Time, point.Demand);
                return row with { Simulated = point.Availability };
            }
        );
    }

    private IEnumerable<AvailabilityRow> FindRows()
    {
        if (!_simulates)
        {
            return Evaluate(Prepare(_network.Compile(_budget.Share())), simulation: null, _budget);
        }

        AnalysisOptions brief = OptionalPart.Briefly(_budget, CompileShare);
        if (OptionalPart.Try(() => _network.Compile(brief), "h-bound", _notes.Add) is not CompiledNetwork compiled)
        {
            return Combine(bounded: null, Simulate(_asked, _budget.Share()));
        }

        ExactParts exact = Prepare(compiled);
        return _simulatesMinima ? SimulateThenEvaluate(exact) : EvaluateThenSimulate(exact);
    }

    // The exact parts come first, so that they outlast an interrupted simulation.
    private IEnumerable<AvailabilityRow> EvaluateThenSimulate(ExactParts exact)
    {
        List<AvailabilityRow>? bounded = TryEvaluate(exact, simulation: null, _budget.Part(ExactValueShare));
        AvailabilityResult? simulation = OptionalPart.TryIf(
            isOptional: bounded is not null,
            () => Simulate(exact.Demands, _budget.Share()),
            "simulation",
            _notes.Add
        );
        return simulation is null ? bounded! : Combine(bounded, simulation);
    }

    private IEnumerable<AvailabilityRow> SimulateThenEvaluate(ExactParts exact)
    {
        AvailabilityResult simulation = Simulate(exact.Demands, _budget.Share(ShareOfSimulatedMinima));

        // Stopping is a normal end for a simulation, so its minima are still worth a moment.
        Budget budget = _budget.MustStop
            ? new Budget(_budget.Options with { TimeLimit = s_timeAfterStop, CancellationToken = default })
            : _budget;
        List<AvailabilityRow>? bounded = TryEvaluate(exact, simulation, budget);
        if (bounded is not null)
        {
            _notes.Add(
                "The bounds come from simulated minima, so they are estimates too, "
                    + "and miss any failure that no run saw."
            );
        }

        return Combine(bounded, simulation);
    }

    private ExactParts Prepare(CompiledNetwork compiled)
    {
        long[] demands = _asked ?? [.. compiled.Levels];
        AnalysisOptions brief = OptionalPart.Briefly(_budget, VectorShare);
        AvailabilityBounds? bounds = OptionalPart.Try(
            () => _network.PrepareBounds(demands, brief),
            "established bound",
            _notes.Add
        );
        return new ExactParts(demands, compiled, bounds);
    }

    private AvailabilityResult Simulate(long[]? demands, AnalysisOptions options)
    {
        AvailabilityResult simulation = _network.SimulateAvailability(_times, demands, _simulatesMinima, options);
        if (simulation.Note is not null)
        {
            _notes.Add(simulation.Note);
        }

        return simulation;
    }

    private List<AvailabilityRow>? TryEvaluate(ExactParts exact, AvailabilityResult? simulation, Budget budget) =>
        OptionalPart.Try(() => Evaluate(exact, simulation, budget), "evaluation of the bounds", _notes.Add);

    /// <summary>The rows without the simulated values. The minima are the simulation's if there is one.</summary>
    private List<AvailabilityRow> Evaluate(ExactParts exact, AvailabilityResult? simulation, Budget budget)
    {
        List<AvailabilityRow> rows = [];
        var levels = new LevelBounds[exact.Demands.Length];
        for (int step = 0; step < _times.Length; step++)
        {
            budget.Check();
            budget.Report("Bounding", (double)step / _times.Length);
            double time = _times[step];
            double[] minima = simulation is null
                ? _network.MinimumProbabilities(time, budget.Share())
                : [.. simulation.Minima[step]];
            FlowDistribution lowest = exact.Compiled.FlowDistribution(minima);
            FlowDistribution? instant = _isMarkov
                ? exact.Compiled.FlowDistribution(_network.ProbabilitiesAt(time, budget.Share()))
                : null;
            exact.Bounds?.Evaluate(minima, minima, levels);
            for (int i = 0; i < exact.Demands.Length; i++)
            {
                budget.Tick("Bounding", lowest.Flows.Length);
                long demand = exact.Demands[i];
                rows.Add(
                    new AvailabilityRow(time, demand)
                    {
                        H = At(lowest, demand),
                        Established = exact.Bounds is null ? null : Sharpen(levels[i].Lower.Established),
                        Instant = instant is null ? null : At(instant, demand),
                    }
                );
            }
        }

        return rows;
    }

    private sealed record ExactParts(long[] Demands, CompiledNetwork Compiled, AvailabilityBounds? Bounds);
}
