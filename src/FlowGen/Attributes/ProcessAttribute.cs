namespace FlowGen;

/// <summary>Declares how components change state over time. See <see cref="ComponentProcess"/>.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, AllowMultiple = true, Inherited = false)]
public sealed class ProcessAttribute : Attribute
{
    /// <summary>Declares the process of every component that has none of its own.</summary>
    /// <param name="kind">Which transitions there are.</param>
    /// <param name="rates">The rates, laid out as <see cref="ComponentProcess.Rates"/> describes.</param>
    public ProcessAttribute(ProcessKind kind, params double[] rates)
    {
        Kind = kind;
        Rates = rates;
    }

    /// <summary>Declares the process of one component.</summary>
    /// <param name="component">The component's name.</param>
    /// <param name="kind">Which transitions there are.</param>
    /// <param name="rates">The rates, laid out as <see cref="ComponentProcess.Rates"/> describes.</param>
    public ProcessAttribute(string component, ProcessKind kind, params double[] rates)
        : this(kind, rates) => Component = component;

    /// <summary>The component's name, or null for all that have no process of their own.</summary>
    public string? Component { get; }

    /// <summary>Which transitions there are.</summary>
    public ProcessKind Kind { get; }

    /// <summary>The rates, laid out as <see cref="ComponentProcess.Rates"/> describes.</summary>
    public double[] Rates { get; }

    /// <summary>The law of the time spent in a state.</summary>
    public HoldingTime Holding { get; set; }

    /// <summary>The shape of a Weibull or gamma holding time.</summary>
    public double Shape { get; set; } = 1;
}
