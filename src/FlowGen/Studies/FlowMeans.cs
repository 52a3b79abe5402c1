using FlowGen.Execution;

namespace FlowGen.Studies;

/// <summary>A demand in a caller's own units, which may lie between two whole flows.</summary>
/// <param name="Amount">The demand.</param>
/// <param name="Flow">The least flow that meets it.</param>
/// <param name="Unit">What a flow of 1 is in those units.</param>
internal readonly record struct ScaledDemand(decimal Amount, long Flow, decimal Unit);

/// <summary>The expected flow and the expected unserved demand, in the units of the demand.</summary>
internal sealed record FlowMeans(double Flow, double Unserved)
{
    public static FlowMeans Of(FlowDistribution distribution, ScaledDemand demand)
    {
        double unit = (double)demand.Unit;
        double unservedOfWholeFlow = distribution.ExpectedUnservedDemand(demand.Flow) * unit;

        // Rounding the demand up adds the same amount to the shortfall of every failing state.
        double roundedUpBy = (double)((demand.Flow * demand.Unit) - demand.Amount);
        double unserved = unservedOfWholeFlow - (roundedUpBy * distribution.Unreliability(demand.Flow));
        return new FlowMeans(distribution.ExpectedFlow * unit, unserved);
    }

    /// <summary>Null, with a note, if the flow's distribution is not quickly found.</summary>
    public static FlowMeans? TryFind(Network network, ScaledDemand demand, AnalysisOptions options, Action<string> note)
    {
        AnalysisOptions brief = OptionalPart.Briefly(new Budget(options), fraction: 1);
        return OptionalPart.Try(() => Of(network.FlowDistribution(brief), demand), "expected flow", note);
    }
}
