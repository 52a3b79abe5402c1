using FlowGen.Model;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Parsing;

/// <summary>Reads FlowGen's attributes from all parts of a type.</summary>
internal static class AttributeParser
{
    public const string Marker = "FlowNetworkAttribute";
    public const string Strategy = "Strategy";

    private const string Arc = "ArcAttribute";
    private const string Edge = "EdgeAttribute";
    private const string Component = "ComponentAttribute";

    /// <summary>Every network has at least one of these.</summary>
    public static string[] Essential { get; } = [Arc, Edge, Component];

    /// <summary>The declarations in source order; null if the compiler could not bind one.</summary>
    public static List<(Declaration Declaration, AttributeSite Site)>? Parse(
        INamedTypeSymbol type,
        CancellationToken cancellationToken
    )
    {
        List<(Declaration, AttributeSite)> declarations = [];
        foreach (AttributeData attribute in type.GetAttributes())
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (NameOf(attribute) is not string name)
            {
                continue;
            }

            if (AttributeArguments.Bind(attribute) is not AttributeArguments arguments)
            {
                return null;
            }

            var site = new AttributeSite(LocationOf(attribute), arguments.Parameters);
            declarations.AddRange(Read(name, arguments).Select(declaration => (declaration, site)));
        }

        return declarations;
    }

    /// <summary>The class name of one of FlowGen's attributes; null for any other attribute.</summary>
    public static string? NameOf(AttributeData attribute)
    {
        INamedTypeSymbol? type = attribute.AttributeClass;
        bool isInFlowGen =
            type?.ContainingSymbol is INamespaceSymbol
            {
                Name: nameof(FlowGen),
                ContainingNamespace.IsGlobalNamespace: true
            };
        return isInFlowGen ? type!.Name : null;
    }

    public static EvaluationStrategy StrategyOf(AttributeData marker) =>
        (EvaluationStrategy?)AttributeArguments.Bind(marker)?.Value<int>(Strategy) ?? EvaluationStrategy.Auto;

    public static Location LocationOf(AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is SyntaxReference syntax
            ? Location.Create(syntax.SyntaxTree, syntax.Span)
            : Location.None;

    private static IEnumerable<Declaration> Read(string attribute, AttributeArguments arguments) =>
        attribute switch
        {
            Marker => [.. ReadTerminals(arguments), .. ReadDesign(arguments)],
            Arc => [ReadLink(ComponentKind.Arc, arguments)],
            Edge => [ReadLink(ComponentKind.Edge, arguments)],
            "NodeAttribute" => [ReadComponent(ComponentKind.Node, arguments)],
            "SupplyAttribute" =>
            [
                ReadComponent(ComponentKind.Supply, arguments) with
                {
                    Node = arguments.Name("node"),
                },
            ],
            "DemandAttribute" => [new DemandDeclaration(arguments.Name("node"), arguments.Value<long>("amount") ?? 0)],
            Component => [ReadComponent(ComponentKind.CutMember, arguments)],
            "CutAttribute" => [new CutDeclaration(arguments.Names("names") ?? new([]))],
            "RiskAttribute" => [ReadRisk(arguments)],
            "ProcessAttribute" => [ReadProcess(arguments)],
            "RequirementAttribute" => [ReadRequirement(arguments)],
            _ => [],
        };

    private static IEnumerable<Declaration> ReadTerminals(AttributeArguments arguments)
    {
        if (arguments.String("Source") is string source)
        {
            yield return new SourceDeclaration(source);
        }

        if (arguments.String("Sink") is string sink)
        {
            yield return new SinkDeclaration(sink);
        }

        if (arguments.Names("Sinks") is EquatableArray<string> sinks)
        {
            yield return new SinksDeclaration(sinks);
        }

        if (arguments.Value<bool>("AllNodes") == true)
        {
            yield return new AllNodesDeclaration();
        }
    }

    private static IEnumerable<Declaration> ReadDesign(AttributeArguments arguments)
    {
        if (arguments.Value<long>("DesignDemand") is long demand)
        {
            yield return new DesignDemandDeclaration(demand);
        }

        if (arguments.Value<double>("Headroom") is double factor)
        {
            yield return new HeadroomDeclaration(factor);
        }
    }

    private static RequirementDeclaration ReadRequirement(AttributeArguments arguments) =>
        new(arguments.Value<long>("demand") ?? 0, arguments.Value<double>("reliability") ?? 0);

    private static ComponentDeclaration ReadLink(ComponentKind kind, AttributeArguments arguments) =>
        ReadComponent(kind, arguments) with
        {
            From = arguments.Name("from"),
            To = arguments.Name("to"),
        };

    private static ComponentDeclaration ReadComponent(ComponentKind kind, AttributeArguments arguments) =>
        new(kind, arguments.Name("name"))
        {
            Probabilities = arguments.List("probabilities", item => (double)item!),
            Capacities = arguments.List("Capacities", item => (decimal)(long)item!),
            MeanTimes = ReadMeanTimes(arguments),
            Count = arguments.Value<int>("Count"),
        };

    private static RiskDeclaration ReadRisk(AttributeArguments arguments) =>
        new(arguments.Name("name"), arguments.Value<double>("probability"), arguments.Names("members") ?? new([]))
        {
            MeanTimes = ReadMeanTimes(arguments),
        };

    private static MeanTimes? ReadMeanTimes(AttributeArguments arguments) =>
        MeanTimes.Of(arguments.Value<double>("Mttf"), arguments.Value<double>("Mttr"));

    private static ProcessDeclaration ReadProcess(AttributeArguments arguments)
    {
        var process = new ComponentProcess(
            (ProcessKind)arguments.Value<int>("kind").GetValueOrDefault(),
            arguments.List("rates", item => (double)item!) ?? new([]),
            (HoldingTime?)arguments.Value<int>("Holding") ?? HoldingTime.Exponential,
            arguments.Value<double>("Shape") ?? 1
        );
        return new ProcessDeclaration(arguments.Has("component") ? arguments.Name("component") : null, process);
    }
}
