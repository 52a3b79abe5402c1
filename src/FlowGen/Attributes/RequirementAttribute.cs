namespace FlowGen;

/// <summary>Makes the build fail unless the network meets a demand reliably enough.</summary>
/// <param name="demand">The flow asked for.</param>
/// <param name="reliability">The least P(flow ≥ demand) that will do.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class RequirementAttribute(long demand, double reliability) : Attribute
{
    /// <summary>The flow asked for.</summary>
    public long Demand { get; } = demand;

    /// <summary>The least P(flow ≥ demand) that will do.</summary>
    public double Reliability { get; } = reliability;
}
