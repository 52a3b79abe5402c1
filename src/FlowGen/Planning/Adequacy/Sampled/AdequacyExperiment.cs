using FlowGen.Execution;
using FlowGen.Simulation;
using FlowGen.Structure;

namespace FlowGen.Planning;

/// <summary>
/// Samples states, and finds the lowest load at which each fails. That tells its hours and days for the whole series.
/// Its unserved energy is taken from one of those hours, at random.
/// </summary>
internal sealed class AdequacyExperiment : Experiment
{
    // The sums of the energy and the frequency, each with that of its squares, and then the runs by their lowest load.
    private const int EnergyCell = 0;
    private const int FrequencyCell = 2;
    private const int FirstRankCell = 4;

    private readonly Network _network;
    private readonly LoadProfile _profile;
    private readonly SteadyState? _steady;
    private readonly AliasTable _table;
    private readonly LoadFactors _factors;

    // The question at the highest load or just above it; null if that is 0.
    private readonly ScaledLoad? _peak;

    // A state leaves no more unserved than the top state does, plus the capacity that it lacks.
    private readonly double _neverServed;
    private readonly SumTail _lostCapacity;

    // The profile's weights, summed from each load up.
    private readonly double[] _hoursFrom;
    private readonly double[] _risesFrom;

    public AdequacyExperiment(Network network, LoadProfile profile, SteadyState? steady, Budget budget)
        : base(budget, FirstRankCell + profile.Loads.Length)
    {
        _network = network;
        _profile = profile;
        _steady = steady;
        _table = new AliasTable(steady?.Distributions ?? network.Distributions);
        _factors = new LoadFactors(
            network,
            profile.Loads,
            LoadFactors.FinestFor(network, profile.Loads[^1], DemandCarrier.ScaledLimit)
        );
        _peak = PeakOf(network, profile);
        LoadCarrier allUp = CreateCarrier();
        allUp.SetStates(FlowSolver.TopStates(network));
        _neverServed = Math.Max(0, allUp.Unserved(profile.Loads.Length - 1));
        _lostCapacity = new SumTail(
            network,
            steady?.Probabilities ?? [.. network.Probabilities],
            [.. network.Components.SelectMany(LostCapacities)]
        );
        _hoursFrom = SumsFrom(profile.Hours);
        _risesFrom = SumsFrom(profile.Rises);
    }

    private double Peak => (double)_profile.Loads[^1];

    private double MostUnserved => Math.Min(Peak, _neverServed + _lostCapacity.MostOver(1.0 / Runs));

    private Estimate Energy => FromCells(EnergyCell, least: 0, most: _profile.Length * MostUnserved);

    public AdequacyResult Run()
    {
        Repeat();
        var failing = new Figure[_profile.Loads.Length];
        double failures = 0;
        for (int rank = 0; rank < failing.Length; rank++)
        {
            failures += Tally[FirstRankCell + rank];
            failing[rank] = Figure.Of(Estimate.FromCount(failures, Runs, Estimate.AnyProbability));
        }

        return _profile.ResultOf(
            Figure.Of(MeanOf(_hoursFrom)),
            _profile.Peaks is double[] peaks ? Figure.Of(MeanOf(SumsFrom(peaks))) : null,
            Figure.Of(Energy),
            _steady is null ? null : Frequency(_steady),
            failing
        );
    }

    protected override Trial CreateTrial()
    {
        LoadCarrier carrier = CreateCarrier();
        PeakFilter? filter = _peak is ScaledLoad peak ? new PeakFilter(peak.Network, peak.Demand, RunBudget) : null;
        int[] states = new int[_network.Components.Length];
        return (_, ref random, tally) =>
        {
            _table.DrawAll(states, ref random);
            if (filter?.Passes(states) == false)
            {
                Count(carrier, states, ref random, tally);
            }
        };
    }

    protected override bool Review(double? relativeError) =>
        relativeError is double most
        && MeanOf(_hoursFrom).IsWithin(most, isProbability: false)
        && Energy.IsWithin(most, isProbability: false);

    private static double[] SumsFrom(double[] weights)
    {
        double[] sums = [.. weights];
        for (int rank = sums.Length - 2; rank >= 0; rank--)
        {
            sums[rank] += sums[rank + 1];
        }

        return sums;
    }

    private static void AddTo(Span<double> tally, int cell, double value)
    {
        tally[cell] += value;
        tally[cell + 1] += value * value;
    }

    private static ScaledLoad? PeakOf(Network network, LoadProfile profile)
    {
        var factors = new LoadFactors(network, [profile.Loads[^1]], ProbedLoads.FinestFor(network, profile));
        return factors.Above[0].Numerator == 0 ? null : factors.At(factors.Above[0]);
    }

    private LoadCarrier CreateCarrier() =>
        _network.Demands.IsEmpty
            ? new FlowCarrier(_network, _profile.Loads, RunBudget)
            : new DemandCarrier(_network, _factors, RunBudget);

    private IEnumerable<double> LostCapacities(Component component)
    {
        double Lost(Component member, int state) =>
            Math.Max(0, Math.Min(Peak, member.TopCapacity) - member.Capacities[state]);

        return component.Kind == ComponentKind.Risk
            ? [Math.Min(Peak, component.Members.Sum(member => Lost(_network.Components[member], 0))), 0]
            : Enumerable.Range(0, component.StateCount).Select(state => Lost(component, state));
    }

    private void Count(LoadCarrier carrier, int[] states, ref Xoshiro random, Span<double> tally)
    {
        int peak = _hoursFrom.Length - 1;
        carrier.SetStates(states);
        if (!carrier.Fails(peak))
        {
            return;
        }

        int lowest = Bisection.First(0, peak, carrier, static (carrier, rank) => carrier.Fails(rank));
        double hours = _hoursFrom[lowest];
        (double[] Sums, double Hour) drawn = (_hoursFrom, hours * random.Uniform());
        int rank = Bisection.First(lowest, peak, drawn, static (drawn, rank) => drawn.Sums[rank + 1] <= drawn.Hour);
        AddTo(tally, EnergyCell, hours * carrier.Unserved(rank));
        AddTo(tally, FrequencyCell, (hours * WeightOf(states)) + _risesFrom[lowest]);
        tally[FirstRankCell + lowest]++;
    }

    private double WeightOf(int[] states)
    {
        double weight = 0;
        for (int component = 0; _steady is not null && component < states.Length; component++)
        {
            weight += _steady.Weights[_network.Offsets[component] + states[component]];
        }

        return weight;
    }

    // The range is that of a run as rare as one that has not been seen. The error allows for it.
    private Estimate FromCells(int cell, double least, double most)
    {
        double mean = Tally[cell] / Runs;
        return Estimate.FromMoments(
            Tally[cell],
            Tally[cell + 1],
            Runs,
            new Interval(Math.Min(mean, least), Math.Max(mean, most))
        );
    }

    private Figure Frequency(SteadyState steady)
    {
        double least = -_profile.Length * steady.Loss.MostOver(1.0 / Runs);
        double most = (_profile.Length * steady.Gain.MostOver(1.0 / Runs)) + _risesFrom.Max();
        var frequency = Figure.Of(FromCells(FrequencyCell, least, most));
        return frequency with { Value = Math.Max(0, frequency.Value) };
    }

    // The mean of a result that depends only on the lowest load at which a run fails.
    private Estimate MeanOf(double[] results)
    {
        double sum = 0;
        double squares = 0;
        for (int rank = 0; rank < results.Length; rank++)
        {
            sum += Tally[FirstRankCell + rank] * results[rank];
            squares += Tally[FirstRankCell + rank] * results[rank] * results[rank];
        }

        return Estimate.FromMoments(sum, squares, Runs, new Interval(0, results[0]));
    }
}
