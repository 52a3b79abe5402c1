using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Compiling;

/// <summary>Holds a network to the reliabilities that its type requires.</summary>
internal sealed class RequirementChecker(NetworkSpec spec, Network network, BoundsCompiler compiler)
{
    // Improvements that differ by less are equal but for rounding, and the first one declared is named.
    private const double Tie = 1e-9;

    // The diagram gives the unreliability, in which a smaller reliability is lost.
    private const double LeastConfirmed = 1e-9;

    private const string Remedy = "Check it with Network.Solve() in a test.";

    private string Name => Text.Quote(spec.Type.Name);

    public static EquatableArray<Finding> Check(
        CheckedSpec checkedSpec,
        BoundsCompiler compiler,
        CancellationToken cancellationToken
    )
    {
        if (checkedSpec.Network is not Network network)
        {
            return new([]);
        }

        var checker = new RequirementChecker(checkedSpec.Spec, network, compiler);
        IEnumerable<RequirementDeclaration> requirements = checkedSpec.Spec.Requirements;
        return new(requirements.Select(each => checker.Check(each, cancellationToken)).OfType<Finding>());
    }

    private static string Describe(BoundsPlan plan, BoundsEvaluation evaluation)
    {
        if (plan.Kind == BoundsKind.Exact)
        {
            double failing = Math.Min(1, evaluation.Failing);
            return Invariant($"of {1 - failing:G12} (an unreliability of {failing:G6})");
        }

        (double low, double high) = evaluation.Bounds;
        return Invariant($"from {1 - high:G12} to {1 - low:G12} (an unreliability from {low:G6} to {high:G6})");
    }

    private Finding? Check(RequirementDeclaration requirement, CancellationToken cancellationToken)
    {
        (long demand, double target) = requirement;
        string required = Text.Literal(target);
        if (target == 0)
        {
            return null;
        }

        if (demand > network.MaxFlow())
        {
            string most = Invariant($"{Name} carries at most {network.MaxFlow()}");
            string shortfall = Invariant($"so its reliability at {demand} is 0, below the required {required}");
            string message = $"{most}, {shortfall}. It needs more capacity.";
            return new Finding(Rules.RequirementNotMet, message, requirement.Position, DeclarationPart.Reliability);
        }

        // At the design demand, this is the diagram that the type has anyway.
        double headroom = spec.Design?.Demand == demand ? spec.Headroom : 1;
        BoundsPlan plan = compiler.Plan(BoundsQuestion.Of(network, demand, headroom), cancellationToken);
        var evaluation = new BoundsEvaluation(plan, network);
        bool isShort = evaluation.Bounds.Low > ReliabilityTarget.MostUnreliability(target);

        // Exact bounds differ only by rounding, which must not spoil a tie.
        double worst = plan.Kind == BoundsKind.Exact ? evaluation.Bounds.Low : evaluation.Bounds.High;
        if (worst <= ReliabilityTarget.MostUnreliability(Math.Max(target, LeastConfirmed)))
        {
            return null;
        }

        string actual = Invariant($"{Name} carries {demand} with a reliability {Describe(plan, evaluation)}");
        string verdict = isShort
            ? $"below the required {required}. {Advise(plan, evaluation)}"
            : $"so the build cannot tell whether it has the required {required}. {Remedy}";
        string id = isShort ? Rules.RequirementNotMet : Rules.RequirementUndecided;
        return new Finding(id, $"{actual}, {verdict}", requirement.Position, DeclarationPart.Reliability);
    }

    private string Advise(BoundsPlan plan, BoundsEvaluation evaluation)
    {
        double[] improvements = evaluation.Improvements(network);
        double most = improvements.Max();
        if (most <= 0)
        {
            return "No one component can improve that by itself.";
        }

        Component first = network.Components.First(component => improvements[component.Index] >= most * (1 - Tie));
        string perfect = first.Kind == ComponentKind.Risk ? "if it never struck" : "if it never failed";
        string about = plan.Kind == BoundsKind.Exact ? "" : "about ";
        double improved = 1 - Math.Max(0, evaluation.Failing - most);
        return Invariant(
            $"Improve {Text.Quote(first.Name)} first: {perfect}, the reliability would be {about}{improved:G12}."
        );
    }
}
