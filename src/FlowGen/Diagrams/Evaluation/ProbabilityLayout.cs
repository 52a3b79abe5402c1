using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// All that an evaluator needs of its network while the arguments are right. A generated class builds the network
/// itself only to name what is wrong, or when it is asked for.
/// </summary>
/// <param name="offsets">Each component's offset in a vector of probabilities, and then that vector's length.</param>
/// <param name="declared">The declared probabilities.</param>
internal abstract class ProbabilityLayout(int[] offsets, double[] declared)
{
    public readonly int[] Offsets = offsets;
    public readonly double[] Declared = declared;

    public abstract Network Network { get; }

    public int Length => Declared.Length;

    public static ProbabilityLayout Of(Network network) => new Built(network);

    public void Check(ReadOnlySpan<double> probabilities)
    {
        if (probabilities.Length != Declared.Length || Arguments.FindInvalid(Offsets, probabilities) >= 0)
        {
            Explain(probabilities);
        }
    }

    /// <summary>Turns P(X ≥ j) for j = 1..k of each component into the probabilities of its states.</summary>
    public void ToProbabilities(ReadOnlySpan<double> availabilities, Span<double> probabilities)
    {
        bool hasLength = availabilities.Length == Length - (Offsets.Length - 1);
        if (!hasLength || Arguments.TakeDifferences(Offsets, availabilities, probabilities) >= 0)
        {
            Arguments.ToProbabilities(Network, availabilities, probabilities);
        }
    }

    /// <summary>The number of scenarios in a batch, which must hold whole ones.</summary>
    public int CountScenarios(ReadOnlySpan<double> scenarios)
    {
        (int count, int rest) = Math.DivRem(scenarios.Length, Length);
        if (rest != 0)
        {
            Explain(scenarios[^rest..]);
        }

        return count;
    }

    private void Explain(ReadOnlySpan<double> probabilities) => Arguments.CheckProbabilities(Network, probabilities);

    private sealed class Built(Network network) : ProbabilityLayout(network.Offsets, [.. network.Probabilities])
    {
        public override Network Network => network;
    }
}
