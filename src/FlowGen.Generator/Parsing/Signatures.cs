using FlowGen.Generator.Members;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>Compares a user's method with a generated one of the same name.</summary>
internal static class Signatures
{
    /// <summary>Whether the compiler takes them for the same method.</summary>
    public static bool AreSame(IMethodSymbol method, Member generated) =>
        method.Arity == 0
        && All(method, generated, (own, type) => own.RefKind == RefKind.None && IsSame(own.Type, type));

    /// <summary>Whether their parameters' types have the same names, as all spans of anything do.</summary>
    public static bool LookAlike(IMethodSymbol method, Member generated) =>
        All(method, generated, (own, type) => own.Type.Name == type.SymbolName);

    /// <summary>Whether a call that is meant for the user's method would also fit the generated one.</summary>
    public static bool ShareCalls(IMethodSymbol method, Member generated)
    {
        bool needsTypeArguments = method.Arity > 0 && !method.Parameters.Any(parameter => IsOpen(parameter.Type));
        return !needsTypeArguments && All(method, generated, Fits);
    }

    private static bool All(
        IMethodSymbol method,
        Member generated,
        Func<IParameterSymbol, ParameterType, bool> match
    ) =>
        method.Parameters.Length == generated.Parameters.Length
        && method.Parameters.All(own => match(own, generated.Parameters[own.Ordinal].Type));

    private static bool Fits(IParameterSymbol own, ParameterType type)
    {
        bool needsKeyword = own.RefKind is RefKind.Ref or RefKind.Out;
        bool widens =
            type == ParameterType.Long
            && own.Type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt32;
        bool becomesSpan =
            own.Type is IArrayTypeSymbol array
            && type.Code.EndsWith($"<{CodeOf(array.ElementType)}>", StringComparison.Ordinal);
        return !needsKeyword && (IsSame(own.Type, type) || IsOpen(own.Type) || widens || becomesSpan);
    }

    private static bool IsSame(ITypeSymbol own, ParameterType type) => CodeOf(own) == type.Code;

    private static string CodeOf(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static bool IsOpen(ITypeSymbol type) =>
        type is ITypeParameterSymbol || (type is INamedTypeSymbol named && named.TypeArguments.Any(IsOpen));
}
