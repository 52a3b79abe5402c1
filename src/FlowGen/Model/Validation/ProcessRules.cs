namespace FlowGen.Model.Validation;

/// <summary>Rules about the processes that move components between states.</summary>
internal sealed class ProcessRules(Draft draft, Findings findings)
{
    private const double HighestRate = 1e100;
    private const double LowestShape = 0.1;
    private const double HighestShape = 1000;

    private readonly HashSet<int> _withOwnProcess = [];

    public static void Check(Draft draft, Findings findings) => new ProcessRules(draft, findings).CheckAll();

    private void CheckAll()
    {
        foreach (ProcessDeclaration declaration in draft.Processes)
        {
            CheckHolding(declaration);
            if (declaration.Component is string name)
            {
                CheckOwn(declaration, name);
            }
        }

        ProcessDeclaration[] forAll = Array.FindAll(draft.Processes, declaration => declaration.Component is null);
        if (forAll.Length > 0)
        {
            CheckShared(forAll[0]);
        }

        foreach (ProcessDeclaration further in forAll.Skip(1))
        {
            findings.Add(
                ProblemKind.RepeatedName,
                further,
                DeclarationPart.Component,
                "The network already has a process for all components."
            );
        }
    }

    private static long ExpectedRates(ProcessKind kind, int states) =>
        kind switch
        {
            ProcessKind.Markov => (long)states * states,
            ProcessKind.Cycle => states,
            _ => states - 1,
        };

    private void CheckOwn(ProcessDeclaration declaration, string name)
    {
        int[] components = draft.Find(name);
        if (components.Length == 0)
        {
            findings.AddUnknownComponent(name, declaration, DeclarationPart.Component);
        }
        else if (_withOwnProcess.Overlaps(components))
        {
            findings.Add(
                ProblemKind.RepeatedName,
                declaration,
                DeclarationPart.Component,
                $"{Text.Quote(name)} already has a process."
            );
        }
        else if (draft.Components[components[0]].MeanTimes is not null)
        {
            string message =
                $"{Text.Quote(name)} has mean times, which are its process. For another, give it probabilities.";
            findings.Add(ProblemKind.InvalidMeanTimes, declaration, DeclarationPart.Component, message);
        }
        else
        {
            CheckRates(declaration, draft.Components[components[0]]);
        }

        _withOwnProcess.UnionWith(components);
    }

    // One report for each number of states is enough.
    private void CheckShared(ProcessDeclaration declaration)
    {
        HashSet<int> stateCounts = [];
        foreach (ComponentDeclaration component in draft.Components)
        {
            bool hasItsOwn = component.MeanTimes is not null || _withOwnProcess.Contains(draft.IndexOf[component.Name]);
            if (!hasItsOwn && stateCounts.Add(component.StateCount))
            {
                CheckRates(declaration, component);
            }
        }
    }

    private void CheckHolding(ProcessDeclaration declaration)
    {
        ComponentProcess process = declaration.Process;
        bool isKnownKind = process.Kind is ProcessKind.Cycle or ProcessKind.Decay or ProcessKind.Markov;
        bool takesShape = process.Holding is HoldingTime.Weibull or HoldingTime.Gamma;
        bool isKnownHolding = takesShape || process.Holding == HoldingTime.Exponential;
        bool isValidShape = takesShape ? process.Shape is >= LowestShape and <= HighestShape : process.Shape == 1;
        if (!isKnownKind || !isKnownHolding)
        {
            findings.Add(
                ProblemKind.InvalidProcess,
                declaration,
                DeclarationPart.Whole,
                "The kind of process or of holding time is not one that FlowGen knows."
            );
        }
        else if (!isValidShape)
        {
            const string Rule = "Weibull and gamma holding times take one from 0.1 to 1000, and exponential ones none.";
            findings.Add(
                ProblemKind.InvalidProcess,
                declaration,
                DeclarationPart.Shape,
                $"The shape is {Text.Number(process.Shape)}. {Rule}"
            );
        }
    }

    private void CheckRates(ProcessDeclaration declaration, ComponentDeclaration component)
    {
        void Report(string fault, int? element = null)
        {
            string message = $"The process of {Text.Quote(component.CopyOf ?? component.Name)} {fault}.";
            findings.Add(ProblemKind.InvalidProcess, declaration, DeclarationPart.Rates, message, element);
        }

        ComponentProcess process = declaration.Process;
        int states = component.StateCount;
        bool isMatrix = process.Kind == ProcessKind.Markov;
        bool hasOneForAll = !isMatrix && process.Rates.Length == 1;
        long expected = ExpectedRates(process.Kind, states);
        if (process.Rates.Length != expected && !hasOneForAll)
        {
            string alternative = isMatrix || expected == 1 ? "" : ", or one for all states";
            Report(Invariant($"needs {Text.Count(expected, "rate")}{alternative}, but has {process.Rates.Length}"));
            return;
        }

        for (int i = 0; i < process.Rates.Length; i++)
        {
            double rate = process.Rates[i];
            bool isOnDiagonal = isMatrix && i / states == i % states;
            if (isOnDiagonal)
            {
                double leaving = Enumerable.Range(0, states).Sum(to => process.Rate(i / states, to, states));
                if (rate != 0 && !(Math.Abs(rate + leaving) <= ComponentRules.SumTolerance * leaving))
                {
                    string rule = $"must be 0 or minus the sum of the row's rates, {Text.Number(-leaving)}";
                    Report($"has {Text.Number(rate)} on the diagonal, which {rule}", i);
                }
            }
            else if (rate is not (>= 0 and <= HighestRate))
            {
                Report($"has the rate {Text.Number(rate)}; rates must be from 0 to 1e100", i);
            }
        }
    }
}
