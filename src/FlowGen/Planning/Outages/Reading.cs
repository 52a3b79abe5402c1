namespace FlowGen.Planning;

/// <summary>What is known at one demand. The frequency is 0 if it was not asked for.</summary>
internal readonly record struct Reading(Figure Failing, Figure Working, Figure Frequency)
{
    public static Reading Works => Exactly(failing: 0, working: 1, frequency: 0);

    public static Reading Fails => Exactly(failing: 1, working: 0, frequency: 0);

    public static Reading Exactly(double failing, double working, double frequency) =>
        new(new Figure(Math.Min(1, failing)), new Figure(Math.Min(1, working)), new Figure(Math.Max(0, frequency)));
}
