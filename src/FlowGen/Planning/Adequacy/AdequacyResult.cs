using System.Collections.Immutable;
using FlowGen.Model;
using FlowGen.Solving;

namespace FlowGen;

/// <summary>How well a network carries a series of hourly loads. The indices are sums over the whole series.</summary>
public sealed class AdequacyResult
{
    internal AdequacyResult() { }

    /// <summary>The length of the series.</summary>
    public int Hours => HourlyUnreliability.Length;

    /// <summary>The expected hours in which load is lost.</summary>
    public Figure Lolh { get; internal init; }

    /// <summary>The expected days whose peak is not carried; null unless the hours make whole days.</summary>
    public Figure? Lole { get; internal init; }

    /// <summary>The expected unserved energy, in the unit of the loads times hours.</summary>
    public Figure Eens { get; internal init; }

    /// <summary>
    /// The expected number of times that load begins to be lost; null if a component that can fail has neither mean
    /// times nor a process.
    /// </summary>
    public Figure? Lolf { get; internal set; }

    /// <summary>The share of the series' energy that is expected to go unserved.</summary>
    public Figure UnservedShare { get; internal init; }

    /// <summary>For each hour, the probability that its load is not carried.</summary>
    public ImmutableArray<Figure> HourlyUnreliability { get; internal init; }

    /// <summary>Whether every value is exact up to rounding.</summary>
    public bool IsExact => Lolh.IsExact && Eens.IsExact && Lolf?.IsExact != false;

    /// <summary>Why the values are not exact, if they are not.</summary>
    public string? Note { get; internal set; }

    /// <summary>A line for each index, and the note.</summary>
    public override string ToString() =>
        Lines.Of([
            $"LOLH {Lolh} h in {Text.Count(Hours, "hour")}",
            Lole is null ? null : $"LOLE {Lole} d",
            $"EENS {Eens}",
            $"unserved share {UnservedShare}",
            Lolf is null ? null : $"LOLF {Lolf}",
            Note,
        ]);

    /// <summary>The same with the energy in another unit.</summary>
    internal AdequacyResult WithEnergyTimes(double factor) =>
        new()
        {
            Lolh = Lolh,
            Lole = Lole,
            Eens = Eens.Times(factor),
            Lolf = Lolf,
            UnservedShare = UnservedShare,
            HourlyUnreliability = HourlyUnreliability,
            Note = Note,
        };
}
