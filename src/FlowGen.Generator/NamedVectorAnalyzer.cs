using System.Collections.Immutable;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Members;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace FlowGen.Generator;

/// <summary>
/// Warns where a named vector goes to another network, or stands for another kind of vector. All of them convert to
/// plain spans, so the compiler sees nothing wrong.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class NamedVectorAnalyzer : DiagnosticAnalyzer
{
    private static readonly Dictionary<string, string> s_vectorForParameter = new()
    {
        ["states"] = NestedTypes.States,
        ["probabilities"] = NestedTypes.Probabilities,
        ["scenarios"] = NestedTypes.Probabilities,
        ["availabilities"] = NestedTypes.Availabilities,
    };

    private static readonly HashSet<string> s_generatedNames = [.. MemberTable.All.Select(member => member.Name)];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Rules.Get(Rules.WrongVector));

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterOperationAction(Check, OperationKind.Argument);
    }

    private static void Check(OperationAnalysisContext context)
    {
        var argument = (IArgumentOperation)context.Operation;
        if (
            argument
            is not { Value: IConversionOperation { OperatorMethod: { } conversion }, Parent: IInvocationOperation call }
        )
        {
            return;
        }

        INamedTypeSymbol vector = conversion.ContainingType;
        bool isNamedVector = IsNetwork(vector.ContainingType) && NestedTypes.All.Contains(UsualName(vector));
        bool isOurs = IsGenerated(call.TargetMethod) || AttributeParser.IsFromRuntime(call.TargetMethod);
        if (
            !isNamedVector
            || !isOurs
            || !s_vectorForParameter.TryGetValue(argument.Parameter!.Name, out string expected)
        )
        {
            return;
        }

        INamedTypeSymbol network = NetworkOf(call) ?? vector.ContainingType;
        bool isSameNetwork = SymbolEqualityComparer.Default.Equals(
            network.OriginalDefinition,
            vector.ContainingType.OriginalDefinition
        );
        if (!isSameNetwork || UsualName(vector) != expected)
        {
            string given = Text.Quote(vector.ToDisplayString());
            string wanted = Text.Quote($"{network.ToDisplayString()}.{expected}");
            string message =
                $"{given} is passed in place of {wanted}, so its values are taken by position and not by name.";
            context.ReportDiagnostic(
                Diagnostic.Create(Rules.Get(Rules.WrongVector), argument.Value.Syntax.GetLocation(), message)
            );
        }
    }

    /// <summary>
    /// The network in <c>Net.Reliability(…)</c> or <c>Net.Compiled.Reliability(…)</c>; null if the call hides it.
    /// </summary>
    private static INamedTypeSymbol? NetworkOf(IInvocationOperation call)
    {
        if (IsGenerated(call.TargetMethod))
        {
            return call.TargetMethod.ContainingType;
        }

        IOperation? receiver = call.TargetMethod.IsExtensionMethod ? call.Arguments[0].Value : call.Instance;
        return receiver is IPropertyReferenceOperation { Property: var property } && IsGenerated(property)
            ? property.ContainingType
            : null;
    }

    private static bool IsGenerated(ISymbol member) =>
        member.IsStatic && s_generatedNames.Contains(UsualName(member)) && IsNetwork(member.ContainingType);

    private static bool IsNetwork(INamedTypeSymbol? type) =>
        type?.GetAttributes().Any(AttributeParser.IsMarker) == true;

    private static string UsualName(ISymbol symbol) => symbol.Name.TrimEnd('_');
}
