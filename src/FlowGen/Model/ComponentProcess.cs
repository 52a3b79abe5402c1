using System.Collections.Immutable;

namespace FlowGen;

/// <summary>Which transitions a <see cref="ComponentProcess"/> has.</summary>
public enum ProcessKind
{
    /// <summary>Down one state at a time, and repaired from the lowest to the top.</summary>
    Cycle,

    /// <summary>Down one state at a time, without repair.</summary>
    Decay,

    /// <summary>Any transitions, given as a matrix of rates.</summary>
    Markov,
}

/// <summary>The law of the time spent in a state. Its mean is always one over the rate of leaving the state.</summary>
public enum HoldingTime
{
    /// <summary>Memoryless, which allows exact results.</summary>
    Exponential,

    /// <summary>Weibull with a given shape. For simulation only.</summary>
    Weibull,

    /// <summary>Gamma with a given shape. For simulation only.</summary>
    Gamma,
}

/// <summary>How a component changes state over time. It starts in its top state.</summary>
/// <remarks>The rates are checked against the component when the network is built.</remarks>
public sealed class ComponentProcess
{
    /// <summary>Describes a process.</summary>
    /// <param name="kind">Which transitions there are.</param>
    /// <param name="rates">The rates, laid out as <see cref="Rates"/> describes.</param>
    /// <param name="holding">The law of the time spent in a state.</param>
    /// <param name="shape">The shape of a Weibull or gamma holding time.</param>
    public ComponentProcess(
        ProcessKind kind,
        IEnumerable<double> rates,
        HoldingTime holding = HoldingTime.Exponential,
        double shape = 1
    )
    {
        ArgumentNullException.ThrowIfNull(rates);
        Kind = kind;
        Rates = rates.ToImmutableArray();
        Holding = holding;
        Shape = shape;
    }

    /// <summary>Which transitions there are.</summary>
    public ProcessKind Kind { get; }

    /// <summary>
    /// For a cycle, the rate of leaving each of the states 0..k, so the repair rate comes first. For decay, that of
    /// leaving the states 1..k. A single rate serves all states. For a Markov process, the matrix row by row, from the
    /// row's state to the column's, with 0 or minus the row's sum on the diagonal.
    /// </summary>
    public ImmutableArray<double> Rates { get; }

    /// <summary>The law of the time spent in a state.</summary>
    public HoldingTime Holding { get; }

    /// <summary>The shape of a Weibull or gamma holding time.</summary>
    public double Shape { get; }

    /// <summary>Down one state at a time, and repaired from the lowest to the top.</summary>
    /// <param name="rates">One rate for all states, or the rate of leaving each of the states 0..k.</param>
    public static ComponentProcess Cycle(params double[] rates) => new(ProcessKind.Cycle, rates);

    /// <summary>Down one state at a time, without repair.</summary>
    /// <param name="rates">One rate for all states, or the rate of leaving each of the states 1..k.</param>
    public static ComponentProcess Decay(params double[] rates) => new(ProcessKind.Decay, rates);

    /// <summary>Any continuous-time Markov chain on the component's states.</summary>
    /// <param name="rates">The rate from the row's state to the column's.</param>
    public static ComponentProcess Markov(double[,] rates)
    {
        ArgumentNullException.ThrowIfNull(rates);
        return rates.GetLength(0) == rates.GetLength(1)
            ? new(ProcessKind.Markov, rates.Cast<double>())
            : throw new ArgumentException("A rate matrix must be square.", nameof(rates));
    }

    /// <summary>The same transitions and mean times, with another law of the time spent in a state.</summary>
    /// <param name="holding">The law.</param>
    /// <param name="shape">Its shape. Above 1 models wear, and 1 is exponential.</param>
    public ComponentProcess WithHolding(HoldingTime holding, double shape) => new(Kind, Rates, holding, shape);

    internal double Rate(int from, int to, int stateCount) =>
        Kind switch
        {
            _ when from == to => 0,
            ProcessKind.Markov => Rates[(from * stateCount) + to],
            ProcessKind.Cycle when to == (from + stateCount - 1) % stateCount => Rates[Rates.Length == 1 ? 0 : from],
            ProcessKind.Decay when to == from - 1 => Rates[Rates.Length == 1 ? 0 : to],
            _ => 0,
        };
}
