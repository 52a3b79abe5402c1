namespace FlowGen;

/// <summary>An argument of a declaration.</summary>
public enum DeclarationPart
{
    /// <summary>The declaration as a whole.</summary>
    Whole,

    /// <summary>A component's name.</summary>
    Name,

    /// <summary>A link's first node.</summary>
    From,

    /// <summary>A link's second node.</summary>
    To,

    /// <summary>The node of a terminal, supply or demand.</summary>
    Node,

    /// <summary>The probabilities.</summary>
    Probabilities,

    /// <summary>The capacities.</summary>
    Capacities,

    /// <summary>A demand's amount.</summary>
    Amount,

    /// <summary>A cut's components.</summary>
    Names,

    /// <summary>The component of a process.</summary>
    Component,

    /// <summary>A process's rates.</summary>
    Rates,

    /// <summary>The shape of a process's holding times.</summary>
    Shape,

    /// <summary>A risk's probability.</summary>
    Probability,

    /// <summary>A risk's members.</summary>
    Members,

    /// <summary>The nodes of several sinks.</summary>
    Nodes,

    /// <summary>The mean time to failure.</summary>
    Mttf,

    /// <summary>The mean time to repair.</summary>
    Mttr,

    /// <summary>The number of copies.</summary>
    Count,

    /// <summary>The demand of a requirement.</summary>
    Demand,

    /// <summary>The reliability that is required.</summary>
    Reliability,

    /// <summary>The type or network that a subnetwork puts in.</summary>
    Network,
}
