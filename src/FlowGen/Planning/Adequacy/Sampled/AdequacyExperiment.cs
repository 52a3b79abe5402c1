using FlowGen.Execution;
using FlowGen.Simulation;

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
        _hoursFrom = SumsFrom(profile.Hours);
        _risesFrom = SumsFrom(profile.Rises);
    }

    private Estimate Energy => FromCells(EnergyCell, new Interval(0, _profile.Length * (double)_profile.Loads[^1]));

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
            _steady is null ? null : Frequency(_steady.Margin.Weights),
            failing
        );
    }

    protected override Trial CreateTrial()
    {
        LoadCarrier carrier = _network.Demands.IsEmpty
            ? new FlowCarrier(_network, _profile.Loads, RunBudget)
            : new DemandCarrier(_network, _factors, RunBudget);
        int[] states = new int[_network.Components.Length];
        return (_, ref random, tally) => RunOnce(carrier, states, ref random, tally);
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

    private void RunOnce(LoadCarrier carrier, int[] states, ref Xoshiro random, Span<double> tally)
    {
        int peak = _hoursFrom.Length - 1;
        _table.DrawAll(states, ref random);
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
            weight += _steady.WeightAt(_network.Offsets[component] + states[component]);
        }

        return weight;
    }

    private Estimate FromCells(int cell, Interval range) =>
        Estimate.FromMoments(Tally[cell], Tally[cell + 1], Runs, range);

    private Figure Frequency(Interval weights)
    {
        var range = new Interval(_profile.Length * weights.Low, (_profile.Length * weights.High) + _risesFrom.Max());
        var frequency = Figure.Of(FromCells(FrequencyCell, range));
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
