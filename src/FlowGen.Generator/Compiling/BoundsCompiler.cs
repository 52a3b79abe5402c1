using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Compiling;

/// <summary>What the bounds at one demand depend on. No name is among it.</summary>
internal sealed record BoundsQuestion(
    NetworkShape Shape,
    EquatableArray<double> Probabilities,
    long Demand,
    double Headroom
)
{
    public static BoundsQuestion Of(Network network, long demand, double headroom) =>
        new(NetworkShape.Of(network), new(network.Probabilities), demand, headroom);
}

internal sealed record BoundsRequest(TypeSpec Type, BoundsQuestion Question)
{
    public static BoundsRequest? Of(CheckedSpec checkedSpec) =>
        checkedSpec is { Network: Network network, Spec: { Design: DesignDemandDeclaration design } spec }
            ? new(spec.Type, BoundsQuestion.Of(network, design.Demand, spec.Headroom))
            : null;
}

/// <summary>What the file with the bounds depends on, and what there is to report about them.</summary>
internal sealed record CompiledBounds(TypeSpec Type, long Demand, BoundsPlan Plan, EquatableArray<Finding> Findings);

/// <summary>Compiles for one demand: exactly if that fits the budget, and otherwise by the guided sweep.</summary>
internal sealed class BoundsCompiler
{
    private const int PlansKept = 16;

    // An exact diagram of this size takes a tenth of a millisecond. A larger one gives way to narrow bounds that are
    // several times as quick.
    private const int SmallExactTerms = 150_000;
    private const int WorthwhileSpeedUp = 4;

    // Bounds that leave this much of the smaller of the two probabilities open are hardly of use.
    private const double WidestUseful = 0.5;
    private const double NegligibleWidth = 1e-15;

    private readonly RecentResults<(NetworkShape, long), ExactAttempt> _exact = new(PlansKept);
    private readonly RecentResults<BoundsQuestion, BoundsPlan> _guided = new(PlansKept);

    public CompiledBounds Compile(BoundsRequest request, CancellationToken cancellationToken)
    {
        BoundsPlan plan = Plan(request.Question, cancellationToken);
        return new CompiledBounds(request.Type, request.Question.Demand, plan, new(Review(request, plan)));
    }

    public BoundsPlan Plan(BoundsQuestion question, CancellationToken cancellationToken)
    {
        BoundsPlan Guide()
        {
            Network network = question.Shape.Build(question.Probabilities, cancellationToken);
            return new BudgetedEngine(network, cancellationToken).BuildGuidedBounds(question.Demand, question.Headroom);
        }

        BoundsPlan? exact = FindExact(question.Shape, question.Demand, cancellationToken);
        if (exact?.Circuit.TermCount <= SmallExactTerms)
        {
            return exact;
        }

        BoundsPlan guided = _guided.Get(question, Guide);
        return exact is null || IsFarQuicker(guided, exact) ? guided : exact;
    }

    public bool HasSmallExactDiagram(NetworkShape shape, long demand, CancellationToken cancellationToken) =>
        FindExact(shape, demand, cancellationToken)?.Circuit.TermCount <= SmallExactTerms;

    private BoundsPlan? FindExact(NetworkShape shape, long demand, CancellationToken cancellationToken)
    {
        ExactAttempt Attempt() =>
            new(new BudgetedEngine(shape.Build(cancellationToken), cancellationToken).BuildExactBounds(demand));

        return _exact.Get((shape, demand), Attempt).Plan;
    }

    private static IEnumerable<Finding> Review(BoundsRequest request, BoundsPlan plan)
    {
        const string Remedy =
            "They still hold. For an estimate with its error, call Network.Solve(); or simplify the network";
        string subject = Invariant(
            $"{Text.Quote(request.Type.Name)} is over the compile budget even for bounds at {request.Question.Demand}"
        );
        if (plan.Kind == BoundsKind.Crude)
        {
            yield return new Finding(Rules.OverBudget, $"{subject}, so they are very wide. {plan.Overrun} {Remedy}.");
        }
        else if (plan.Declared is Interval bounds && IsTooWide(bounds))
        {
            string reached = Invariant($"they are from {bounds.Low:G3} to {bounds.High:G3}");
            string headroom = plan.Headroom > 1 ? ", or lower its Headroom" : "";
            yield return new Finding(Rules.OverBudget, $"{subject}: {reached}. {Remedy}{headroom}.");
        }
    }

    private static bool IsFarQuicker(BoundsPlan guided, BoundsPlan exact) =>
        guided.Declared is Interval(double low, double high)
        && high - low <= BudgetedEngine.GuidedWidth * low
        && guided.Circuit.TermCount <= exact.Circuit.TermCount / WorthwhileSpeedUp;

    private static bool IsTooWide(Interval bounds)
    {
        double width = bounds.High - bounds.Low;
        return width > NegligibleWidth && width > WidestUseful * Math.Min(bounds.Low, 1 - bounds.Low);
    }

    /// <summary>That there is no exact plan is worth keeping too.</summary>
    private sealed record ExactAttempt(BoundsPlan? Plan);
}
