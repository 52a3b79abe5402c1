namespace FlowGen.Model;

/// <summary>
/// The mean times to failure and to repair, in hours. They stand for both the probabilities and the process of a
/// component with two states. Validation sees to it that neither is missing.
/// </summary>
internal sealed record MeanTimes(double? Mttf, double? Mttr)
{
    public const int StateCount = 2;

    private double Up => Mttf.GetValueOrDefault();

    private double Down => Mttr.GetValueOrDefault();

    /// <summary>Null if neither is given.</summary>
    public static MeanTimes? Of(double? mttf, double? mttr) => mttf is null && mttr is null ? null : new(mttf, mttr);

    public static (string Name, string? Value)[] Spell(MeanTimes? times) =>
        [(nameof(Mttf), Call.Literal(times?.Mttf)), (nameof(Mttr), Call.Literal(times?.Mttr))];

    public double[] ToProbabilities() => [Down / (Up + Down), Up / (Up + Down)];

    public ComponentProcess ToProcess() => ComponentProcess.Cycle(1 / Down, 1 / Up);
}
