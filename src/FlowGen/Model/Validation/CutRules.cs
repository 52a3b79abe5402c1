namespace FlowGen.Model.Validation;

/// <summary>Rules for a network given by its cuts.</summary>
internal static class CutRules
{
    public static void Check(Draft draft, Findings findings)
    {
        foreach (Declaration terminal in draft.Terminals.Concat<Declaration>(draft.Demands))
        {
            findings.Add(
                ProblemKind.MixedForms,
                terminal,
                DeclarationPart.Node,
                "A cut system has no nodes, so it takes no source, sink or demand."
            );
        }

        if (draft.Cuts.Length == 0)
        {
            findings.Add(ProblemKind.Incomplete, null, DeclarationPart.Whole, "The components need at least one cut.");
            return;
        }

        HashSet<int>[] members = Array.ConvertAll(draft.Cuts, cut => Resolve(cut, draft, findings));
        List<(int Component, int Cut)> memberships = [];
        for (int cut = 0; cut < members.Length; cut++)
        {
            memberships.AddRange(members[cut].Select(component => (component, cut)));
        }

        var cutsOf = new Adjacency(draft.Components.Length, memberships);
        CheckMinimal(draft, members, cutsOf, findings);
        foreach (ComponentDeclaration component in draft.Components)
        {
            if (component.Kind != ComponentKind.Risk && cutsOf[draft.IndexOf[component.Name]].IsEmpty)
            {
                string message = $"{Text.Quote(component.Name)} is in no cut, so it never affects the flow.";
                findings.Add(ProblemKind.NeverCarriesFlow, component, DeclarationPart.Name, message);
            }
        }
    }

    private static HashSet<int> Resolve(CutDeclaration cut, Draft draft, Findings findings)
    {
        if (cut.Names.Count == 0)
        {
            findings.Add(ProblemKind.Incomplete, cut, DeclarationPart.Whole, "A cut needs at least one component.");
        }

        return new MemberList(cut, DeclarationPart.Names, "The cut").Resolve(cut.Names, draft, findings);
    }

    private static void CheckMinimal(Draft draft, HashSet<int>[] members, Adjacency cutsOf, Findings findings)
    {
        bool[] reported = new bool[members.Length];
        for (int inner = 0; inner < members.Length; inner++)
        {
            findings.ThrowIfCancelled();
            bool hasUnknownName = draft.Cuts[inner].Names.Any(name => draft.Find(name).Length == 0);
            if (members[inner].Count == 0 || hasUnknownName)
            {
                continue;
            }

            // A cut that contains this one contains its rarest member too.
            int rarest = members[inner].OrderBy(component => cutsOf[component].Length).First();
            foreach (int outer in cutsOf[rarest])
            {
                bool isLargerOrLater = members[outer].Count > members[inner].Count || outer > inner;
                if (isLargerOrLater && !reported[outer] && members[inner].IsSubsetOf(members[outer]))
                {
                    reported[outer] = true;
                    string fault = $"The cut {Show(draft.Cuts[outer])} contains the cut {Show(draft.Cuts[inner])}.";
                    findings.Add(
                        ProblemKind.CutNotMinimal,
                        draft.Cuts[outer],
                        DeclarationPart.Names,
                        $"{fault} List minimal cuts only, each once."
                    );
                }
            }
        }
    }

    private static string Show(CutDeclaration cut) => $"{{{string.Join(", ", cut.Names.Select(Text.Printable))}}}";
}
