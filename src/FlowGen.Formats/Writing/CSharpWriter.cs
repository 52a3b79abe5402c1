using System.Security;
using System.Text.RegularExpressions;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Writing;

/// <summary>Writes a network as the attributes that declare it.</summary>
internal static partial class CSharpWriter
{
    /// <param name="network">The network.</param>
    /// <param name="unit">What a capacity of 1 is in the file's units.</param>
    /// <param name="className">The class's name, which may start with a namespace.</param>
    /// <param name="unitName">The name of the file's unit, if it has one.</param>
    public static string Write(Network network, decimal unit, string className, string? unitName = null)
    {
        string[] names = SplitName(className);
        List<string> lines = ["using FlowGen;", ""];
        if (names.Length > 1)
        {
            lines.AddRange([$"namespace {string.Join('.', names[..^1])};", ""]);
        }

        IEnumerable<string> declaration =
        [
            $"/// <summary>A flow network{Units(unit, unitName)}.</summary>",
            .. Attributes(network),
            $"public partial class {names[^1]};",
        ];
        lines.AddRange(WithoutWarnings(declaration, network));
        return string.Join('\n', lines) + "\n";
    }

    private static string[] SplitName(string className)
    {
        string[] names = className.Split('.');
        if (!names.All(name => Identifier().IsMatch(name)))
        {
            throw new ArgumentException(
                $"{Text.Quote(className)} is not a C# name. "
                    + "Use letters, digits and underscores, with dots after a namespace."
            );
        }

        return Array.ConvertAll(names, name => CouldBeKeyword(name) ? "@" + name : name);
    }

    // Every keyword, present or future, is in lower case.
    private static bool CouldBeKeyword(string name) => name.All(c => char.IsAsciiLetterLower(c) || c == '_');

    private static string Units(decimal unit, string? unitName)
    {
        List<string> words = unit == 1 ? [] : ["units of", Numbers.Show(unit)];
        if (unitName is not null)
        {
            words.Add(SecurityElement.Escape(Text.Printable(unitName)));
        }

        return words.Count == 0 ? "" : $", with capacities and demands in {string.Join(' ', words)}";
    }

    private static IEnumerable<string> WithoutWarnings(IEnumerable<string> lines, Network network)
    {
        if (network.Warnings.IsEmpty)
        {
            return lines;
        }

        IEnumerable<string> ids = network.Warnings.Select(warning => warning.Id).Distinct();
        string list = string.Join(", ", ids.Order(StringComparer.Ordinal));
        return
        [
            $"#pragma warning disable {list} // The network has links or nodes that carry no flow.",
            .. lines,
            $"#pragma warning restore {list}",
        ];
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
