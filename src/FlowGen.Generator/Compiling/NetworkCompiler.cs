using System.Collections.Immutable;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

/// <summary>Validates a spec and runs the engine on it. Budgets count work, never seconds, so that builds are reproducible.</summary>
internal static class NetworkCompiler
{
    private const int StateLimit = 500_000;
    private const int WordLimit = 16_000_000;
    private const int TableTermLimit = 600_000;
    private const int StraightLineTermLimit = 6_000;
    private const int FlowLimit = 20_000;
    private const int SetLimit = 2_000;
    private const int SetMemberLimit = 20_000;
    private const int CutTrialLimit = 50_000_000;
    private const int EnumeratedComponentLimit = 64;
    private const double EnumeratedStateLimit = 1L << 32;

    /// <summary>The plan; null if nothing can be generated.</summary>
    public static NetworkPlan? Compile(NetworkSpec spec, List<Finding> findings, CancellationToken cancellationToken)
    {
        new NetworkBuilder(spec.Declarations).TryBuild(
            out Network? network,
            out ImmutableArray<NetworkProblem> problems,
            cancellationToken
        );
        findings.AddRange(
            problems.Select(problem => new Finding(
                problem.Id,
                problem.Message,
                problem.Declaration,
                problem.Part,
                problem.Element
            ))
        );
        bool enumerate = spec.Strategy == EvaluationStrategy.Enumeration;
        if ((enumerate && !IsEnumerable(spec, findings)) || network is null || !spec.CanEmit)
        {
            return null;
        }

        var options = new AnalysisOptions
        {
            StateLimit = StateLimit,
            MemoryLimit = 512 << 20,
            CancellationToken = cancellationToken,
        };
        ComponentSets? cuts = List(() => NetworkSets.ListCuts(network, null, SetLimit, options, CutTrialLimit));
        Precomputed.For(network).Cuts = cuts;
        ComponentSets? paths = List(() => NetworkSets.ListPaths(network, SetLimit, options));

        // The flow cuts hold no risks, so they can be few where the minimal cuts are many.
        List<FlowCut>? flowCuts = cuts is null && !network.HasRisks ? null : FindFlowCuts(network, options);
        DiagramPlan? diagram = BuildDiagram(network, options, out string? overrun);
        if (enumerate && (flowCuts is null || diagram is null))
        {
            findings.Add(TooLarge(spec, overrun ?? "It has too many cuts to unroll."));
            return null;
        }

        if (diagram is null)
        {
            findings.Add(
                new Finding(
                    Rules.OverBudget,
                    $"{Text.Quote(spec.Type.Name)} is over the compile budget, so its diagram is compiled on first use at run time, which may be slow or exceed the limits there. {overrun}"
                )
            );
        }

        EvaluatorKind kind =
            enumerate ? EvaluatorKind.Enumeration
            : diagram is null ? EvaluatorKind.FirstUse
            : diagram.Pruned.TermCount <= StraightLineTermLimit ? EvaluatorKind.StraightLine
            : EvaluatorKind.Table;
        return new NetworkPlan(network, kind, diagram, flowCuts, paths, cuts);
    }

    private static bool IsEnumerable(NetworkSpec spec, List<Finding> findings)
    {
        int[] stateCounts = Array.ConvertAll(new Draft(spec.Declarations).Components, component =>
            component.StateCount
        );
        double states = stateCounts.Aggregate(1.0, (product, count) => product * count);
        if (states > EnumeratedStateLimit || stateCounts.Length > EnumeratedComponentLimit)
        {
            findings.Add(
                TooLarge(
                    spec,
                    Invariant(
                        $"It has {stateCounts.Length} components and {states:G3} states; the limits are {EnumeratedComponentLimit} and {EnumeratedStateLimit:N0}."
                    )
                )
            );
            return false;
        }

        return true;
    }

    private static Finding TooLarge(NetworkSpec spec, string reason) =>
        new(
            Rules.TooManyStates,
            $"{Text.Quote(spec.Type.Name)} is too large for the enumeration strategy. {reason} Use the default strategy, which is exact too."
        );

    private static ComponentSets? List(Func<ComponentSets> find)
    {
        try
        {
            return find() is var sets && sets.Sum(set => set.Count) <= SetMemberLimit ? sets : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static List<FlowCut>? FindFlowCuts(Network network, AnalysisOptions options)
    {
        try
        {
            var limits = new CutLimits(new Budget(options), trialLimit: CutTrialLimit);
            List<FlowCut>? cuts = FlowCuts.Find(network, SetLimit, limits);
            bool isTooLong = network.HasRisks && cuts?.Sum(cut => cut.Components.Length) > SetMemberLimit;
            return isTooLong ? null : cuts;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private static DiagramPlan? BuildDiagram(Network network, AnalysisOptions options, out string? overrun)
    {
        try
        {
            var builder = new CircuitBuilder(network, new Budget(options) { WordLimit = WordLimit });
            Circuit circuit = builder.Build(FlowWindow.All(network));
            overrun =
                circuit.TermCount > TableTermLimit
                    ? Invariant($"The diagram has {circuit.TermCount:N0} arcs; the limit is {TableTermLimit:N0}.")
                : circuit.Output.Values.Length > FlowLimit
                    ? Invariant($"The flow has {circuit.Output.Values.Length:N0} values; the limit is {FlowLimit:N0}.")
                : null;
            return overrun is null
                ? new DiagramPlan(circuit, circuit.Prune(out int[] origins), origins, builder.Sections)
                : null;
        }
        catch (LimitExceededException exception)
        {
            overrun = exception.Message;
            return null;
        }
    }
}
