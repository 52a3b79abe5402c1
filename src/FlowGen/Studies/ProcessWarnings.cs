using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Studies;

/// <summary>What a study over time should say first: that probabilities and processes tell different stories.</summary>
internal static class ProcessWarnings
{
    private const int MostNamed = 3;
    private const double TimeShare = 0.1;

    /// <summary>A sentence for each of the first few components, and one for the number of the others.</summary>
    public static List<string> Find(Network network, AnalysisOptions options, Action<string> note)
    {
        AnalysisOptions brief = OptionalPart.Briefly(new Budget(options), TimeShare);
        SteadyStateMismatch[] mismatches = OptionalPart.Try(
            () => network.SteadyStateMismatches(brief).ToArray(),
            "check of the steady states",
            note
        ) ?? [];

        List<string> warnings = [.. mismatches.Take(MostNamed).Select(mismatch => mismatch.ToString())];
        if (mismatches.Length > MostNamed)
        {
            string others = Text.Count(mismatches.Length - MostNamed, "more component");
            warnings.Add($"The probabilities of {others} are far from the steady state too.");
        }

        return warnings;
    }
}
