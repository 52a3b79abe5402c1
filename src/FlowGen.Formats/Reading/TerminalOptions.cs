using System.Globalization;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Puts the terminals that the options name in place of the file's terminals, supplies or demands.</summary>
internal static class TerminalOptions
{
    public static void Apply(RawNetwork raw, ReadOptions options)
    {
        string?[] names = [options.Source, options.Sink, .. options.Sinks ?? []];
        var nodes = new NodeFinder(raw, [.. names.OfType<string>()], options.CancellationToken);
        if (options.Source is not null)
        {
            Message place = PlaceOf(ReadOption.Source, raw);
            raw.Source = new SourceDeclaration(nodes.Find(options.Source, place)) { Locate = (_, _) => place };
            RemoveSupplies(raw, "the source given");
        }

        TerminalDeclaration[] sinks = [.. SinksGiven(raw, options, nodes)];
        if (sinks.Length > 0)
        {
            ReplaceSinks(raw, sinks);
        }
    }

    private static Message PlaceOf(OptionName option, RawNetwork raw) => $"{raw.File}, {option}";

    private static IEnumerable<TerminalDeclaration> SinksGiven(RawNetwork raw, ReadOptions options, NodeFinder nodes)
    {
        if (options.Sink is not null)
        {
            Message place = PlaceOf(ReadOption.Sink, raw);
            yield return new SinkDeclaration(nodes.Find(options.Sink, place)) { Locate = (_, _) => place };
        }

        if (options.Sinks is not null)
        {
            Message place = PlaceOf(ReadOption.Sinks, raw);
            IEnumerable<string> ids = options.Sinks.Select(name => nodes.Find(name ?? "", place));
            yield return new SinksDeclaration(new(ids)) { Locate = (_, _) => place };
        }

        if (options.AllNodes)
        {
            yield return new AllNodesDeclaration { Locate = (_, _) => PlaceOf(ReadOption.AllNodes, raw) };
        }
    }

    private static void ReplaceSinks(RawNetwork raw, TerminalDeclaration[] sinks)
    {
        raw.Sinks.Clear();
        raw.Sinks.AddRange(sinks);
        if (raw.Demands.Count > 0)
        {
            raw.Demands.Clear();
            string replace = sinks is [SinkDeclaration] ? "the sink given replaces" : "the sinks given replace";
            raw.Notes.Add($"{replace} the file's demands");
        }
    }

    public static void RemoveSupplies(RawNetwork raw, string replacement)
    {
        // A supply without a count has no copies.
        Dictionary<string, int> copiesOf = [];
        foreach (ComponentDeclaration supply in raw.Components.Where(IsSupply))
        {
            copiesOf[supply.Name] = supply.Count ?? 0;
            raw.Processes.Remove(supply.Name);
            raw.LeftOut.Add(supply.Name);
        }

        if (raw.Components.RemoveAll(IsSupply) > 0)
        {
            raw.Notes.Add($"{replacement} replaces the file's supplies");
            RemoveMembers(raw, name => copiesOf.ContainsKey(name) || IsCopy(name, copiesOf));
        }
    }

    private static bool IsSupply(ComponentDeclaration component) => component.Kind == ComponentKind.Supply;

    private static bool IsCopy(string name, Dictionary<string, int> copiesOf)
    {
        int dot = name.LastIndexOf('.');
        return dot > 0
            && int.TryParse(name.AsSpan(dot + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= copiesOf.GetValueOrDefault(name[..dot]);
    }

    private static void RemoveMembers(RawNetwork raw, Func<string, bool> isGone)
    {
        bool LosesAll(RiskDeclaration risk) => risk.Members.Count > 0 && risk.Members.All(isGone);

        foreach (RiskDeclaration risk in raw.Risks.Where(LosesAll))
        {
            raw.Processes.Remove(risk.Name);
        }

        int dropped = raw.Risks.RemoveAll(LosesAll);
        if (dropped > 0)
        {
            raw.Notes.Add($"{Text.Count(dropped, "risk")} of supplies alone dropped with them");
        }

        for (int i = 0; i < raw.Risks.Count; i++)
        {
            raw.Risks[i] = Without(raw.Risks[i], isGone);
        }
    }

    // A problem with a member that stays must still point to its place in the file's longer list.
    private static RiskDeclaration Without(RiskDeclaration risk, Func<string, bool> isGone)
    {
        int[] kept = [.. Enumerable.Range(0, risk.Members.Count).Where(index => !isGone(risk.Members[index]))];
        return risk with
        {
            Members = new(kept.Select(index => risk.Members[index])),
            Locate = (part, element) => risk.Locate(part, element is int index ? kept[index] : null),
        };
    }
}
