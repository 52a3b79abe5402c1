namespace FlowGen.Model.Validation;

/// <summary>Rules about the design demand, its headroom, and requirements.</summary>
internal static class GoalRules
{
    public static void Check(Draft draft, Findings findings)
    {
        foreach (DesignDemandDeclaration design in draft.Goals.OfType<DesignDemandDeclaration>())
        {
            CheckDemand(design.Demand, "design demand", design, findings);
        }

        foreach (HeadroomDeclaration headroom in draft.Goals.OfType<HeadroomDeclaration>())
        {
            CheckHeadroom(headroom, draft, findings);
        }

        foreach (RequirementDeclaration requirement in draft.Goals.OfType<RequirementDeclaration>())
        {
            CheckDemand(requirement.Demand, "demand of a requirement", requirement, findings);
            if (requirement.Reliability is not (>= 0 and <= 1))
            {
                string given = Text.Number(requirement.Reliability);
                string message = $"The required reliability is {given}; it must be between 0 and 1.";
                findings.Add(ProblemKind.InvalidGoal, requirement, DeclarationPart.Reliability, message);
            }
        }
    }

    /// <summary>The requirements that a valid network is not known to meet.</summary>
    public static IEnumerable<NetworkProblem> Judge(Draft draft, Network network)
    {
        foreach (RequirementDeclaration requirement in draft.Goals.OfType<RequirementDeclaration>())
        {
            if (requirement.Judge?.Invoke(network) is Verdict verdict)
            {
                yield return new NetworkProblem(
                    verdict.Kind,
                    verdict.Message,
                    requirement.Position,
                    DeclarationPart.Reliability,
                    element: null
                );
            }
        }
    }

    private static void CheckDemand(long demand, string subject, Declaration at, Findings findings)
    {
        if (demand <= 0)
        {
            string message = Invariant($"The {subject} must be positive, not {demand}.");
            findings.Add(ProblemKind.InvalidDemand, at, DeclarationPart.Demand, message);
        }
    }

    private static void CheckHeadroom(HeadroomDeclaration headroom, Draft draft, Findings findings)
    {
        void Report(string message) => findings.Add(ProblemKind.InvalidGoal, headroom, DeclarationPart.Whole, message);

        if (headroom.Factor is not (>= 1 and <= double.MaxValue))
        {
            Report($"The headroom is {Text.Number(headroom.Factor)}; it must be a finite factor of at least 1.");
        }
        else if (!draft.Goals.OfType<DesignDemandDeclaration>().Any())
        {
            Report("Headroom is for the bounds at a design demand. Set DesignDemand too.");
        }
    }
}
