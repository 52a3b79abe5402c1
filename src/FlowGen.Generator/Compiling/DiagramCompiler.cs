using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

/// <summary>What the file with the diagram for all levels depends on. No probability is among it.</summary>
/// <param name="Type">The user's type.</param>
/// <param name="Shape">Its network.</param>
/// <param name="Enumerates">Whether it asks for the enumeration strategy.</param>
/// <param name="Names">The components' names, for comments.</param>
/// <param name="HasDesignDemand">Whether it has bounds, and so can do without this diagram.</param>
internal sealed record DiagramRequest(
    TypeSpec Type,
    NetworkShape Shape,
    bool Enumerates,
    EquatableArray<string> Names,
    bool HasDesignDemand
)
{
    /// <summary>
    /// Whether the design demand alone takes a large diagram, so that all levels are not worth trying.
    /// </summary>
    public bool IsHopeless { get; private init; }

    public static DiagramRequest? Of(
        CheckedSpec checkedSpec,
        BoundsCompiler bounds,
        CancellationToken cancellationToken
    )
    {
        (NetworkSpec spec, Network? network, _) = checkedSpec;
        if (network is null)
        {
            return null;
        }

        bool enumerates = spec.Strategy == EvaluationStrategy.Enumeration;
        EquatableArray<string> names = new(network.Components.Select(component => component.Name));
        var shape = NetworkShape.Of(network);
        return new DiagramRequest(spec.Type, shape, enumerates, names, spec.Design is not null)
        {
            IsHopeless =
                !enumerates
                && spec.Design is DesignDemandDeclaration design
                && !bounds.HasSmallExactDiagram(shape, design.Demand, cancellationToken),
        };
    }
}

/// <summary>A plan with the user's names, and what there is to report about it.</summary>
internal sealed record CompiledDiagram(TypeSpec Type, NetworkPlan Plan, EquatableArray<Finding> Findings);

/// <summary>Runs the engine on a shape for all levels, and chooses the kind of code to emit.</summary>
internal sealed class DiagramCompiler
{
    private const int StraightLineTermLimit = 6_000;
    private const int PlansKept = 8;

    private readonly RecentResults<(NetworkShape, bool, bool), NetworkPlan> _plans = new(PlansKept);

    public CompiledDiagram Compile(DiagramRequest request, CancellationToken cancellationToken)
    {
        NetworkPlan plan = _plans.Get((request.Shape, request.Enumerates, request.IsHopeless), () =>
            Plan(request, cancellationToken)
        );
        return new CompiledDiagram(request.Type, plan with { Names = request.Names }, new(Review(request, plan)));
    }

    private static NetworkPlan Plan(DiagramRequest request, CancellationToken cancellationToken)
    {
        Network network = request.Shape.Build(cancellationToken);
        var engine = new BudgetedEngine(network, cancellationToken);
        ComponentSets? cuts = engine.ListCuts();
        ComponentSets? paths = engine.ListPaths();

        // The flow cuts hold no risks, so they can be few where the minimal cuts are many.
        List<FlowCut>? flowCuts = cuts is null && !network.HasRisks ? null : engine.FindFlowCuts();
        string? overrun = null;
        DiagramPlan? diagram = request.IsHopeless ? null : engine.BuildDiagram(out overrun);
        EvaluatorKind kind = ChooseEvaluator(diagram, request.Enumerates && flowCuts is not null);
        return new NetworkPlan(network, kind, diagram, flowCuts, paths, cuts) { Overrun = overrun };
    }

    private static EvaluatorKind ChooseEvaluator(DiagramPlan? diagram, bool enumerates) =>
        diagram switch
        {
            null => EvaluatorKind.FirstUse,
            _ when enumerates => EvaluatorKind.Enumeration,
            { Pruned.TermCount: <= StraightLineTermLimit } => EvaluatorKind.StraightLine,
            _ => EvaluatorKind.Table,
        };

    private static IEnumerable<Finding> Review(DiagramRequest request, NetworkPlan plan)
    {
        if (request.Enumerates && plan.Kind != EvaluatorKind.Enumeration)
        {
            yield return SpecChecker.NotEnumerable(request.Type, plan.Overrun ?? "It has too many cuts to unroll.");
        }
        else if (plan.Diagram is null && !request.HasDesignDemand)
        {
            const string Outcome =
                "its diagram is compiled on first use at run time, which may be slow or exceed the limits there";
            const string Remedy = "Set DesignDemand to get UnreliabilityBounds for one demand, whatever the size.";
            string name = Text.Quote(request.Type.Name);
            string message = $"{name} is over the compile budget, so {Outcome}. {plan.Overrun} {Remedy}";
            yield return new Finding(Rules.OverBudget, message);
        }
    }
}
