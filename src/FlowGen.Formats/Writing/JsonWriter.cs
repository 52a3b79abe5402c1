using FlowGen.Formats.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>Writes FlowGen's JSON format with one component on each line, so that people can edit and compare it.</summary>
internal static class JsonWriter
{
    public static string Write(RawNetwork raw)
    {
        string? Components(Func<ComponentDeclaration, bool> wanted) =>
            Lines(
                '[',
                raw.Components.Where(wanted).Select(component => Component(component, raw.ProcessOf(component))),
                ']'
            );
        IEnumerable<string> members = Members(
            ("version", Invariant($"{NativeJsonReader.Version}")),
            ("description", Quote(raw.Description)),
            ("source", Quote(raw.Source?.Node)),
            ("sink", Quote(raw.Sink?.Node)),
            ("links", Components(component => component.IsLink)),
            ("nodes", Components(component => component.Kind == ComponentKind.Node)),
            ("supplies", Components(component => component.Kind == ComponentKind.Supply)),
            (
                "demands",
                Lines(
                    '[',
                    raw.Demands.Select(demand =>
                        Inline(("node", Quote(demand.Node)), ("amount", Numbers.Show(demand.Amount)))
                    ),
                    ']'
                )
            ),
            ("components", Components(component => component.Kind == ComponentKind.CutMember)),
            ("cuts", Lines('[', raw.Cuts.Select(cut => List(cut.Names.Select(Text.Literal))!), ']')),
            ("labels", Lines('{', raw.Labels.Select(label => $"{Quote(label.Key)}: {Quote(label.Value)}"), '}'))
        );
        return $"{{\n  {string.Join(",\n  ", members)}\n}}\n";
    }

    private static string Component(ComponentDeclaration component, ComponentProcess? process) =>
        Inline(
            ("name", Quote(component.Name)),
            ("from", Quote(component.From)),
            ("to", Quote(component.To)),
            (
                "directed",
                !component.IsLink ? null
                : component.Kind == ComponentKind.Arc ? "true"
                : "false"
            ),
            ("node", Quote(component.Node)),
            ("probabilities", List(component.Probabilities?.Select(Text.Literal))),
            ("capacities", List(component.Capacities?.Select(Numbers.Show))),
            ("process", process is null ? null : Process(process))
        );

    private static string Process(ComponentProcess process) =>
        Inline(
            ("kind", Quote(process.Kind.ToString().ToLowerInvariant())),
            ("rates", List(process.Rates.Select(Text.Literal))),
            (
                "holding",
                process.Holding == HoldingTime.Exponential ? null : Quote(process.Holding.ToString().ToLowerInvariant())
            ),
            ("shape", process.Holding == HoldingTime.Exponential ? null : Text.Literal(process.Shape))
        );

    // The escapes of a C# literal that Text uses are JSON's too.
    private static string? Quote(string? text) => text is null ? null : Text.Literal(text);

    private static string? List(IEnumerable<string>? items) => items is null ? null : $"[{string.Join(", ", items)}]";

    private static string Inline(params (string Key, string? Value)[] members) =>
        $"{{{string.Join(", ", Members(members))}}}";

    private static IEnumerable<string> Members(params (string Key, string? Value)[] members) =>
        members.Where(member => member.Value is not null).Select(member => $"\"{member.Key}\": {member.Value}");

    private static string? Lines(char open, IEnumerable<string> lines, char close) =>
        string.Join(",\n    ", lines) is { Length: > 0 } body ? $"{open}\n    {body}\n  {close}" : null;
}
