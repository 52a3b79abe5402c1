using FlowGen.Model;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>An attribute's arguments, by the name of their parameter or property. What is not given is null.</summary>
internal sealed class AttributeArguments
{
    private readonly Dictionary<string, TypedConstant> _values = new(StringComparer.Ordinal);

    private AttributeArguments(AttributeData attribute, IMethodSymbol constructor)
    {
        Parameters = new(constructor.Parameters.Select(parameter => parameter.Name));
        for (int position = 0; position < Parameters.Count; position++)
        {
            _values[Parameters[position]] = attribute.ConstructorArguments[position];
        }

        foreach (KeyValuePair<string, TypedConstant> property in attribute.NamedArguments)
        {
            _values[property.Key] = property.Value;
        }
    }

    /// <summary>The names of the constructor's parameters, in order.</summary>
    public EquatableArray<string> Parameters { get; }

    /// <summary>Null if the compiler could not bind the attribute. It may yet do so once code is generated.</summary>
    public static AttributeArguments? Bind(AttributeData attribute)
    {
        IMethodSymbol? constructor = attribute.AttributeConstructor;
        if (constructor is null || constructor.Parameters.Length != attribute.ConstructorArguments.Length)
        {
            return null;
        }

        var arguments = new AttributeArguments(attribute, constructor);
        return arguments._values.Values.Any(HasError) ? null : arguments;
    }

    public bool Has(string name) => _values.ContainsKey(name);

    public T? Value<T>(string name)
        where T : struct => Scalar(name) as T?;

    public string? String(string name) => Scalar(name) as string;

    /// <summary>A generic type declares one network, whatever its type arguments.</summary>
    public ITypeSymbol? Type(string name) => (Scalar(name) as ITypeSymbol)?.OriginalDefinition;

    /// <summary>A name that validation requires, so that null is as good as empty.</summary>
    public string Name(string name) => String(name) ?? "";

    public EquatableArray<string>? Names(string name) => List(name, item => item as string ?? "");

    public EquatableArray<T>? List<T>(string name, Func<object?, T> convert)
    {
        bool isGiven = _values.TryGetValue(name, out TypedConstant list) && !list.IsNull;
        return isGiven ? new(list.Values.Select(item => convert(item.Value))) : null;
    }

    private static bool HasError(TypedConstant value)
    {
        bool hasItems = value is { Kind: TypedConstantKind.Array, IsNull: false };
        return hasItems ? value.Values.Any(HasError) : value.Kind == TypedConstantKind.Error;
    }

    private object? Scalar(string name) => _values.TryGetValue(name, out TypedConstant value) ? value.Value : null;
}
