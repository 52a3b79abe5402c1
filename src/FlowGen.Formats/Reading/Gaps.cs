using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Fills in from the options what a file lacks, notes that it did, and refuses to guess the rest.</summary>
internal sealed class Gaps(RawNetwork raw, ReadOptions options)
{
    private const int MostNamed = 10;
    private const double SumTolerance = 1e-9;

    // A step with more decimals than this, beyond those of its rating, comes of a division that does not end.
    private const int DecimalsOfAStep = 6;

    public void Fill()
    {
        FillProbabilities();
        FillCapacities();
        SpreadRatings();
        FillProcess();
    }

    private static bool LacksProbabilities(ComponentDeclaration component) =>
        component is { Probabilities: null, MeanTimes: null };

    private static bool LacksCapacities(ComponentDeclaration component) =>
        component is { Capacities: null, Rating: null, IsLink: true };

    private static ComponentDeclaration Spread(ComponentDeclaration link)
    {
        decimal rating = link.Rating!.Value;
        int steps = (link.Probabilities?.Count ?? 2) - 1;
        if (rating == 0 && !LacksProbabilities(link))
        {
            // A link that is switched off has one state, whatever its availability.
            return link with { Capacities = new([0]), Probabilities = new([1]), MeanTimes = null };
        }

        if (rating == 0 || steps < 1)
        {
            return link with { Capacities = new([rating]) };
        }

        decimal step = rating / steps;
        if (steps > 1 && Numbers.Trim(step).Scale > rating.Scale + DecimalsOfAStep)
        {
            throw new NetworkFileException(
                link.Locate(DeclarationPart.Capacities),
                $"The capacity {Numbers.Show(rating)} of {Text.Quote(link.Name)} does not divide into {steps} "
                    + $"exact steps. List a capacity for each state."
            );
        }

        return link with
        {
            Capacities = new(Enumerable.Range(0, steps + 1).Select(state => state * step)),
        };
    }

    private void FillProbabilities()
    {
        List<ComponentDeclaration> lacking = raw.Components.FindAll(LacksProbabilities);
        if (options.Probabilities is not null)
        {
            UseProbabilities(new(options.Probabilities), lacking.Count);
        }
        else if (lacking.Count > 0 && options.RequireProbabilities)
        {
            throw Missing(
                lacking,
                "probabilities",
                $"Give them with {ReadOption.AnyProbabilities}, or name their column with {ReadOption.Columns}."
            );
        }
    }

    private void UseProbabilities(EquatableArray<double> given, int lacking)
    {
        bool areValid = given.All(probability => probability >= 0) && Math.Abs(given.Sum() - 1) <= SumTolerance;
        if (!areValid)
        {
            throw new NetworkFileException(
                ReadOption.Probabilities,
                $"They must not be negative, and must sum to 1; these sum to {Text.Number(given.Sum())}."
            );
        }

        Change(LacksProbabilities, component => component with { Probabilities = given });
        raw.Notes.Add(
            lacking == 0
                ? "every component has its own probabilities, so those given are not used"
                : $"probabilities {string.Join(", ", given.Select(Text.Number))} for {Share(lacking)}"
        );
    }

    private void FillCapacities()
    {
        List<ComponentDeclaration> lacking = raw.Components.FindAll(LacksCapacities);
        if (options.Capacities is not null)
        {
            EquatableArray<decimal> given = new(options.Capacities);
            Change(LacksCapacities, link =>
                given is [decimal rating] ? link with { Rating = rating } : link with { Capacities = given }
            );
            raw.Notes.Add($"capacity {string.Join(", ", given.Select(Numbers.Show))} for {Share(lacking.Count)}");
        }
        else if (!raw.IsNative && lacking.Count == raw.Components.Count)
        {
            raw.Notes.Add(
                lacking.Exists(link => link.StateCount > 2)
                    ? "no capacities, so the states carry 0, 1, 2, …"
                    : "no capacities, so each link has capacity 1"
            );
        }
        else if (!raw.IsNative && lacking.Count > 0)
        {
            throw Missing(lacking, "capacity", $"Fill it in with {ReadOption.Capacities}.");
        }
    }

    private void SpreadRatings()
    {
        if (raw.Components.Exists(component => component is { Rating: not null, StateCount: > 2 }))
        {
            raw.Notes.Add("states rise evenly from 0 to each link's capacity");
        }

        Change(component => component.Rating is not null, Spread);
    }

    private void FillProcess()
    {
        if (options.Process is null)
        {
            return;
        }

        IEnumerable<ComponentDeclaration> all = raw.Components.Concat(raw.Risks.Select(risk => risk.ToComponent()));
        if (all.All(component => component.MeanTimes is not null || raw.ProcessOf(component) is not null))
        {
            raw.Notes.Add("the process given is not used, since every component has its own");
            return;
        }

        raw.SharedProcess = new ProcessDeclaration(null, options.Process)
        {
            Locate = (part, _) => part == DeclarationPart.Shape ? ReadOption.ProcessShape : ReadOption.ProcessRates,
        };
    }

    private void Change(Predicate<ComponentDeclaration> fits, Func<ComponentDeclaration, ComponentDeclaration> change)
    {
        for (int i = 0; i < raw.Components.Count; i++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            if (fits(raw.Components[i]))
            {
                raw.Components[i] = change(raw.Components[i]);
            }
        }
    }

    private string Share(int count) =>
        count == raw.Components.Count ? "all" : Invariant($"the {count:N0} without their own");

    private NetworkFileException Missing(List<ComponentDeclaration> lacking, string what, Message remedy)
    {
        if (lacking.Count == raw.Components.Count)
        {
            return new NetworkFileException(raw.File, $"The file gives no {what}. {remedy}");
        }

        List<Message> lines = [];
        foreach (ComponentDeclaration component in lacking.Take(MostNamed))
        {
            string ends = component.IsLink ? $" from {raw.Show(component.From!)} to {raw.Show(component.To!)}" : "";
            lines.Add($"{component.Locate()}: {Text.Quote(component.Name)}{ends} has no {what}.");
        }

        lines.Add($"{raw.File}: {lacking.Count:N0} of {raw.Components.Count:N0} have no {what}. {remedy}");
        return new NetworkFileException(lines);
    }
}
