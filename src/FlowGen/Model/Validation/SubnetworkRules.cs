namespace FlowGen.Model.Validation;

/// <summary>Rules about each subnetwork as a whole. What is inside one was checked where it was declared.</summary>
internal static class SubnetworkRules
{
    // A few types that each use the next one twice would otherwise fill the memory.
    public const int ComponentLimit = 10_000;
    public const int StateLimit = 1_000_000;

    /// <summary>Checks them, and tells whether the rest of the network can be judged with them expanded.</summary>
    public static bool Check(Draft draft, Findings findings)
    {
        int before = findings.Problems.Count;
        CheckNames(draft, findings);
        foreach (SubnetworkDeclaration subnetwork in draft.Subnetworks)
        {
            CheckEnds(subnetwork, findings);
            if (subnetwork.Body.Fault is SubnetworkFault fault)
            {
                string message = $"{Subject(subnetwork)} cannot be used: {fault.Reason}.";
                findings.Add(fault.Kind, subnetwork, DeclarationPart.Network, message);
            }
        }

        if (FindFirstPastLimit(draft.Subnetworks) is SubnetworkDeclaration last)
        {
            string limit = Invariant($"the limit of {ComponentLimit:N0} components or {StateLimit:N0} states");
            string message = $"With {Text.Quote(last.Name)} the subnetworks expand to more than {limit}.";
            findings.Add(ProblemKind.InvalidSubnetwork, last, DeclarationPart.Whole, message);
        }

        return !findings.Problems.Skip(before).Any(problem => problem.IsError);
    }

    public static SubnetworkDeclaration? FindFirstPastLimit(SubnetworkDeclaration[] subnetworks)
    {
        long components = 0;
        long states = 0;
        foreach (SubnetworkDeclaration subnetwork in subnetworks)
        {
            components += subnetwork.Body.Declarations.OfType<RiskDeclaration>().Count();
            foreach (ComponentDeclaration component in subnetwork.Body.Components)
            {
                long copies = CountRules.HasValidCount(component) ? component.Count!.Value : 1;
                components += copies;
                states += copies * component.StateCount;
            }

            if (components > ComponentLimit || states > StateLimit)
            {
                return subnetwork;
            }
        }

        return null;
    }

    public static string Subject(SubnetworkDeclaration subnetwork) => $"The subnetwork {Text.Quote(subnetwork.Name)}";

    private static void CheckNames(Draft draft, Findings findings)
    {
        HashSet<string> all = [.. draft.Subnetworks.Select(subnetwork => subnetwork.Name)];
        HashSet<string> seen = [];
        foreach (SubnetworkDeclaration subnetwork in draft.Subnetworks)
        {
            void Report(ProblemKind kind, string message) =>
                findings.Add(kind, subnetwork, DeclarationPart.Name, message);

            string name = subnetwork.Name;
            if (string.IsNullOrWhiteSpace(name))
            {
                Report(ProblemKind.Incomplete, "A subnetwork needs a name.");
            }
            else if (PrefixesOf(name).FirstOrDefault(all.Contains) is string outer)
            {
                // The inner nodes of the two could otherwise merge unnoticed.
                Report(
                    ProblemKind.RepeatedName,
                    $"The name {Text.Quote(name)} lies within the subnetwork {Text.Quote(outer)}."
                );
            }
            else if (!seen.Add(name) || draft.Find(name).Length > 0)
            {
                Report(
                    ProblemKind.RepeatedName,
                    $"The name {Text.Quote(name)} is already taken by a subnetwork or a component."
                );
            }
        }
    }

    private static IEnumerable<string> PrefixesOf(string name) =>
        Enumerable.Range(0, name.Length).Where(at => name[at] == '.').Select(dot => name[..dot]);

    private static void CheckEnds(SubnetworkDeclaration subnetwork, Findings findings)
    {
        bool lacksFrom = string.IsNullOrWhiteSpace(subnetwork.From);
        if (lacksFrom || string.IsNullOrWhiteSpace(subnetwork.To))
        {
            DeclarationPart end = lacksFrom ? DeclarationPart.From : DeclarationPart.To;
            findings.Add(ProblemKind.Incomplete, subnetwork, end, $"{Subject(subnetwork)} needs a node at each end.");
        }
        else if (subnetwork.From == subnetwork.To)
        {
            string message =
                $"{Subject(subnetwork)} joins {Text.Quote(subnetwork.To)} to itself, so it never carries flow.";
            findings.Add(ProblemKind.SelfLoop, subnetwork, DeclarationPart.To, message);
        }
    }
}
