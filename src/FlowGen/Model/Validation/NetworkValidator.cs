using System.Collections.Immutable;

namespace FlowGen.Model.Validation;

/// <summary>The one validation behind attributes, the builder and files.</summary>
internal static class NetworkValidator
{
    public static ImmutableArray<NetworkProblem> Validate(Draft draft, CancellationToken cancellationToken)
    {
        var findings = new Findings(cancellationToken);
        Action<Draft, Findings>[] rules =
        [
            ComponentRules.Check,
            CountRules.Check,
            RiskRules.Check,
            ProcessRules.Check,
            GoalRules.Check,
            CheckStructure,
        ];
        foreach (Action<Draft, Findings> check in rules)
        {
            check(draft, findings);
            findings.ThrowIfCancelled();
        }

        return findings.Problems.OrderBy(problem => problem.Declaration ?? -1).ToImmutableArray();
    }

    private static void CheckStructure(Draft draft, Findings findings)
    {
        bool isGraph = draft.Declared.Any(component => component.Kind != ComponentKind.CutMember);
        Declaration? ofCutSystem = draft.Cuts.FirstOrDefault();
        ofCutSystem ??= draft.Declared.FirstOrDefault(component => component.Kind == ComponentKind.CutMember);
        if (isGraph)
        {
            new GraphRules(draft, findings).Check();
            if (ofCutSystem is not null)
            {
                findings.Add(
                    ProblemKind.MixedForms,
                    ofCutSystem,
                    DeclarationPart.Whole,
                    "A network is given either by links or by components and cuts, not by both."
                );
            }
        }
        else if (ofCutSystem is not null)
        {
            CutRules.Check(draft, findings);
        }
        else
        {
            findings.Add(
                ProblemKind.Incomplete,
                null,
                DeclarationPart.Whole,
                "The network is empty. Declare its links, or its components and cuts."
            );
        }
    }
}
