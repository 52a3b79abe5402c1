namespace FlowGen.Model.Validation;

/// <summary>Rules about each component's name, probabilities and capacities.</summary>
internal static class ComponentRules
{
    public const double SumTolerance = 1e-9;

    /// <summary>Low enough that the engines can add three flows without overflow.</summary>
    public const long TotalCapacityLimit = 1_000_000_000_000_000_000;

    public const int StateLimit = 10_000;

    public static void Check(Draft draft, Findings findings)
    {
        long room = TotalCapacityLimit;
        for (int i = 0; i < draft.Components.Length; i++)
        {
            ComponentDeclaration component = draft.Components[i];
            if (string.IsNullOrWhiteSpace(component.Name))
            {
                findings.Add(ProblemKind.Incomplete, component, DeclarationPart.Name, "A component needs a name.");
            }
            else if (draft.IndexOf[component.Name] != i)
            {
                findings.Add(
                    ProblemKind.RepeatedName,
                    component,
                    DeclarationPart.Name,
                    $"The name {Text.Quote(component.Name)} is already taken by another component."
                );
            }

            if (FindFault(component.Name, component.Probabilities, out int? state) is string fault)
            {
                findings.Add(ProblemKind.InvalidProbabilities, component, DeclarationPart.Probabilities, fault, state);
            }

            CheckCapacities(component, findings);
            if (room >= 0 && (room -= Math.Max(0, component.TopCapacity)) < 0)
            {
                findings.Add(
                    ProblemKind.InvalidCapacities,
                    component,
                    DeclarationPart.Capacities,
                    $"With {Text.Quote(component.Name)} the top capacities add up to more than the limit of 10^18. Use a larger unit."
                );
            }
        }

        foreach (DemandDeclaration demand in draft.Demands)
        {
            if (demand.Amount <= 0)
            {
                findings.Add(
                    ProblemKind.InvalidDemand,
                    demand,
                    DeclarationPart.Amount,
                    Invariant($"The demand at {Text.Quote(demand.Node)} must be positive, not {demand.Amount}.")
                );
            }
            else if (room >= 0 && (room -= demand.Amount) < 0)
            {
                findings.Add(
                    ProblemKind.InvalidDemand,
                    demand,
                    DeclarationPart.Amount,
                    "The capacities and demands add up to more than the limit of 10^18. Use a larger unit."
                );
            }
        }
    }

    /// <summary>What is wrong with a distribution, or null; and the state at fault, if it is one.</summary>
    public static string? FindFault(string name, ReadOnlySpan<double> probabilities, out int? state)
    {
        state = null;
        if (probabilities.Length is 0 or > StateLimit)
        {
            return Invariant(
                $"{Text.Quote(name)} needs a probability for each of 1 to {StateLimit:N0} states, but has {probabilities.Length:N0}."
            );
        }

        double sum = 0;
        for (int i = 0; i < probabilities.Length; i++)
        {
            if (!(probabilities[i] >= 0))
            {
                state = i;
                return Invariant(
                    $"The probability of state {i} of {Text.Quote(name)} is {Text.Number(probabilities[i])}; it must be between 0 and 1."
                );
            }

            sum += probabilities[i];
        }

        return Math.Abs(sum - 1) <= SumTolerance
            ? null
            : $"The probabilities of {Text.Quote(name)} sum to {Text.Number(sum)}, not 1.";
    }

    private static void CheckCapacities(ComponentDeclaration component, Findings findings)
    {
        if (component.Capacities is not long[] capacities)
        {
            return;
        }

        void Report(string fault, int? element = null) =>
            findings.Add(
                ProblemKind.InvalidCapacities,
                component,
                DeclarationPart.Capacities,
                $"{Text.Quote(component.Name)} {fault}.",
                element
            );

        if (capacities.Length != component.Probabilities.Length)
        {
            Report(
                $"has {Text.Count(capacities.Length, "capacity", "capacities")} for {Text.Count(component.Probabilities.Length, "probability", "probabilities")}; each state needs one of each"
            );
        }

        for (int i = 0; i < capacities.Length; i++)
        {
            if (capacities[i] < 0)
            {
                Report(Invariant($"has a negative capacity in state {i}"), i);
            }
            else if (i > 0 && capacities[i] <= capacities[i - 1])
            {
                Report(
                    Invariant(
                        $"needs strictly increasing capacities, but that of state {i} is not above that of state {i - 1}"
                    ),
                    i
                );
            }
        }
    }
}
