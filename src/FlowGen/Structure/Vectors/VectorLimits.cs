using FlowGen.Execution;

namespace FlowGen.Structure;

/// <summary>The limits that keep a search for vectors from exploding.</summary>
internal static class VectorLimits
{
    public const string Advice = "Use the diagram method, which needs no vectors.";
    public const string PathStage = "Finding path vectors";
    public const string CutStage = "Finding cut vectors";
    public const int Cuts = 50_000;

    private const long Vectors = 5_000_000;
    private const long Candidates = 2_000_000_000;

    // A level's states are one array, in a list that may be twice as long.
    private const int States = int.MaxValue / 2;

    // A list takes up to twice its size while it grows, and is then copied.
    private const double BytesPerState = 3 * sizeof(int);

    public static void CheckVectors(this Budget budget, long count, int width)
    {
        if (count > Vectors || count * width > States)
        {
            throw budget.Exceeded(
                Invariant($"There are more vectors than the limit of {Math.Min(Vectors, States / width):N0}.")
            );
        }

        budget.CheckMemory(BytesPerState * count * width, "The vectors");
    }

    public static void CheckCandidates(this Budget budget, long count)
    {
        if (count > Candidates)
        {
            throw budget.Exceeded(
                Invariant($"The next level has {count:N0} candidate vectors, and the limit is {Candidates:N0}.")
            );
        }
    }
}
