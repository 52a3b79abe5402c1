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
        IEnumerable<string> terminals = network
            .Declarations.OfType<TerminalDeclaration>()
            .Select(terminal => terminal.Spell().AsProperty());
        string marker = terminals.Any() ? $"[FlowNetwork({string.Join(", ", terminals)})]" : "[FlowNetwork]";

        // The processes come last, so that the links read as one table.
        return network
            .Declarations.Where(declaration => declaration is not TerminalDeclaration)
            .OrderBy(declaration => declaration is ProcessDeclaration)
            .Select(declaration => declaration.Spell().AsAttribute())
            .Prepend(marker);
    }

    [GeneratedRegex(@"\A[\p{L}_][\p{L}\p{Nd}\p{Mn}_]*\z")]
    private static partial Regex Identifier();
}
