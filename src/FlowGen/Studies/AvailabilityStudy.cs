using System.Collections.Immutable;
using FlowGen.Solving;
using FlowGen.Studies;

namespace FlowGen;

/// <summary>A network's availability over time: simulated, bounded from below, and exact at each instant.</summary>
public sealed class AvailabilityStudy
{
    internal AvailabilityStudy(IEnumerable<AvailabilityRow> rows, bool hasSimulatedMinima, IEnumerable<string> notes)
    {
        Rows = [.. rows];
        HasSimulatedMinima = hasSimulatedMinima;
        Notes = [.. notes];
    }

    /// <summary>A row for each time and, within it, each demand, both ascending.</summary>
    public ImmutableArray<AvailabilityRow> Rows { get; }

    /// <summary>Whether the bounds come from simulated minima of the components, and so are estimates too.</summary>
    public bool HasSimulatedMinima { get; }

    /// <summary>What was left out and why, and what could mislead.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>
    /// Gathers what can be had within one time limit. A part that passes a limit is left out with a note, as long as
    /// there is another to give.
    /// </summary>
    /// <param name="network">The network. Every component with more than one state needs a process.</param>
    /// <param name="times">The ends of the intervals, which all start at 0.</param>
    /// <param name="demands">The demands, which need not be levels; null for all levels.</param>
    /// <param name="simulate">Whether to simulate. Otherwise all holding times must be exponential.</param>
    /// <param name="options">Limits, threads, progress, cancellation and sampling.</param>
    /// <exception cref="LimitExceededException">No part could finish within the limits.</exception>
    public static AvailabilityStudy Run(
        Network network,
        IEnumerable<double> times,
        IEnumerable<long>? demands = null,
        bool simulate = true,
        AnalysisOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(network);
        ArgumentNullException.ThrowIfNull(times);
        AvailabilitySampling sampling = simulate ? AvailabilitySampling.Flow : AvailabilitySampling.None;
        return new AvailabilityGatherer(network, times, demands, sampling, options).Gather();
    }

    /// <summary>A line for each row, and the notes.</summary>
    public override string ToString() => Lines.Of([.. Rows, .. Notes]);
}
