using FlowGen.Model;
using FlowGen.Model.Validation;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>
/// Reads the types that one type uses as subnetworks, each once. Attributes stay in an assembly's metadata, so it makes
/// no difference where a type is declared.
/// </summary>
internal sealed class SubnetworkReader
{
    private static readonly SubnetworkFault s_reportedElsewhere = new(
        ProblemKind.InvalidSubnetwork,
        "it has errors of its own",
        IsReportedElsewhere: true
    );

    private readonly Dictionary<ITypeSymbol, SubnetworkBody> _bodies = new(SymbolEqualityComparer.Default);

    // For each type that leads back to the root, the names along the way.
    private readonly Dictionary<ITypeSymbol, string> _routes = new(SymbolEqualityComparer.Default);
    private readonly INamedTypeSymbol _root;
    private readonly CancellationToken _cancellationToken;

    public SubnetworkReader(INamedTypeSymbol root, CancellationToken cancellationToken)
    {
        _root = root;
        _cancellationToken = cancellationToken;
        _routes[root] = Text.Quote(root.Name);
        _bodies[root] = Cycle(root);
    }

    public SubnetworkBody Read(ITypeSymbol? type)
    {
        if (type is null || !IsNetwork(type))
        {
            return SubnetworkBody.Unusable(new(ProblemKind.InvalidSubnetwork, WhyNoNetwork(type)));
        }

        if (!_bodies.ContainsKey(type))
        {
            ReadInnermostFirst(type);
        }

        return _bodies[type];
    }

    private static bool IsNetwork(ITypeSymbol type) => type.GetAttributes().Any(AttributeParser.IsMarker);

    private static string WhyNoNetwork(ITypeSymbol? type) =>
        type switch
        {
            null => "it names no type",
            { TypeKind: TypeKind.Error } =>
                $"the type {Text.Quote(type.Name)} was not found. It must be in this project's source or references",
            _ => $"{Text.Quote(type.ToDisplayString())} has no [FlowNetwork]",
        };

    // Without recursion, so that no depth overflows the compiler's stack.
    private void ReadInnermostFirst(ITypeSymbol start)
    {
        Stack<ITypeSymbol> path = [];

        void Enter(ITypeSymbol type)
        {
            // If it is met again before it is done, it lies on a cycle, which it reports itself.
            _bodies[type] = SubnetworkBody.Unusable(s_reportedElsewhere);
            path.Push(type);
        }

        Enter(start);
        while (path.Count > 0)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            IEnumerable<ITypeSymbol> used = AttributeParser.SubnetworkTypes(path.Peek());
            if (used.FirstOrDefault(type => !_bodies.ContainsKey(type) && IsNetwork(type)) is ITypeSymbol unread)
            {
                Enter(unread);
            }
            else
            {
                ITypeSymbol ready = path.Pop();
                _bodies[ready] = ReadBody(ready);
            }
        }
    }

    private SubnetworkBody ReadBody(ITypeSymbol type)
    {
        string name = Text.Quote(type.Name);
        if (AttributeParser.SubnetworkTypes(type).FirstOrDefault(_routes.ContainsKey) is ITypeSymbol next)
        {
            _routes[type] = $"{name} → {_routes[next]}";
            return Cycle(type);
        }

        // What is asked of a type is not asked of its users.
        IEnumerable<Declaration> declarations = new AttributeParser(Read)
            .Parse(type, _cancellationToken)
            .Select(attribute => attribute.Declaration)
            .Where(declaration => declaration is not GoalDeclaration);
        var draft = new Draft([.. declarations]);
        SubnetworkBody body = SubnetworkBody.Of(draft, name);

        NetworkProblem? error = NetworkValidator
            .Validate(draft, _cancellationToken)
            .FirstOrDefault(problem => problem.IsError);
        return error is null ? body : body with { Fault = FaultOf(type, error) };
    }

    // No generator will report on a type that is already compiled.
    private static SubnetworkFault FaultOf(ITypeSymbol type, NetworkProblem error) =>
        type.DeclaringSyntaxReferences.IsEmpty
            ? new(
                ProblemKind.InvalidSubnetwork,
                $"{Text.Quote(type.Name)} has the error {error.ToString().TrimEnd('.')}"
            )
            : s_reportedElsewhere;

    private SubnetworkBody Cycle(ITypeSymbol first)
    {
        string route = $"{Text.Quote(_root.Name)} → {_routes[first]}";
        return SubnetworkBody.Unusable(new(ProblemKind.SubnetworkCycle, $"the network would contain itself ({route})"));
    }
}
