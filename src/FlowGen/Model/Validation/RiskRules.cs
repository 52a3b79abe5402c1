namespace FlowGen.Model.Validation;

/// <summary>Rules about each risk's probability and members.</summary>
internal static class RiskRules
{
    public static void Check(Draft draft, Findings findings)
    {
        foreach (RiskDeclaration risk in draft.Risks)
        {
            CheckProbability(risk, findings);
            string subject = $"The risk {Text.Quote(risk.Name)}";
            if (risk.Members.Count == 0)
            {
                findings.Add(
                    ProblemKind.InvalidRisk,
                    risk,
                    DeclarationPart.Members,
                    $"{subject} needs at least one member."
                );
            }

            new MemberList(risk, DeclarationPart.Members, subject).Resolve(risk.Members, draft, findings);
        }
    }

    private static void CheckProbability(RiskDeclaration risk, Findings findings)
    {
        void Report(string fault) =>
            findings.Add(
                ProblemKind.InvalidProbabilities,
                risk,
                DeclarationPart.Probability,
                $"The risk {Text.Quote(risk.Name)} {fault}."
            );

        if (risk.MeanTimes is not null)
        {
            DeclarationPart? rival = risk.Probability is null ? null : DeclarationPart.Probability;
            MeanTimeRules.Check(risk.MeanTimes, risk.Name, risk, rival, findings);
        }
        else if (risk.Probability is not double probability)
        {
            Report("needs a probability, or an MTTF and an MTTR");
        }
        else if (probability is not (>= 0 and <= 1))
        {
            Report($"has the probability {Text.Number(probability)}; it must be between 0 and 1");
        }
    }
}
