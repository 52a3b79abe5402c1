namespace FlowGen.Execution;

/// <summary>Where a step's time limit comes from.</summary>
/// <param name="Limit">The limit that the caller gave for the whole work.</param>
/// <param name="EndsEarly">Whether the step's time is up before that limit is.</param>
internal sealed record TimeOrigin(TimeSpan Limit, bool EndsEarly);
