namespace FlowGen.Model.Validation;

/// <summary>Rules about a component that stands for several copies.</summary>
internal static class CountRules
{
    public const int CountLimit = 10_000;

    /// <summary>Keeps a short declaration from filling the memory.</summary>
    public const int CopiedStateLimit = 1_000_000;

    public static void Check(Draft draft, Findings findings)
    {
        void Report(ComponentDeclaration component, string message) =>
            findings.Add(ProblemKind.InvalidCount, component, DeclarationPart.Count, message);

        foreach (ComponentDeclaration component in draft.Declared.Where(component => component.Count is not null))
        {
            string name = Text.Quote(component.Name);
            if (component.Kind == ComponentKind.Node)
            {
                Report(component, $"The node {name} takes no count, since the links name just one node.");
            }
            else if (!HasValidCount(component))
            {
                Report(
                    component,
                    Invariant($"The count of {name} is {component.Count}; it must be from 1 to {CountLimit:N0}.")
                );
            }
        }

        if (FindFirstPastTotal(draft.Declared) is ComponentDeclaration last)
        {
            string limit = Invariant($"the limit of {CopiedStateLimit:N0} states");
            Report(last, $"With {Text.Quote(last.Name)} the copies of all counts have more than {limit}.");
        }
    }

    public static bool HasValidCount(ComponentDeclaration component) =>
        component.Count is >= 1 and <= CountLimit && component.Kind != ComponentKind.Node;

    /// <summary>The component whose copies take the states of all copies past their limit, if there is one.</summary>
    public static ComponentDeclaration? FindFirstPastTotal(ComponentDeclaration[] declared)
    {
        long states = 0;
        foreach (ComponentDeclaration component in declared.Where(HasValidCount))
        {
            states += (long)component.Count!.Value * Math.Max(1, component.StateCount);
            if (states > CopiedStateLimit)
            {
                return component;
            }
        }

        return null;
    }
}
