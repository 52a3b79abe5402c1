using System.Collections.Immutable;

namespace FlowGen.Model.Validation;

/// <summary>The one validation behind attributes, the builder and files.</summary>
internal static class NetworkValidator
{
    public static ImmutableArray<NetworkProblem> Validate(Draft draft)
    {
        var findings = new Findings();
        ComponentRules.Check(draft, findings);
        ProcessRules.Check(draft, findings);

        Declaration? graphPart = draft.Components.FirstOrDefault(component =>
            component.Kind != ComponentKind.CutMember
        );
        Declaration? cutPart = (Declaration?)draft.Cuts.FirstOrDefault()
            ?? draft.Components.FirstOrDefault(component => component.Kind == ComponentKind.CutMember);
        if (graphPart is not null)
        {
            GraphRules.Check(draft, findings);
            if (cutPart is not null)
            {
                findings.Add(
                    ProblemKind.MixedForms,
                    cutPart,
                    DeclarationPart.Whole,
                    "A network is given either by links or by components and cuts, not by both."
                );
            }
        }
        else if (cutPart is not null)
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

        return findings.Problems.OrderBy(problem => problem.Declaration ?? -1).ToImmutableArray();
    }
}
