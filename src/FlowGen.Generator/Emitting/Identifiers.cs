using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Emitting;

/// <summary>Gives each component a C# name. A name that is already a free identifier stays as it is.</summary>
internal static class Identifiers
{
    private const int LongestKept = 100;

    private static readonly string[] s_inherited =
    [
        "Equals",
        "GetHashCode",
        "GetType",
        "ToString",
        "MemberwiseClone",
        "ReferenceEquals",
        "Finalize",
        "op_Implicit",
    ];

    public static string[] For(Network network, IEnumerable<string> reserved)
    {
        HashSet<string> taken = [.. s_inherited, .. reserved];
        string[] identifiers = [.. network.Components.Select(component => Sanitise(component.Name))];
        bool CanKeepName(Component component) =>
            identifiers[component.Index] == component.Name && !taken.Contains(component.Name);

        // Those that can keep their names choose first.
        foreach (Component component in network.Components.OrderByDescending(CanKeepName).ToList())
        {
            string stem = identifiers[component.Index];
            string identifier = stem;

            // A property also takes the names of its accessors.
            for (int attempt = 1; Forms(identifier).Any(taken.Contains); attempt++)
            {
                identifier = attempt == 1 ? stem + "_" : Invariant($"{stem}_{attempt}");
            }

            taken.UnionWith(Forms(identifier));
            identifiers[component.Index] =
                SyntaxFacts.GetKeywordKind(identifier) == SyntaxKind.None ? identifier : "@" + identifier;
        }

        return identifiers;
    }

    private static string[] Forms(string identifier) => [identifier, "get_" + identifier, "set_" + identifier];

    // The compiler ignores formatting characters when it compares identifiers, so they can't be kept.
    private static bool CanBeKept(char c) =>
        SyntaxFacts.IsIdentifierPartCharacter(c) && char.GetUnicodeCategory(c) != UnicodeCategory.Format;

    private static string Sanitise(string name)
    {
        string identifier = new([.. name.Take(LongestKept).Select(c => CanBeKept(c) ? c : '_')]);
        return SyntaxFacts.IsIdentifierStartCharacter(identifier[0]) ? identifier : "_" + identifier;
    }
}
