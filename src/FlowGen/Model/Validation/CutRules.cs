namespace FlowGen.Model.Validation;

/// <summary>Rules for a network given by its cuts.</summary>
internal static class CutRules
{
    public static void Check(Draft draft, Findings findings)
    {
        foreach (
            Declaration terminal in new Declaration?[] { draft.Source, draft.Sink }
                .OfType<Declaration>()
                .Concat(draft.Demands)
        )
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

        HashSet<int>[] members = [.. draft.Cuts.Select(cut => Resolve(cut, draft, findings))];
        var cutsOf = new Adjacency(
            draft.Components.Length,
            [.. members.SelectMany((set, cut) => set.Select(component => (component, cut)))]
        );
        CheckMinimal(draft, members, cutsOf, findings);
        foreach (
            ComponentDeclaration component in draft.Components.Where(component =>
                cutsOf[draft.IndexOf[component.Name]].IsEmpty
            )
        )
        {
            findings.Add(
                ProblemKind.NeverCarriesFlow,
                component,
                DeclarationPart.Name,
                $"{Text.Quote(component.Name)} is in no cut, so it never affects the flow."
            );
        }
    }

    private static HashSet<int> Resolve(CutDeclaration cut, Draft draft, Findings findings)
    {
        if (cut.Names.Length == 0)
        {
            findings.Add(ProblemKind.Incomplete, cut, DeclarationPart.Whole, "A cut needs at least one component.");
        }

        HashSet<int> members = [];
        for (int i = 0; i < cut.Names.Length; i++)
        {
            string name = cut.Names[i];
            if (!draft.IndexOf.TryGetValue(name, out int index))
            {
                findings.Add(
                    ProblemKind.UnknownComponent,
                    cut,
                    DeclarationPart.Names,
                    $"There is no component {Text.Quote(name)}.{findings.Hint(name, draft.IndexOf.Keys)}",
                    i
                );
            }
            else if (!members.Add(index))
            {
                findings.Add(
                    ProblemKind.RepeatedName,
                    cut,
                    DeclarationPart.Names,
                    $"The cut names {Text.Quote(name)} twice.",
                    i
                );
            }
        }

        return members;
    }

    private static void CheckMinimal(Draft draft, HashSet<int>[] members, Adjacency cutsOf, Findings findings)
    {
        static string Show(CutDeclaration cut) => $"{{{string.Join(", ", cut.Names.Select(Text.Printable))}}}";

        bool[] reported = new bool[members.Length];
        for (int inner = 0; inner < members.Length; inner++)
        {
            if (members[inner].Count == 0 || draft.Cuts[inner].Names.Any(name => !draft.IndexOf.ContainsKey(name)))
            {
                continue;
            }

            int rarest = members[inner].OrderBy(component => cutsOf[component].Length).First();
            foreach (int outer in cutsOf[rarest])
            {
                bool larger = members[outer].Count > members[inner].Count;
                if ((larger || outer > inner) && !reported[outer] && members[inner].IsSubsetOf(members[outer]))
                {
                    reported[outer] = true;
                    findings.Add(
                        ProblemKind.CutNotMinimal,
                        draft.Cuts[outer],
                        DeclarationPart.Names,
                        $"The cut {Show(draft.Cuts[outer])} contains the cut {Show(draft.Cuts[inner])}. List minimal cuts only, each once."
                    );
                }
            }
        }
    }
}
