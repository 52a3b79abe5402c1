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
        CheckNames(draft, findings);
        foreach (ComponentDeclaration component in draft.Declared)
        {
            findings.ThrowIfCancelled();
            CheckProbabilities(component, findings);
            CheckCapacities(component, findings);
        }

        foreach (DemandDeclaration demand in draft.Demands.Where(demand => demand.Amount <= 0))
        {
            string message = Invariant(
                $"The demand at {Text.Quote(demand.Node)} must be positive, not {demand.Amount}."
            );
            findings.Add(ProblemKind.InvalidDemand, demand, DeclarationPart.Amount, message);
        }

        CheckTotal(draft, findings);
    }

    /// <summary>What is wrong with a distribution, or null; and the state at fault, if it is one.</summary>
    public static string? FindFault(string name, ReadOnlySpan<double> probabilities, out int? state)
    {
        state = null;
        if (probabilities.Length is 0 or > StateLimit)
        {
            string needed = Invariant($"a probability for each of 1 to {StateLimit:N0} states");
            return Invariant($"{Text.Quote(name)} needs {needed}, but has {probabilities.Length:N0}.");
        }

        double sum = 0;
        for (int i = 0; i < probabilities.Length; i++)
        {
            if (!(probabilities[i] >= 0))
            {
                state = i;
                string subject = Invariant($"The probability of state {i} of {Text.Quote(name)}");
                return $"{subject} is {Text.Number(probabilities[i])}; it must be between 0 and 1.";
            }

            sum += probabilities[i];
        }

        return Math.Abs(sum - 1) <= SumTolerance
            ? null
            : $"The probabilities of {Text.Quote(name)} sum to {Text.Number(sum)}, not 1.";
    }

    private static void CheckNames(Draft draft, Findings findings)
    {
        void ReportTaken(ComponentDeclaration component, string name) =>
            findings.Add(
                ProblemKind.RepeatedName,
                component,
                DeclarationPart.Name,
                $"The name {Text.Quote(name)} is already taken by another component."
            );

        for (int index = 0; index < draft.Components.Length; index++)
        {
            ComponentDeclaration component = draft.Components[index];
            if (string.IsNullOrWhiteSpace(component.CopyOf ?? component.Name))
            {
                findings.Add(ProblemKind.Incomplete, component, DeclarationPart.Name, "A component needs a name.");
            }
            else if (draft.IndexOf[component.Name] != index)
            {
                ReportTaken(component, component.Name);
            }
            else if (component.CopyOf is string declared && draft.IndexOf.ContainsKey(declared))
            {
                // That name stands for all the copies.
                ReportTaken(component, declared);
            }
        }
    }

    private static void CheckProbabilities(ComponentDeclaration component, Findings findings)
    {
        ReadOnlySpan<double> probabilities = component.Probabilities is null ? [] : component.Probabilities.AsSpan();
        if (component.MeanTimes is not null)
        {
            DeclarationPart? rival = probabilities.IsEmpty ? null : DeclarationPart.Probabilities;
            MeanTimeRules.Check(component.MeanTimes, component.Name, component, rival, findings);
        }
        else if (FindFault(component.Name, probabilities, out int? state) is string fault)
        {
            findings.Add(ProblemKind.InvalidProbabilities, component, DeclarationPart.Probabilities, fault, state);
        }
    }

    private static void CheckCapacities(ComponentDeclaration component, Findings findings)
    {
        if (component.Capacities is not EquatableArray<decimal> capacities)
        {
            return;
        }

        void Report(string fault, int? element = null, ProblemKind kind = ProblemKind.InvalidCapacities) =>
            findings.Add(
                kind,
                component,
                DeclarationPart.Capacities,
                $"{Text.Quote(component.Name)} {fault}.",
                element
            );

        if (capacities.Count != component.StateCount)
        {
            string given = Text.Count(capacities.Count, "capacity", "capacities");
            if (component.MeanTimes is null)
            {
                string probabilities = Text.Count(component.StateCount, "probability", "probabilities");
                Report($"has {given} for {probabilities}; each state needs one of each");
            }
            else
            {
                Report(
                    $"has {given}, but mean times describe two states. Give probabilities and a process instead",
                    kind: ProblemKind.InvalidMeanTimes
                );
            }
        }

        for (int state = 0; state < capacities.Count; state++)
        {
            if (capacities[state] < 0)
            {
                Report(Invariant($"has a negative capacity in state {state}"), state);
            }
            else if (state > 0 && capacities[state] <= capacities[state - 1])
            {
                string fault = Invariant($"that of state {state} is not above that of state {state - 1}");
                Report($"needs strictly increasing capacities, but {fault}", state);
            }
        }
    }

    private static void CheckTotal(Draft draft, Findings findings)
    {
        const string PastTheLimit = "add up to more than the limit of 10^18. Use a larger unit.";
        decimal total = 0;
        foreach (
            ComponentDeclaration component in draft.Components.Where(component => component.Kind != ComponentKind.Risk)
        )
        {
            total += Math.Max(0, component.TopCapacity);
            if (total > TotalCapacityLimit)
            {
                string message = $"With {Text.Quote(component.Name)} the top capacities {PastTheLimit}";
                findings.Add(ProblemKind.InvalidCapacities, component, DeclarationPart.Capacities, message);
                return;
            }
        }

        foreach (DemandDeclaration demand in draft.Demands)
        {
            total += Math.Max(0, demand.Amount);
            if (total > TotalCapacityLimit)
            {
                findings.Add(
                    ProblemKind.InvalidDemand,
                    demand,
                    DeclarationPart.Amount,
                    $"The capacities and demands {PastTheLimit}"
                );
                return;
            }
        }
    }
}
