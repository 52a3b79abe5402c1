namespace FlowGen.Model.Validation;

/// <summary>Rules about the mean times of a component or a risk.</summary>
internal static class MeanTimeRules
{
    // Their reciprocals are rates, which have the same limit.
    private const double Shortest = 1e-100;
    private const double Longest = 1e100;

    /// <summary>Checks mean times, and that the declaration has no probabilities in <paramref name="rival"/>.</summary>
    public static void Check(MeanTimes times, string name, Declaration at, DeclarationPart? rival, Findings findings)
    {
        void Report(DeclarationPart part, string fault) =>
            findings.Add(ProblemKind.InvalidMeanTimes, at, part, $"{Text.Quote(name)} {fault}.");

        void CheckTime(double? time, DeclarationPart part, string word)
        {
            if (time is double hours and not (>= Shortest and <= Longest))
            {
                Report(
                    part,
                    $"has an {word} of {Text.Number(hours)}; mean times are positive, from 1e-100 to 1e100 hours"
                );
            }
        }

        if (rival is DeclarationPart probabilities)
        {
            Report(probabilities, "has both probabilities and mean times, which could disagree. Keep one of the two");
        }
        else if (times.Mttr is null)
        {
            Report(DeclarationPart.Mttf, "has an MTTF but no MTTR; it needs both");
        }
        else if (times.Mttf is null)
        {
            Report(DeclarationPart.Mttr, "has an MTTR but no MTTF; it needs both");
        }

        CheckTime(times.Mttf, DeclarationPart.Mttf, "MTTF");
        CheckTime(times.Mttr, DeclarationPart.Mttr, "MTTR");
    }
}
