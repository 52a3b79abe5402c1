using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Fills in from the options what a file lacks, notes that it did, and refuses to guess the rest.</summary>
internal static class Gaps
{
    public static void Fill(RawNetwork raw, ReadOptions options)
    {
        Limits.Check(raw.Components.Count, Limits.Links, raw.File, "components");
        Terminals.Apply(raw, options);
        FillProbabilities(raw, options);
        FillCapacities(raw, options);
        if (options.Process is not null)
        {
            if (
                raw.Components.TrueForAll(component =>
                    component.MeanTimes is not null || raw.ProcessOf(component) is not null
                )
            )
            {
                raw.Notes.Add("the process given is not used, since every component has its own");
            }
            else
            {
                raw.SharedProcess = new ProcessDeclaration(null, options.Process)
                {
                    Locate = (part, _) => part == DeclarationPart.Shape ? "--shape" : "--rate",
                };
            }
        }
    }

    private static bool LacksProbabilities(ComponentDeclaration component) =>
        component is { Probabilities: null, MeanTimes: null };

    private static bool LacksCapacities(ComponentDeclaration component) =>
        component is { Capacities: null, Rating: null, IsLink: true };

    private static void FillProbabilities(RawNetwork raw, ReadOptions options)
    {
        List<ComponentDeclaration> lacking = raw.Components.FindAll(LacksProbabilities);
        if (options.Probabilities is not null)
        {
            EquatableArray<double> given = new(options.Probabilities);
            if (given.Any(probability => !(probability >= 0)) || !(Math.Abs(given.Sum() - 1) <= 1e-9))
            {
                throw new NetworkFileException(
                    "--probabilities",
                    $"They must not be negative, and must sum to 1; these sum to {Text.Number(given.Sum())}."
                );
            }

            raw.Change(LacksProbabilities, component => component with { Probabilities = given });
            raw.Notes.Add(
                lacking.Count == 0
                    ? "every component has its own probabilities, so those given are not used"
                    : $"probabilities {string.Join(", ", given.Select(Text.Number))} for {Share(lacking.Count, raw)}"
            );
        }
        else if (lacking.Count > 0 && options.RequireProbabilities)
        {
            throw Missing(
                raw,
                lacking,
                "probabilities",
                "Give them with --availability or --probabilities, or name their column with --column."
            );
        }
    }

    private static void FillCapacities(RawNetwork raw, ReadOptions options)
    {
        List<ComponentDeclaration> lacking = raw.Components.FindAll(LacksCapacities);
        if (options.Capacities is not null)
        {
            EquatableArray<decimal> given = new(options.Capacities);
            raw.Change(LacksCapacities, link =>
                given is [decimal rating] ? link with { Rating = rating } : link with { Capacities = given }
            );
            raw.Notes.Add($"capacity {string.Join(", ", given.Select(Numbers.Show))} for {Share(lacking.Count, raw)}");
        }
        else if (!raw.IsNative && lacking.Count == raw.Components.Count)
        {
            raw.Notes.Add(
                lacking.Any(link => link.StateCount > 2)
                    ? "no capacities, so the states carry 0, 1, 2, …"
                    : "no capacities, so each link has capacity 1"
            );
        }
        else if (!raw.IsNative && lacking.Count > 0)
        {
            throw Missing(raw, lacking, "capacity", "Fill it in with --capacity.");
        }

        if (raw.Components.Any(component => component is { Rating: not null, StateCount: > 2 }))
        {
            raw.Notes.Add("states rise evenly from 0 to each link's capacity");
        }

        raw.Change(component => component.Rating is not null, Spread);
    }

    private static ComponentDeclaration Spread(ComponentDeclaration link)
    {
        decimal rating = link.Rating!.Value;
        int steps = (link.Probabilities?.Count ?? 2) - 1;
        if (rating == 0 || steps < 1)
        {
            // A link that is switched off has one state, whatever its availability.
            ComponentDeclaration fixedLink = link with { Capacities = new([rating]) };
            return rating == 0 && !LacksProbabilities(link)
                ? fixedLink with
                {
                    Probabilities = new([1]),
                    MeanTimes = null,
                }
                : fixedLink;
        }

        decimal step = rating / steps;
        if (Numbers.Trim(step).Scale > rating.Scale + 6)
        {
            throw new NetworkFileException(
                link.Locate(DeclarationPart.Capacities),
                Invariant(
                    $"The capacity {Numbers.Show(rating)} of {Text.Quote(link.Name)} does not divide into {steps} exact steps. List a capacity for each state."
                )
            );
        }

        return link with
        {
            Capacities = new(Enumerable.Range(0, steps + 1).Select(state => state * step)),
        };
    }

    private static string Share(int count, RawNetwork raw) =>
        count == raw.Components.Count ? "all" : Invariant($"the {count:N0} without their own");

    private static NetworkFileException Missing(
        RawNetwork raw,
        List<ComponentDeclaration> lacking,
        string what,
        string remedy
    )
    {
        const int Named = 10;
        return lacking.Count == raw.Components.Count
            ? new NetworkFileException(raw.File, $"The file gives no {what}. {remedy}")
            : new NetworkFileException([
                .. lacking
                    .Take(Named)
                    .Select(link =>
                        $"{link.Locate()}: {Text.Quote(link.Name)}{(link.IsLink ? $" from {raw.Show(link.From!)} to {raw.Show(link.To!)}" : "")} has no {what}."
                    ),
                Invariant($"{raw.File}: {lacking.Count:N0} of {raw.Components.Count:N0} have no {what}. {remedy}"),
            ]);
    }
}
