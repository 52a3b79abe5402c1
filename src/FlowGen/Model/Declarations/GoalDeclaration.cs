namespace FlowGen.Model;

/// <summary>What is asked of a network. It guides the build, and is no part of the network that is built.</summary>
internal abstract record GoalDeclaration : Declaration;

internal sealed record DesignDemandDeclaration(long Demand) : GoalDeclaration
{
    public override Call Spell() => new("DesignDemand", Call.Whole(Demand));
}

internal sealed record HeadroomDeclaration(double Factor) : GoalDeclaration
{
    public override Call Spell() => new("Headroom", Call.Literal(Factor));
}

internal sealed record RequirementDeclaration(long Demand, double Reliability) : GoalDeclaration
{
    /// <summary>
    /// Solves the valid network, which the model cannot, and gives null if it will do. The generator has none, since it
    /// judges within its own budgets.
    /// </summary>
    public Func<Network, Verdict?>? Judge { get; init; }

    public override Call Spell() => new("Requirement", Call.Whole(Demand), Call.Literal(Reliability));
}

/// <summary>Why a requirement is not known to be met.</summary>
internal sealed record Verdict(ProblemKind Kind, string Message);
