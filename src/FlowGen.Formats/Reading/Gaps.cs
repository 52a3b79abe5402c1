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
            var process = new RawProcess(options.Process, (part, _) =>
                part == DeclarationPart.Shape ? "--shape" : "--rate"
            );
            if (raw.Components.TrueForAll(component => component.Process is not null))
            {
                raw.Notes.Add("the process given is not used, since every component has its own");
            }

            raw.Components.ForEach(component => component.Process ??= process);
        }
    }

    private static void FillProbabilities(RawNetwork raw, ReadOptions options)
    {
        List<RawComponent> lacking = raw.Components.FindAll(component => component.Probabilities is null);
        if (options.Probabilities is not null)
        {
            double[] given = [.. options.Probabilities];
            if (given.Any(probability => !(probability >= 0)) || !(Math.Abs(given.Sum() - 1) <= 1e-9))
            {
                throw new NetworkFileException(
                    "--probabilities",
                    $"They must not be negative, and must sum to 1; these sum to {Text.Number(given.Sum())}."
                );
            }

            lacking.ForEach(component => component.Probabilities = given);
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
        List<RawComponent> lacking = raw.Components.FindAll(component =>
            component is { Capacities: null, Rating: null, IsLink: true }
        );
        if (options.Capacities is not null)
        {
            decimal[] given = [.. options.Capacities];
            lacking.ForEach(link =>
                (link.Rating, link.Capacities) = given is [decimal rating] ? (rating, null) : ((decimal?)null, given)
            );
            raw.Notes.Add($"capacity {string.Join(", ", given.Select(Numbers.Show))} for {Share(lacking.Count, raw)}");
        }
        else if (!raw.IsNative && lacking.Count == raw.Components.Count)
        {
            raw.Notes.Add(
                lacking.Any(link => link.Probabilities?.Length > 2)
                    ? "no capacities, so the states carry 0, 1, 2, …"
                    : "no capacities, so each link has capacity 1"
            );
        }
        else if (!raw.IsNative && lacking.Count > 0)
        {
            throw Missing(raw, lacking, "capacity", "Fill it in with --capacity.");
        }

        if (raw.Components.Any(component => component is { Rating: not null, Probabilities.Length: > 2 }))
        {
            raw.Notes.Add("states rise evenly from 0 to each link's capacity");
        }

        foreach (RawComponent link in raw.Components.Where(component => component.Rating is not null))
        {
            Spread(link, link.Rating!.Value);
        }
    }

    private static void Spread(RawComponent link, decimal rating)
    {
        int steps = (link.Probabilities?.Length ?? 2) - 1;
        if (rating == 0 || steps < 1)
        {
            // A link that is switched off has one state, whatever its availability.
            (link.Capacities, link.Probabilities) = (
                [rating],
                rating == 0 && link.Probabilities is not null ? [1] : link.Probabilities
            );
            return;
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

        link.Capacities = [.. Enumerable.Range(0, steps + 1).Select(state => state * step)];
    }

    private static string Share(int count, RawNetwork raw) =>
        count == raw.Components.Count ? "all" : Invariant($"the {count:N0} without their own");

    private static NetworkFileException Missing(RawNetwork raw, List<RawComponent> lacking, string what, string remedy)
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
