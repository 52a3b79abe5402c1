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
    public override Call Spell() => new("Requirement", Call.Whole(Demand), Call.Literal(Reliability));
}
