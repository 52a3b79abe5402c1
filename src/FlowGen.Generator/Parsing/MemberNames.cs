using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Members;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>
/// Chooses the names of the generated members. One whose name the user's type already takes gets a trailing underscore.
/// </summary>
internal sealed class MemberNames
{
    // Code may rely on these, so they give way only where they must. Any other gives way to every namesake.
    private static readonly HashSet<string> s_firstReleased =
    [
        "MaxFlow",
        "Network",
        "Compiled",
        "Flows",
        "Levels",
        "MinimalPaths",
        "MinimalCuts",
        "Flow",
        "Reliability",
        "ReliabilityBatch",
        "Unreliability",
        "UnreliabilityBatch",
        "FlowDistribution",
        "FlowDistributionBatch",
        "ExpectedFlow",
        "ExpectedUnservedDemand",
        "Importance",
        "ReliabilityGivenState",
        "HBound",
        NestedTypes.Components,
        NestedTypes.States,
        NestedTypes.Probabilities,
        NestedTypes.Availabilities,
    ];

    private readonly INamedTypeSymbol _type;
    private readonly HiddenMembers _hidden;
    private readonly ILookup<string, Member> _overloads;

    // A member can't have the name of its type or of a type parameter, and would silently hide a primary parameter.
    private readonly ISymbol[] _otherOwners;

    public MemberNames(INamedTypeSymbol type, Compilation compilation, IReadOnlyCollection<Member> members)
    {
        _type = type;
        _hidden = new HiddenMembers(type, compilation);
        _overloads = members.Where(member => member.Kind == MemberKind.Method).ToLookup(member => member.Name);
        _otherOwners = [type, .. type.TypeParameters, .. PrimaryParameters(type)];

        foreach (string usual in members.Select(member => member.Name).Distinct().Concat(NestedTypes.All))
        {
            Choose(usual);
        }
    }

    /// <summary>The members whose usual names are taken.</summary>
    public List<(string Usual, string Actual)> Renamed { get; } = [];

    /// <summary>The methods that keep their usual names beside a user's overload, and have a second name too.</summary>
    public List<(string Usual, string Alias)> Aliases { get; } = [];

    public List<LocatedFinding> Findings { get; } = [];

    private static IEnumerable<IParameterSymbol> PrimaryParameters(INamedTypeSymbol type)
    {
        static bool IsPrimary(IMethodSymbol constructor) =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax);

        return type.InstanceConstructors.Where(IsPrimary).SelectMany(constructor => constructor.Parameters);
    }

    private void Choose(string usual)
    {
        ISymbol[] rivals = [.. Rivals(usual, usual)];
        if (rivals.Length == 0)
        {
            WarnOfHiding(usual, usual);
            return;
        }

        string spare = usual + "_";
        while (Rivals(usual, spare).Any())
        {
            spare += "_";
        }

        bool areAllOverloads = Array.TrueForAll(rivals, rival => IsDistinctOverload(rival, usual));
        if (areAllOverloads && FindHidden(usual, usual) is null)
        {
            Aliases.Add((usual, spare));
            return;
        }

        Renamed.Add((usual, spare));
        WarnOfHiding(usual, spare);
        bool isOwn = SymbolEqualityComparer.Default.Equals(rivals[0].ContainingType, _type);
        string message =
            $"The name {Text.Quote(usual)} is taken here, so the generated member is called {Text.Quote(spare)}.";
        Findings.Add(new LocatedFinding(Rules.Renamed, message, (isOwn ? rivals[0] : _type).Locations[0]));
    }

    private bool IsDistinctOverload(ISymbol rival, string usual) =>
        s_firstReleased.Contains(usual)
        && _overloads.Contains(usual)
        && rival is IMethodSymbol method
        && !_overloads[usual]
            .Any(overload => Signatures.AreSame(method, overload) || Signatures.ShareCalls(method, overload));

    /// <summary>
    /// What may keep the member that is usually called <paramref name="usual"/> from having this name.
    /// </summary>
    private IEnumerable<ISymbol> Rivals(string usual, string name)
    {
        IEnumerable<ISymbol> own = _type.GetMembers(name).Concat(_otherOwners.Where(symbol => symbol.Name == name));
        if (!s_firstReleased.Contains(usual))
        {
            return own.Concat(_hidden.Inherited(name)).Concat(_hidden.Enclosing(name));
        }

        bool LooksLikeOverload(IMethodSymbol method) =>
            _overloads[usual].Any(overload => Signatures.LookAlike(method, overload));

        IEnumerable<ISymbol> rivals = _overloads.Contains(usual)
            ? own.Where(symbol => symbol is not IMethodSymbol method || LooksLikeOverload(method))
            : Accessors(name).Concat(own);
        return rivals.Concat(Unhideable(usual, name));
    }

    // A property also needs the names of its accessors.
    private IEnumerable<ISymbol> Accessors(string name) =>
        _type
            .GetMembers("get_" + name)
            .Concat(_type.GetMembers("set_" + name))
            .Where(symbol => symbol is not IMethodSymbol { AssociatedSymbol: not null });

    // The compiler looks only at the nearest member that is hidden, which may override an abstract one.
    private IEnumerable<ISymbol> Unhideable(string usual, string name)
    {
        ISymbol[] inherited = [.. _hidden.Inherited(name)];
        if (!_overloads.Contains(usual))
        {
            return inherited.Take(1).Where(HiddenMembers.CannotBeHidden);
        }

        ISymbol? NearestHiddenBy(Member overload) =>
            Array.Find(inherited, member => member is not IMethodSymbol method || Signatures.AreSame(method, overload));

        return _overloads[usual].Select(NearestHiddenBy).OfType<ISymbol>().Where(HiddenMembers.CannotBeHidden);
    }

    private ISymbol? FindHidden(string usual, string name) =>
        _hidden.Inherited(name).FirstOrDefault(member => HiddenMembers.IsHiddenBy(member, [.. _overloads[usual]]))
        ?? _hidden.Enclosing(name).FirstOrDefault();

    private void WarnOfHiding(string usual, string name)
    {
        if (FindHidden(usual, name) is ISymbol hidden)
        {
            string other = Text.Quote($"{hidden.ContainingType.Name}.{name}");
            string fault =
                $"The generated member {Text.Quote(name)} hides {other}, so here that name means the generated one.";
            const string Remedy =
                "Rename the other, or declare a member of that name here, to which the generated one gives way.";
            Findings.Add(new LocatedFinding(Rules.Hides, $"{fault} {Remedy}", _type.Locations[0]));
        }
    }
}
