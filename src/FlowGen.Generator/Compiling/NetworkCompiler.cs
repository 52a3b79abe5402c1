using System.Collections.Immutable;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

/// <summary>Validates a spec, runs the engine on it, and chooses the kind of code to emit.</summary>
internal sealed class NetworkCompiler(NetworkSpec spec, List<Finding> findings, CancellationToken cancellationToken)
{
    private const int StraightLineTermLimit = 6_000;
    private const int EnumeratedComponentLimit = 64;
    private const double EnumeratedStateLimit = 1L << 32;

    private bool Enumerates => spec.Strategy == EvaluationStrategy.Enumeration;

    private string Name => Text.Quote(spec.Type.Name);

    /// <summary>The plan; null if nothing can be generated.</summary>
    public NetworkPlan? Compile()
    {
        // The strategy is checked even for an invalid network, so that all errors come at once.
        Network? network = Validate();
        bool fitsStrategy = !Enumerates || CheckEnumerable();
        return network is not null && fitsStrategy && spec.CanEmit ? Plan(network) : null;
    }

    private Network? Validate()
    {
        var builder = new NetworkBuilder(spec.Declarations);
        builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems, cancellationToken);
        foreach (NetworkProblem problem in problems)
        {
            findings.Add(Finding.Of(problem));
        }

        return network;
    }

    private bool CheckEnumerable()
    {
        ComponentDeclaration[] components = new Draft(spec.Declarations).Components;
        double states = components.Aggregate(1.0, (product, component) => product * Math.Max(1, component.StateCount));
        bool fits = states <= EnumeratedStateLimit && components.Length <= EnumeratedComponentLimit;
        if (!fits)
        {
            string size = Invariant($"{components.Length} components and {states:G3} states");
            ReportNotEnumerable(
                Invariant($"It has {size}; the limits are {EnumeratedComponentLimit} and {EnumeratedStateLimit:N0}.")
            );
        }

        return fits;
    }

    private NetworkPlan? Plan(Network network)
    {
        var engine = new BudgetedEngine(network, cancellationToken);
        ComponentSets? cuts = engine.ListCuts();
        ComponentSets? paths = engine.ListPaths();

        // The flow cuts hold no risks, so they can be few where the minimal cuts are many.
        List<FlowCut>? flowCuts = cuts is null && !network.HasRisks ? null : engine.FindFlowCuts();
        DiagramPlan? diagram = engine.BuildDiagram(out string? overrun);
        if (Enumerates && (flowCuts is null || diagram is null))
        {
            ReportNotEnumerable(overrun ?? "It has too many cuts to unroll.");
            return null;
        }

        if (diagram is null)
        {
            const string Outcome =
                "its diagram is compiled on first use at run time, which may be slow or exceed the limits there";
            findings.Add(new Finding(Rules.OverBudget, $"{Name} is over the compile budget, so {Outcome}. {overrun}"));
        }

        return new NetworkPlan(network, ChooseEvaluator(diagram), diagram, flowCuts, paths, cuts);
    }

    private EvaluatorKind ChooseEvaluator(DiagramPlan? diagram) =>
        diagram switch
        {
            _ when Enumerates => EvaluatorKind.Enumeration,
            null => EvaluatorKind.FirstUse,
            { Pruned.TermCount: <= StraightLineTermLimit } => EvaluatorKind.StraightLine,
            _ => EvaluatorKind.Table,
        };

    private void ReportNotEnumerable(string reason)
    {
        const string Remedy = "Use the default strategy, which is exact too.";
        findings.Add(
            new Finding(Rules.TooManyStates, $"{Name} is too large for the enumeration strategy. {reason} {Remedy}")
        );
    }
}
