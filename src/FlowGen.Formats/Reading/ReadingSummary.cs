using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Says in one line what a file holds, and which choices were made in reading it.</summary>
internal static class ReadingSummary
{
    private const int MostSinksNamed = 4;

    public static Message Of(RawNetwork raw)
    {
        List<Message> parts = [Contents(raw) + Ends(raw)];
        if (raw.UnitName is not null)
        {
            parts.Add($"capacities in {Text.Printable(raw.UnitName)}");
        }

        parts.AddRange(raw.Notes);
        return $"Read {raw.File} as {raw.Format}: {Message.Join("; ", parts)}.";
    }

    private static string Contents(RawNetwork raw)
    {
        int Copies(ComponentKind kind) =>
            raw.Components.Where(component => component.Kind == kind).Sum(component => component.Count ?? 1);

        string?[] counts =
        [
            Count(Copies(ComponentKind.Edge), "undirected link"),
            Count(Copies(ComponentKind.Arc), "directed link"),
            Count(Copies(ComponentKind.Node), "failing node"),
            Count(Copies(ComponentKind.Supply), "supply", "supplies"),
            Count(Copies(ComponentKind.CutMember), "component"),
            Count(raw.Demands.Count, "demand"),
            Count(raw.Cuts.Count, "cut"),
            Count(raw.Risks.Count, "risk"),
        ];
        return string.Join(", ", counts.OfType<string>());
    }

    private static string? Count(int count, string one, string? many = null) =>
        count == 0 ? null : Text.Count(count, one, many);

    private static string Ends(RawNetwork raw)
    {
        string from = raw.Source is null ? "" : $" from {raw.Show(raw.Source.Node)}";
        if (raw.HasAllNodesAsSinks)
        {
            return $"{from} to all nodes";
        }

        string[] sinks = [.. raw.NamedSinks];
        return sinks.Length switch
        {
            0 => from,
            <= MostSinksNamed => $"{from} to {string.Join(", ", sinks.Select(raw.Show))}",
            _ => $"{from} to {Text.Count(sinks.Length, "sink")}",
        };
    }
}
