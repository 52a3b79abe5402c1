namespace FlowGen;

/// <summary>What validation can find. Each value is the number of its diagnostic id.</summary>
public enum ProblemKind
{
    /// <summary>There is neither a source nor a supply, or neither a sink nor a demand.</summary>
    MissingTerminal = 2,

    /// <summary>No link touches the source or the sink.</summary>
    UnknownTerminal = 3,

    /// <summary>The source is the sink.</summary>
    SourceIsSink = 4,

    /// <summary>No path leads from the source to a sink.</summary>
    UnreachableSink = 5,

    /// <summary>A name is used twice.</summary>
    RepeatedName = 6,

    /// <summary>Probabilities are negative, not numbers, or don't sum to 1.</summary>
    InvalidProbabilities = 7,

    /// <summary>Capacities are negative, not increasing, too many, too few or too large.</summary>
    InvalidCapacities = 8,

    /// <summary>No link touches a node that a failure, supply or demand names.</summary>
    UnknownNode = 9,

    /// <summary>A cut, risk or process names a component that is not declared.</summary>
    UnknownComponent = 10,

    /// <summary>A cut contains another.</summary>
    CutNotMinimal = 11,

    /// <summary>Links stand beside cuts, or the terminals are given in two ways.</summary>
    MixedForms = 12,

    /// <summary>A name, a cut or the whole network is empty.</summary>
    Incomplete = 14,

    /// <summary>A demand is not positive.</summary>
    InvalidDemand = 15,

    /// <summary>A process's rates or shape don't fit.</summary>
    InvalidProcess = 16,

    /// <summary>
    /// Mean times are incomplete or not positive, or stand beside probabilities, a process or more states.
    /// </summary>
    InvalidMeanTimes = 18,

    /// <summary>A count is below 1 or past its limit.</summary>
    InvalidCount = 19,

    /// <summary>A risk has no members, or is itself listed as a member.</summary>
    InvalidRisk = 20,

    /// <summary>A required reliability is no probability, or a headroom is below 1 or has no design demand.</summary>
    InvalidGoal = 21,

    /// <summary>The network is less reliable than a requirement asks.</summary>
    RequirementNotMet = 22,

    /// <summary>
    /// A subnetwork is no network with a source and one sink, or the subnetworks are past their limit.
    /// </summary>
    InvalidSubnetwork = 23,

    /// <summary>A type is a subnetwork of itself, perhaps through others.</summary>
    SubnetworkCycle = 24,

    /// <summary>An attribute has an argument whose value is not known when the generator runs.</summary>
    UnreadableArgument = 25,

    /// <summary>A link joins a node to itself.</summary>
    SelfLoop = 101,

    /// <summary>Flow cannot pass through a node.</summary>
    DeadEnd = 102,

    /// <summary>A component can never carry flow, or a demand never receive any.</summary>
    NeverCarriesFlow = 103,

    /// <summary>The bounds that were found cannot tell whether a requirement is met.</summary>
    RequirementUndecided = 106,
}
