using System.Collections.Immutable;

namespace FlowGen.Model.Validation;

/// <summary>The one validation behind attributes, the builder and files.</summary>
internal static class NetworkValidator
{
    public static ImmutableArray<NetworkProblem> Validate(Draft draft, CancellationToken cancellationToken)
    {
        var findings = new Findings(draft, cancellationToken);
        ReportUnread(draft, findings);
        bool isComplete = SubnetworkRules.Check(draft, findings) && draft.Unread.Length == 0;

        // With declarations missing, the rules that relate them to each other would only report what follows from that.
        List<Action<Draft, Findings>> rules = [ComponentRules.Check, CountRules.Check, GoalRules.Check];
        if (isComplete)
        {
            rules.AddRange([RiskRules.Check, ProcessRules.Check, CheckStructure]);
        }

        foreach (Action<Draft, Findings> check in rules)
        {
            check(draft, findings);
            findings.ThrowIfCancelled();
        }

        return InOrder(findings.Problems);
    }

    public static ImmutableArray<NetworkProblem> InOrder(IEnumerable<NetworkProblem> problems) =>
        problems.OrderBy(problem => problem.Declaration ?? -1).ToImmutableArray();

    private static void ReportUnread(Draft draft, Findings findings)
    {
        const string Message =
            "FlowGen cannot read this attribute's arguments. They must be constants that exist before any code is "
            + "generated, which another network's MaxFlow does not. Declare a constant of your own.";

        foreach (UnreadDeclaration unread in draft.Unread)
        {
            findings.Add(ProblemKind.UnreadableArgument, unread, DeclarationPart.Whole, Message);
        }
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
