using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>Reads FlowGen's attributes from all parts of a type.</summary>
internal static class AttributeParser
{
    /// <summary>The declarations in source order; null if the compiler could not bind one.</summary>
    public static List<(DeclarationSpec Spec, Location Location)>? Parse(
        INamedTypeSymbol type,
        CancellationToken cancellationToken
    )
    {
        List<(DeclarationSpec, Location)> declarations = [];
        foreach (AttributeData attribute in type.GetAttributes())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (NameOf(attribute) is not string name)
            {
                continue;
            }

            if (
                attribute.AttributeConstructor?.Parameters.Length != attribute.ConstructorArguments.Length
                || attribute
                    .ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value))
                    .SelectMany(Flatten)
                    .Any(value => value.Kind == TypedConstantKind.Error)
            )
            {
                return null;
            }

            if (Enum.TryParse(name, out DeclarationKind kind))
            {
                declarations.Add((Read(kind, attribute), LocationOf(attribute)));
                continue;
            }

            foreach (DeclarationKind terminal in new[] { DeclarationKind.Source, DeclarationKind.Sink })
            {
                if (Named(attribute, terminal.ToString())?.Value is string node)
                {
                    declarations.Add((new DeclarationSpec(terminal, new([node]), new([])), LocationOf(attribute)));
                }
            }
        }

        return declarations;
    }

    /// <summary>The name of one of FlowGen's attributes, without the suffix; null for any other attribute.</summary>
    public static string? NameOf(AttributeData attribute) =>
        attribute.AttributeClass
            is {
                ContainingType: null,
                ContainingNamespace: { Name: "FlowGen", ContainingNamespace.IsGlobalNamespace: true }
            } type
            ? type.Name.Replace(nameof(Attribute), "")
            : null;

    public static TypedConstant? Named(AttributeData attribute, string name) =>
        attribute
            .NamedArguments.Where(named => named.Key == name && !named.Value.IsNull)
            .Select(named => (TypedConstant?)named.Value)
            .FirstOrDefault();

    public static Location LocationOf(AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is SyntaxReference syntax
            ? Location.Create(syntax.SyntaxTree, syntax.Span)
            : Location.None;

    private static DeclarationSpec Read(DeclarationKind kind, AttributeData attribute)
    {
        TypedConstant[] arguments = [.. attribute.ConstructorArguments.SelectMany(Flatten)];
        IEnumerable<object?> values = arguments.Select(argument => argument.Value);
        return new DeclarationSpec(
            kind,
            new(values.Where(value => value is null or string).Select(value => (string?)value ?? "")),
            new(values.OfType<double>())
        )
        {
            Capacities = Named(attribute, "Capacities") is TypedConstant capacities
                ? new(Flatten(capacities).Select(capacity => capacity.Value).OfType<long>())
                : null,
            Amount = values.OfType<long>().FirstOrDefault(),
            Process = (ProcessKind)values.OfType<int>().FirstOrDefault(),
            Holding = (HoldingTime)(Named(attribute, "Holding")?.Value as int? ?? 0),
            Shape = Named(attribute, "Shape")?.Value as double? ?? 1,
        };
    }

    private static IEnumerable<TypedConstant> Flatten(TypedConstant argument)
    {
        if (argument.Kind != TypedConstantKind.Array)
        {
            return [argument];
        }

        return argument.IsNull ? [] : argument.Values.AsEnumerable();
    }
}
