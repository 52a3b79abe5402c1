namespace FlowGen.Model.Validation;

/// <summary>Rules for the components that a cut or a risk lists.</summary>
/// <param name="owner">The cut or risk.</param>
/// <param name="part">The argument that holds the list.</param>
/// <param name="subject">What messages call the owner.</param>
internal sealed class MemberList(Declaration owner, DeclarationPart part, string subject)
{
    /// <summary>The components that the names stand for. Each must be known, be listed once, and be no risk.</summary>
    public HashSet<int> Resolve(EquatableArray<string> names, Draft draft, Findings findings)
    {
        HashSet<int> members = [];
        for (int element = 0; element < names.Count; element++)
        {
            string name = names[element];
            int[] found = owner is RiskDeclaration ? draft.FindMembers(name) : draft.Find(name);
            if (found.Length == 0)
            {
                findings.AddUnknownComponent(name, owner, part, element);
            }
            else if (draft.Components[found[0]].Kind == ComponentKind.Risk)
            {
                string fault = $"{subject} names the risk {Text.Quote(name)}, but a risk can't be a member.";
                string message = $"{fault} Name the components that it takes down.";
                findings.Add(ProblemKind.InvalidRisk, owner, part, message, element);
            }
            else if (Array.FindAll(found, members.Contains) is { Length: > 0 } repeated)
            {
                string message = $"{subject} names {Text.Quote(draft.Components[repeated[0]].Name)} twice.";
                findings.Add(ProblemKind.RepeatedName, owner, part, message, element);
            }
            else
            {
                members.UnionWith(found);
            }
        }

        return members;
    }
}
