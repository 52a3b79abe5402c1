using FlowGen.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FlowGen.Generator.Parsing;

/// <summary>Reads FlowGen's attributes from all parts of a type.</summary>
/// <param name="readSubnetwork">Gives what the type in a <c>[Subnetwork]</c> declares.</param>
internal sealed class AttributeParser(Func<ITypeSymbol?, SubnetworkBody> readSubnetwork)
{
    public const string Marker = "FlowNetworkAttribute";
    public const string Strategy = "Strategy";

    private const string RuntimeAssembly = "FlowGen.Runtime";
    private const string Arc = "ArcAttribute";
    private const string Edge = "EdgeAttribute";
    private const string Node = "NodeAttribute";
    private const string Supply = "SupplyAttribute";
    private const string Component = "ComponentAttribute";
    private const string Risk = "RiskAttribute";
    private const string Subnetwork = "SubnetworkAttribute";

    /// <summary>Every network has at least one of these.</summary>
    public static string[] Essential { get; } = [Arc, Edge, Component, Subnetwork];

    /// <summary>The declarations in source order.</summary>
    public List<(Declaration Declaration, AttributeSite Site)> Parse(
        ITypeSymbol type,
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

            AttributeArguments? arguments = AttributeArguments.Bind(attribute);
            var site = new AttributeSite(LocationOf(attribute), arguments?.Parameters ?? new([]));
            foreach (Declaration declaration in arguments is null ? Salvage(name, attribute) : Read(name, arguments))
            {
                declarations.Add((declaration with { Position = declarations.Count }, site));
            }
        }

        return declarations;
    }

    /// <summary>The class name of one of FlowGen's attributes; null for any other, whatever its namespace.</summary>
    public static string? NameOf(AttributeData attribute) =>
        IsFromRuntime(attribute.AttributeClass) ? attribute.AttributeClass!.Name : null;

    public static bool IsFromRuntime(ISymbol? symbol) => symbol?.ContainingAssembly?.Name == RuntimeAssembly;

    public static bool IsMarker(AttributeData attribute) => NameOf(attribute) == Marker;

    /// <summary>The types that a type uses as subnetworks.</summary>
    public static IEnumerable<ITypeSymbol> SubnetworkTypes(ITypeSymbol type) =>
        type.GetAttributes()
            .Where(attribute => NameOf(attribute) == Subnetwork)
            .Select(attribute => AttributeArguments.Bind(attribute)?.Type("network"))
            .OfType<ITypeSymbol>();

    public static EvaluationStrategy StrategyOf(AttributeData marker) =>
        (EvaluationStrategy?)AttributeArguments.Bind(marker)?.Value<int>(Strategy) ?? EvaluationStrategy.Auto;

    public static Location LocationOf(AttributeData attribute) =>
        attribute.ApplicationSyntaxReference is SyntaxReference syntax
            ? Location.Create(syntax.SyntaxTree, syntax.Span)
            : Location.None;

    /// <summary>For an attribute that does not bind: the error, and enough of its source to keep the members.</summary>
    private static IEnumerable<Declaration> Salvage(string name, AttributeData attribute)
    {
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;
        AttributeArgumentSyntax[] arguments = [.. syntax?.ArgumentList?.Arguments ?? default];

        AttributeArgumentSyntax? Property(string word) =>
            Array.Find(arguments, argument => argument.NameEquals?.Name.Identifier.Text == word);

        static object? Literal(AttributeArgumentSyntax? argument) =>
            (argument?.Expression as LiteralExpressionSyntax)?.Token.Value;

        yield return new UnreadDeclaration();

        bool declaresComponent = name is Arc or Edge or Node or Supply or Component or Risk;
        if (declaresComponent && Literal(arguments.FirstOrDefault()) is string component)
        {
            yield return new ComponentDeclaration(ComponentKind.CutMember, component)
            {
                Probabilities = new([0, 1]),
                Count = Literal(Property("Count")) as int?,
            };
        }

        if (Property("DesignDemand") is not null)
        {
            yield return new DesignDemandDeclaration(1);
        }
    }

    private IEnumerable<Declaration> Read(string attribute, AttributeArguments arguments) =>
        attribute switch
        {
            Marker => [.. ReadTerminals(arguments), .. ReadDesign(arguments)],
            Arc => [ReadLink(ComponentKind.Arc, arguments)],
            Edge => [ReadLink(ComponentKind.Edge, arguments)],
            Node => [ReadComponent(ComponentKind.Node, arguments)],
            Supply => [ReadComponent(ComponentKind.Supply, arguments) with { Node = arguments.Name("node") }],
            "DemandAttribute" => [new DemandDeclaration(arguments.Name("node"), arguments.Value<long>("amount") ?? 0)],
            Component => [ReadComponent(ComponentKind.CutMember, arguments)],
            "CutAttribute" => [new CutDeclaration(arguments.Names("names") ?? new([]))],
            Subnetwork => [ReadSubnetwork(arguments)],
            Risk => [ReadRisk(arguments)],
            "ProcessAttribute" => [ReadProcess(arguments)],
            "RequirementAttribute" => [ReadRequirement(arguments)],
            _ => [],
        };

    private SubnetworkDeclaration ReadSubnetwork(AttributeArguments arguments) =>
        new(
            arguments.Name("name"),
            arguments.Name("from"),
            arguments.Name("to"),
            readSubnetwork(arguments.Type("network"))
        );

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
            Probabilities = ReadProbabilities(arguments),
            Capacities = arguments.List("Capacities", item => (decimal)(long)item!),
            MeanTimes = ReadMeanTimes(arguments),
            Count = arguments.Value<int>("Count"),
        };

    private static EquatableArray<double>? ReadProbabilities(AttributeArguments arguments) =>
        arguments.List("probabilities", item => (double)item!) is EquatableArray<double> given
            ? new(FloatLiterals.Restore([.. given]))
            : null;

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
