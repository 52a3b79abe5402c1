using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>Writes a network as the attributes that declare it.</summary>
internal static partial class CSharpWriter
{
    public static string Write(Network network, decimal unit, string className)
    {
        string[] parts = className.Split('.');
        if (!parts.All(part => Identifier().IsMatch(part)))
        {
            throw new ArgumentException(
                $"{Text.Quote(className)} is not a C# name. Use letters, digits and underscores, with dots after a namespace."
            );
        }

        // Every keyword, present or future, is in lower case.
        parts = [.. parts.Select(part => part.All(c => char.IsAsciiLetterLower(c) || c == '_') ? "@" + part : part)];
        string warnings = string.Join(
            ", ",
            network.Warnings.Select(warning => warning.Id).Distinct().Order(StringComparer.Ordinal)
        );
        List<string> lines = ["using FlowGen;", ""];
        if (parts.Length > 1)
        {
            lines.AddRange([$"namespace {string.Join('.', parts[..^1])};", ""]);
        }

        if (warnings.Length > 0)
        {
            lines.Add($"#pragma warning disable {warnings} // The network has links or nodes that carry no flow.");
        }

        lines.Add(
            $"/// <summary>A flow network{(unit == 1 ? "" : $", with capacities and demands in units of {Numbers.Show(unit)}")}.</summary>"
        );
        lines.AddRange(Attributes(network));
        lines.Add($"public partial class {parts[^1]};");
        if (warnings.Length > 0)
        {
            lines.Add($"#pragma warning restore {warnings}");
        }

        return string.Join('\n', lines) + "\n";
    }

    private static IEnumerable<string> Attributes(Network network)
    {
        yield return Attribute(
            "FlowNetwork",
            [],
            [],
            Named("Source", network.Source is null ? null : Text.Literal(network.Source)),
            Named("Sink", network.Sink is null ? null : Text.Literal(network.Sink))
        );
        foreach (Component c in network.Components)
        {
            yield return Attribute(
                c.Kind == ComponentKind.CutMember ? "Component" : c.Kind.ToString(),
                [c.Name, c.From, c.To, c.Kind == ComponentKind.Supply ? c.Node : null],
                c.Probabilities.Select(Text.Literal),
                Named(
                    "Capacities",
                    c.Capacities[^1] == c.TopState
                        ? null
                        : $"[{string.Join(", ", c.Capacities.Select(capacity => Invariant($"{capacity}")))}]"
                )
            );
        }

        foreach (NodeDemand demand in network.Demands)
        {
            yield return Attribute("Demand", [demand.Node], [Invariant($"{demand.Amount}")]);
        }

        foreach (IEnumerable<int> cut in network.Cuts)
        {
            yield return Attribute("Cut", cut.Select(index => network.Components[index].Name), []);
        }

        foreach (Component component in network.Components)
        {
            if (component.Process is ComponentProcess process)
            {
                yield return Attribute(
                    "Process",
                    [component.Name],
                    process.Rates.Select(Text.Literal).Prepend($"ProcessKind.{process.Kind}"),
                    process.Holding == HoldingTime.Exponential
                        ? null
                        : $"Holding = HoldingTime.{process.Holding}, Shape = {Text.Literal(process.Shape)}"
                );
            }
        }
    }

    private static string? Named(string name, string? value) => value is null ? null : $"{name} = {value}";

    private static string Attribute(
        string name,
        IEnumerable<string?> texts,
        IEnumerable<string> values,
        params string?[] named
    ) =>
        string.Join(", ", texts.OfType<string>().Select(Text.Literal).Concat(values).Concat(named.OfType<string>()))
            is { Length: > 0 } arguments
            ? $"[{name}({arguments})]"
            : $"[{name}]";

    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{Nd}\p{Mn}_]*\z")]
    private static partial Regex Identifier();
}
