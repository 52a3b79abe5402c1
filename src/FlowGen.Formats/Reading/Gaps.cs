using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Fills in from the options what a file lacks, notes that it did, and refuses to guess the rest.</summary>
internal sealed class Gaps(RawNetwork raw, ReadOptions options)
{
    private const int MostNamed = 10;
    private const double SumTolerance = 1e-9;

    // A step with more decimals than this, beyond those of its rating, comes of a division that does not end.
    private const int DecimalsOfAStep = 6;

    // Beside real supplies and demands, links of capacity 1 can hardly be meant.
    private bool HasAmounts =>
        raw.Demands.Count > 0 || raw.Components.Exists(component => component.Kind == ComponentKind.Supply);

    /// <summary>The probabilities of down and up. In decimal, 1 − 0.999999 has no rounding error.</summary>
    public static EquatableArray<double> TwoStates(decimal availability, OptionName option) =>
        availability is >= 0 and <= 1
            ? new([Numbers.ToDouble(1 - availability), Numbers.ToDouble(availability)])
            : throw new NetworkFileException(option, "It must be a probability from 0 to 1.");

    public void Fill()
    {
        RecoverRatings();
        FillKind(ComponentKind.Supply, options.SupplyAvailability, ReadOption.SupplyAvailability);
        FillKind(ComponentKind.Node, options.NodeAvailability, ReadOption.NodeAvailability);
        FillProbabilities();
        FillCapacities();
        SpreadRatings();
        YieldToProcessGiven();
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

        if (rating == Numbers.Unlimited)
        {
            return link with { Capacities = new(Enumerable.Repeat(rating, steps).Prepend(0)) };
        }

        if (steps == 1)
        {
            return link with { Capacities = new([0, rating]) };
        }

        decimal step = rating / steps;
        if (Numbers.Trim(step).Scale > rating.Scale + DecimalsOfAStep)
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

    // Converted without probabilities, a link with one capacity has it as that of its only working state.
    private void RecoverRatings()
    {
        if (raw.IsNative && options.Probabilities is not null)
        {
            Change(
                component =>
                    LacksProbabilities(component)
                    && component.Capacities is [0] or [0, > 0]
                    && component.Capacities.Count != options.Probabilities.Count,
                component => component with { Capacities = null, Rating = component.Capacities![^1] }
            );
        }
    }

    private void FillKind(ComponentKind kind, decimal? availability, OptionName option)
    {
        if (availability is not decimal given)
        {
            return;
        }

        bool Lacks(ComponentDeclaration component) => component.Kind == kind && LacksProbabilities(component);

        EquatableArray<double> probabilities = TwoStates(given, option);
        int lacking = raw.Components.Count(Lacks);
        Change(Lacks, component => component with { Probabilities = probabilities });
        if (lacking > 0)
        {
            string those =
                kind == ComponentKind.Supply
                    ? Text.Count(lacking, "supply", "supplies")
                    : Text.Count(lacking, "listed node");
            raw.Notes.Add($"availability {Numbers.Show(given)} for {those}");
        }
        else if (kind == ComponentKind.Supply)
        {
            raw.Warnings.Add($"{raw.File}: No supply lacks probabilities, so {option} is not used.");
        }
    }

    // A table's mean times used to give only probabilities, so who names a process beside them means that process.
    private void YieldToProcessGiven()
    {
        if (
            !raw.IsNative
            && options.Process is not null
            && raw.Components.Exists(component => component.MeanTimes is not null)
        )
        {
            Change(
                component => component.MeanTimes is not null,
                component =>
                    component with
                    {
                        Probabilities = new(component.MeanTimes!.ToProbabilities()),
                        MeanTimes = null,
                    }
            );
            raw.Warnings.Add(
                $"{raw.File}: {ReadOption.Process} takes the place of the processes that the table's times describe."
            );
        }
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
            OptionName way = lacking[0].Kind switch
            {
                ComponentKind.Supply when !lacking.Exists(component => component.IsLink) =>
                    ReadOption.SupplyAvailability,
                ComponentKind.Node => ReadOption.NodeAvailability,
                _ => ReadOption.AnyProbabilities,
            };
            throw Missing(
                lacking,
                "probabilities",
                $"Give them with {way}, or name their column with {ReadOption.Columns}."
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
            EquatableArray<decimal> given = new(options.Capacities.Select(InFileUnit));
            Change(LacksCapacities, link =>
                given is [decimal rating] ? link with { Rating = rating } : link with { Capacities = given }
            );
            raw.Notes.Add($"capacity {string.Join(", ", given.Select(raw.ShowAmount))} for {Share(lacking.Count)}");
        }
        else if (!raw.IsNative && lacking.Count == raw.Links.Count() && !HasAmounts)
        {
            raw.Notes.Add(
                lacking.Exists(link => link.StateCount > 2)
                    ? "no capacities, so the states carry 0, 1, 2, …"
                    : "no capacities, so each link has capacity 1"
            );
        }
        else if (!raw.IsNative && lacking.Count > 0)
        {
            throw Missing(lacking, "capacity", $"Fill it in with {ReadOption.Capacities}, which may be unlimited.");
        }
    }

    private decimal InFileUnit(decimal capacity)
    {
        if (options.CapacityUnit is not string name || capacity == Numbers.Unlimited)
        {
            return capacity;
        }

        raw.UnitName ??= CapacityUnit.Known(name) is { Quantity: not null } unit ? unit.Name : null;
        return CapacityUnit.InFileUnit(capacity, name, raw.UnitName)
            ?? throw new NetworkFileException(
                ReadOption.Capacities,
                $"{Text.Quote(name)} cannot be converted to the file's unit."
            );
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
            return new NetworkFileException([$"{raw.File}: The file gives no {what}. {remedy}", .. raw.UnusedColumns]);
        }

        List<Message> lines = [];
        foreach (ComponentDeclaration component in lacking.Take(MostNamed))
        {
            string ends = component.IsLink ? $" from {raw.Show(component.From!)} to {raw.Show(component.To!)}" : "";
            lines.Add($"{component.Locate()}: {Text.Quote(component.Name)}{ends} has no {what}.");
        }

        lines.Add($"{raw.File}: {lacking.Count:N0} of {raw.Components.Count:N0} have no {what}. {remedy}");
        return new NetworkFileException([.. lines, .. raw.UnusedColumns]);
    }
}
