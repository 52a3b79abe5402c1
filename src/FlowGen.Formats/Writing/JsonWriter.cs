using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>
/// Writes FlowGen's JSON format with one component on each line, so that people can edit and compare it. A value that
/// is null is left out, with its key.
/// </summary>
internal sealed class JsonWriter(RawNetwork raw)
{
    // The lowest that holds the network, so that an older reader opens what it can and refuses what it would misread.
    private int Version
    {
        get
        {
            bool needsVersion2 =
                raw.UnitName is not null
                || raw.Risks.Count > 0
                || raw.Sinks.Exists(sinks => sinks is not SinkDeclaration)
                || raw.Components.Exists(component => component.MeanTimes is not null || component.Count is not null)
                || raw.Components.Exists(UnlimitedCapacities.IsUnlimited);
            return needsVersion2 ? 2 : 1;
        }
    }

    public string Write()
    {
        IEnumerable<string> members = Members(
            ("version", Whole(Version)),
            ("description", Quote(raw.Description)),
            ("unit", Quote(raw.UnitName)),
            ("source", Quote(raw.Source?.Node)),
            ("sink", Quote(raw.Sinks.OfType<SinkDeclaration>().FirstOrDefault()?.Node)),
            ("sinks", Sinks()),
            ("links", Lines(raw.Links.Select(Component))),
            ("nodes", Components(ComponentKind.Node)),
            ("supplies", Components(ComponentKind.Supply)),
            ("demands", Lines(raw.Demands.Select(Demand))),
            ("components", Components(ComponentKind.CutMember)),
            ("cuts", Lines(raw.Cuts.Select(cut => Names(cut.Names)!))),
            ("risks", Lines(raw.Risks.Select(Risk))),
            ("labels", Lines(raw.Labels.Select(label => $"{Quote(label.Key)}: {Quote(label.Value)}"), '{', '}')),
            (
                raw.PositionsAreDegrees ? DrawingJson.Coordinates : DrawingJson.Positions,
                Lines(raw.Positions.Select(Position), '{', '}')
            ),
            (DrawingJson.Unnamed, Unnamed())
        );
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

    private static string Demand(DemandDeclaration demand) =>
        Inline(("node", Quote(demand.Node)), ("amount", Numbers.Show(demand.Amount)));

    private static string Position(KeyValuePair<string, NodePosition> node) =>
        $"{Quote(node.Key)}: [{Number(node.Value.X)}, {Number(node.Value.Y)}]";

    private static string Capacity(decimal capacity) =>
        capacity == Numbers.Unlimited ? Text.Literal(Numbers.UnlimitedWord) : Numbers.Show(capacity);

    private static string? Directed(ComponentKind kind) =>
        kind switch
        {
            ComponentKind.Arc => "true",
            ComponentKind.Edge => "false",
            _ => null,
        };

    private static string? Process(ComponentProcess? process)
    {
        if (process is null)
        {
            return null;
        }

        bool hasShape = process.Holding != HoldingTime.Exponential;
        return Inline(
            ("kind", Quote(ProcessJson.Word(process.Kind))),
            ("rates", List(process.Rates.Select(Text.Literal))),
            ("holding", hasShape ? Quote(ProcessJson.Word(process.Holding)) : null),
            ("shape", hasShape ? Number(process.Shape) : null)
        );
    }

    // The escapes of a C# literal that Text uses are JSON's too.
    private static string? Quote(string? text) => text is null ? null : Text.Literal(text);

    private static string? Number(double? value) => value is double number ? Text.Literal(number) : null;

    private static string? Whole(int? value) => value is null ? null : Invariant($"{value}");

    private static string? Names(IEnumerable<string>? names) => List(names?.Select(Text.Literal));

    private static string? List(IEnumerable<string>? items) => items is null ? null : $"[{string.Join(", ", items)}]";

    private static string Inline(params (string Key, string? Value)[] members) =>
        $"{{{string.Join(", ", Members(members))}}}";

    private static IEnumerable<string> Members(params (string Key, string? Value)[] members) =>
        members.Where(member => member.Value is not null).Select(member => $"\"{member.Key}\": {member.Value}");

    private static string? Lines(IEnumerable<string> lines, char open = '[', char close = ']')
    {
        string body = string.Join(",\n    ", lines);
        return body.Length == 0 ? null : $"{open}\n    {body}\n  {close}";
    }

    private string? Unnamed()
    {
        if (raw.MadeUpNames.Count == 0)
        {
            return null;
        }

        return raw.MadeUpNames.SequenceEqual(raw.Links.Select(link => link.Name))
            ? Quote(DrawingJson.AllLinks)
            : Names(raw.MadeUpNames);
    }

    private string? Sinks() =>
        raw.HasAllNodesAsSinks
            ? Quote(JsonKeys.AllNodes)
            : Names(raw.Sinks.OfType<SinksDeclaration>().FirstOrDefault()?.Nodes);

    private string? Components(ComponentKind kind) =>
        Lines(raw.Components.Where(component => component.Kind == kind).Select(Component));

    private string Component(ComponentDeclaration component) =>
        Inline(
            ("name", Quote(component.Name)),
            ("from", Quote(component.From)),
            ("to", Quote(component.To)),
            ("directed", Directed(component.Kind)),
            ("node", Quote(component.Node)),
            ("probabilities", List(component.Probabilities?.Select(Text.Literal))),
            ("mttf", Number(component.MeanTimes?.Mttf)),
            ("mttr", Number(component.MeanTimes?.Mttr)),
            ("capacities", List(component.Capacities?.Select(Capacity))),
            ("count", Whole(component.Count)),
            ("process", Process(raw.ProcessOf(component)))
        );

    private string Risk(RiskDeclaration risk) =>
        Inline(
            ("name", Quote(risk.Name)),
            ("probability", Number(risk.Probability)),
            ("mttf", Number(risk.MeanTimes?.Mttf)),
            ("mttr", Number(risk.MeanTimes?.Mttr)),
            ("members", Names(risk.Members)),
            ("process", Process(raw.ProcessOf(risk.ToComponent())))
        );
}
