using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>A demand in a caller's own units, which may lie between two whole flows.</summary>
/// <param name="Amount">The demand.</param>
/// <param name="Flow">The least flow that meets it.</param>
/// <param name="Unit">What a flow of 1 is in those units.</param>
internal readonly record struct ScaledDemand(decimal Amount, long Flow, decimal Unit)
{
    /// <summary>What rounding it up to a flow adds to the shortfall of every failing state.</summary>
    public double RoundedUpBy => (double)((Flow * Unit) - Amount);
}

/// <summary>The expected flow and the expected unserved demand, in the units of the demand.</summary>
internal sealed record FlowMeans(double Flow, double Unserved)
{
    public static FlowMeans Of(FlowDistribution distribution, ScaledDemand demand)
    {
        double unit = (double)demand.Unit;
        double unservedOfWholeFlow = distribution.ExpectedUnservedDemand(demand.Flow) * unit;

        double unserved = unservedOfWholeFlow - (demand.RoundedUpBy * distribution.Unreliability(demand.Flow));
        return new FlowMeans(distribution.ExpectedFlow * unit, unserved);
    }

    /// <summary>Guaranteed bounds on the expected unserved demand; null, with a note, if there are none.</summary>
    public static Interval? TryBoundUnserved(
        Network network,
        ScaledDemand demand,
        LevelResult level,
        AnalysisOptions options,
        Action<string> note
    )
    {
        // An importance that had to be sampled has shown that the guided sweep cannot help.
        if (level is { Estimate: not null, UnreliabilityBounds: null })
        {
            return null;
        }

        AnalysisOptions brief = OptionalPart.Briefly(new Budget(options), fraction: 1) with { StateLimit = null };
        if (
            OptionalPart.Try<Interval?>(
                () => network.UnservedDemandBounds(demand.Flow, brief),
                "expected unserved demand",
                note
            )
            is not Interval whole
        )
        {
            return null;
        }

        double unit = (double)demand.Unit;
        Interval failing = level.UnreliabilityBounds ?? new Interval(level.Unreliability, level.Unreliability);
        return new Interval(
            Math.Max(0, (unit * whole.Low) - (demand.RoundedUpBy * failing.High)),
            (unit * whole.High) - (demand.RoundedUpBy * failing.Low)
        );
    }

    /// <summary>Null, with a note, if the flow's distribution is not quickly found.</summary>
    public static FlowMeans? TryFind(Network network, ScaledDemand demand, AnalysisOptions options, Action<string> note)
    {
        AnalysisOptions brief = OptionalPart.Briefly(new Budget(options), fraction: 1);
        return OptionalPart.Try(() => Of(network.FlowDistribution(brief), demand), "expected flow", note);
    }
}
