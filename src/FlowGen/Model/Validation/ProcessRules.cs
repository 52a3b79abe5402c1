namespace FlowGen.Model.Validation;

/// <summary>Rules about the processes that move components between states.</summary>
internal static class ProcessRules
{
    public static void Check(Draft draft, Findings findings)
    {
        HashSet<string?> seen = [];
        HashSet<string?> named = [.. draft.Processes.Select(declaration => declaration.Component)];
        foreach (ProcessDeclaration declaration in draft.Processes)
        {
            string? name = declaration.Component;
            CheckHolding(declaration, findings);
            if (!seen.Add(name))
            {
                findings.Add(
                    ProblemKind.RepeatedName,
                    declaration,
                    DeclarationPart.Component,
                    name is null
                        ? "The network already has a process for all components."
                        : $"{Text.Quote(name)} already has a process."
                );
            }
            else if (name is null)
            {
                // One report for each number of states is enough.
                foreach (
                    IGrouping<int, ComponentDeclaration> alike in draft
                        .Components.Where(c => !named.Contains(c.Name))
                        .GroupBy(c => c.Probabilities.Length)
                )
                {
                    CheckRates(declaration, alike.First(), findings);
                }
            }
            else if (draft.IndexOf.TryGetValue(name, out int index))
            {
                CheckRates(declaration, draft.Components[index], findings);
            }
            else
            {
                findings.Add(
                    ProblemKind.UnknownComponent,
                    declaration,
                    DeclarationPart.Component,
                    $"There is no component {Text.Quote(name)}.{findings.Hint(name, draft.IndexOf.Keys)}"
                );
            }
        }
    }

    private static void CheckHolding(ProcessDeclaration declaration, Findings findings)
    {
        ComponentProcess process = declaration.Process;
        if (
            process.Kind is < ProcessKind.Cycle or > ProcessKind.Markov
            || process.Holding is < HoldingTime.Exponential or > HoldingTime.Gamma
        )
        {
            findings.Add(
                ProblemKind.InvalidProcess,
                declaration,
                DeclarationPart.Whole,
                "The kind of process or of holding time is not one that FlowGen knows."
            );
        }
        else if (
            process.Holding == HoldingTime.Exponential ? process.Shape != 1 : process.Shape is not (>= 0.1 and <= 1000)
        )
        {
            findings.Add(
                ProblemKind.InvalidProcess,
                declaration,
                DeclarationPart.Shape,
                $"The shape is {Text.Number(process.Shape)}. Weibull and gamma holding times take one from 0.1 to 1000, and exponential ones none."
            );
        }
    }

    private static void CheckRates(ProcessDeclaration declaration, ComponentDeclaration component, Findings findings)
    {
        void Report(string fault, int? element = null) =>
            findings.Add(
                ProblemKind.InvalidProcess,
                declaration,
                DeclarationPart.Rates,
                $"The process of {Text.Quote(component.Name)} {fault}.",
                element
            );

        ComponentProcess process = declaration.Process;
        int states = component.Probabilities.Length;
        bool matrix = process.Kind == ProcessKind.Markov;
        long expected =
            matrix ? (long)states * states
            : process.Kind == ProcessKind.Cycle ? states
            : states - 1;
        if (process.Rates.Length != expected && (matrix || process.Rates.Length != 1))
        {
            Report(
                Invariant(
                    $"needs {Text.Count(expected, "rate")}{(matrix || expected == 1 ? "" : ", or one for all states")}, but has {process.Rates.Length}"
                )
            );
            return;
        }

        for (int i = 0; i < process.Rates.Length; i++)
        {
            double rate = process.Rates[i];
            if (matrix && i / states == i % states)
            {
                double leaving = Enumerable.Range(0, states).Sum(to => process.Rate(i / states, to, states));
                if (rate != 0 && !(Math.Abs(rate + leaving) <= ComponentRules.SumTolerance * leaving))
                {
                    Report(
                        $"has {Text.Number(rate)} on the diagonal, which must be 0 or minus the sum of the row's rates, {Text.Number(-leaving)}",
                        i
                    );
                }
            }
            else if (rate is not (>= 0 and <= 1e100))
            {
                Report($"has the rate {Text.Number(rate)}; rates must be from 0 to 1e100", i);
            }
        }
    }
}
