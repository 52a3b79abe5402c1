namespace FlowGen;

/// <summary>How far an analysis has come.</summary>
/// <param name="Stage">What it is doing, in a few words.</param>
/// <param name="Fraction">The part of the stage that is done, from 0 to 1; null if its size is unknown.</param>
public readonly record struct AnalysisProgress(string Stage, double? Fraction);
