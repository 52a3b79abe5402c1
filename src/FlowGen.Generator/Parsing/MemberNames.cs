using FlowGen.Generator.Diagnostics;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>Finds the generated members whose names the user's type already takes. They get a trailing underscore.</summary>
internal static class MemberNames
{
    private const string Numbers = "ReadOnlySpan";
    private const string Results = "Span";
    private const string Demand = nameof(Int64);

    private static readonly string[] s_others =
    [
        "MaxFlow",
        "Network",
        "Compiled",
        "Flows",
        "Levels",
        "MinimalPaths",
        "MinimalCuts",
        "Components",
        "States",
        "Probabilities",
        "Availabilities",
    ];

    // A user's method may overload a generated one, unless it has the same parameters.
    private static readonly Dictionary<string, string[][]> s_methods = new()
    {
        ["Flow"] =
        [
            [Numbers],
        ],
        ["Reliability"] =
        [
            [Demand],
            [Demand, Numbers],
        ],
        ["Unreliability"] =
        [
            [Demand],
            [Demand, Numbers],
        ],
        ["FlowDistribution"] =
        [
            [Results],
            [Numbers, Results],
        ],
        ["ExpectedFlow"] =
        [
            [],
            [Numbers],
        ],
        ["ExpectedUnservedDemand"] =
        [
            [Demand],
            [Demand, Numbers],
        ],
        ["Importance"] =
        [
            [Demand, Results],
            [Demand, Numbers, Results],
        ],
        ["ReliabilityGivenState"] =
        [
            [Demand, Numbers, Results, Results],
        ],
        ["HBound"] =
        [
            [Demand, Numbers],
        ],
        ["ReliabilityBatch"] =
        [
            [Demand, Numbers, Results],
        ],
        ["UnreliabilityBatch"] =
        [
            [Demand, Numbers, Results],
        ],
        ["FlowDistributionBatch"] =
        [
            [Numbers, Results],
        ],
    };

    public static List<(string Usual, string Actual)> FindRenamed(INamedTypeSymbol type, List<LocatedFinding> problems)
    {
        List<(string, string)> renamed = [];
        foreach (string usual in s_others.Concat(s_methods.Keys))
        {
            if (FindOwner(type, usual, usual) is ISymbol owner)
            {
                string actual = usual + "_";
                while (FindOwner(type, usual, actual) is not null)
                {
                    actual += "_";
                }

                renamed.Add((usual, actual));
                problems.Add(
                    new(
                        Rules.Renamed,
                        $"The name {Text.Quote(usual)} is taken here, so the generated member is called {Text.Quote(actual)}.",
                        owner.Locations[0]
                    )
                );
            }
        }

        return renamed;
    }

    private static ISymbol? FindOwner(INamedTypeSymbol type, string usual, string name) =>
        type.GetMembers("get_" + name)
            .Concat(type.GetMembers("set_" + name))
            .FirstOrDefault(symbol =>
                symbol is not IMethodSymbol { AssociatedSymbol: not null } && s_others.Contains(usual)
            )
        ?? type.GetMembers(name)
            .Concat<ISymbol>([type, .. type.TypeParameters, .. PrimaryParameters(type)])
            .FirstOrDefault(symbol =>
                symbol.Name == name
                && !(
                    symbol is IMethodSymbol method
                    && s_methods.TryGetValue(usual, out string[][]? overloads)
                    && !overloads.Any(overload =>
                        overload.SequenceEqual(method.Parameters.Select(parameter => parameter.Type.Name))
                    )
                )
            );

    // A member would silently hide a parameter of the same name.
    private static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type) =>
        type
            .InstanceConstructors.Where(constructor =>
                constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax)
            )
            .SelectMany(constructor => constructor.Parameters);
}
