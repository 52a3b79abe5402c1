using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Guided;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

/// <summary>
/// The runtime's algorithms under the budgets of compile time. These count work, never seconds, so that builds are
/// reproducible. What is over its budget comes back as null.
/// </summary>
internal sealed class BudgetedEngine(Network network, CancellationToken cancellationToken)
{
    /// <summary>The relative width that guided bounds aim at.</summary>
    public const double GuidedWidth = 1e-4;

    private const int StateLimit = 500_000;
    private const int MemoryLimit = 512 << 20;
    private const int WordLimit = 16_000_000;
    private const int TableTermLimit = 600_000;
    private const int FlowLimit = 20_000;
    private const int SetLimit = 2_000;
    private const int SetMemberLimit = 20_000;
    private const int CutTrialLimit = 50_000_000;

    private const double GuidedWork = 5e6;

    // Nothing of a fold is ever forgotten, so a large one would crowd out the sweep.
    private const int GuidedProductLimit = 4_000;

    private readonly AnalysisOptions _options = new()
    {
        StateLimit = StateLimit,
        MemoryLimit = MemoryLimit,
        CancellationToken = cancellationToken,
    };

    /// <summary>The wire of a circuit of bounds that holds its first threat, which is 0.</summary>
    private int Zero => Arithmetic.FirstInput + network.Probabilities.Length;

    /// <summary>The minimal cuts, which the network then keeps for the later steps.</summary>
    public ComponentSets? ListCuts()
    {
        ComponentSets? cuts = List(() => NetworkSets.ListCuts(network, null, SetLimit, _options, CutTrialLimit));
        Precomputed.For(network).Cuts = cuts;
        return cuts;
    }

    public ComponentSets? ListPaths() => List(() => NetworkSets.ListPaths(network, SetLimit, _options));

    public List<FlowCut>? FindFlowCuts()
    {
        var limits = new CutLimits(new Budget(_options), trialLimit: CutTrialLimit);
        List<FlowCut>? cuts = Attempt(() => FlowCuts.Find(network, SetLimit, limits), out _);
        bool isTooLong = network.HasRisks && cuts?.Sum(cut => cut.Components.Length) > SetMemberLimit;
        return isTooLong ? null : cuts;
    }

    /// <summary>The diagram for all levels; or null, and the limit that it passed.</summary>
    public DiagramPlan? BuildDiagram(out string? overrun) => Attempt(BuildDiagram, out overrun);

    /// <summary>The exact diagram for one demand; null if it is over the budget.</summary>
    public BoundsPlan? BuildExactBounds(long demand) => Attempt(() => BuildExact(demand), out _);

    /// <summary>A guided diagram for one demand, or failing that the crude bound.</summary>
    public BoundsPlan BuildGuidedBounds(long demand, double headroom) =>
        Attempt(() => BuildGuided(demand, headroom), out string? overrun) ?? BuildCrude() with { Overrun = overrun };

    private static T? Attempt<T>(Func<T?> step, out string? overrun)
        where T : class
    {
        try
        {
            overrun = null;
            return step();
        }
        catch (LimitExceededException exception)
        {
            overrun = exception.Message;
            return null;
        }
    }

    private static ComponentSets? List(Func<ComponentSets> find)
    {
        ComponentSets? sets = Attempt(find, out _);
        return sets?.Sum(set => set.Count) <= SetMemberLimit ? sets : null;
    }

    private static void CheckLimit(string subject, int count, string unit, int limit)
    {
        if (count > limit)
        {
            throw new LimitExceededException(Invariant($"{subject} has {count:N0} {unit}; the limit is {limit:N0}."));
        }
    }

    private static BoundsPlan Finish(BoundsKind kind, CircuitBuilder builder, int failing, int forgotten) =>
        new(
            kind,
            builder.Finish(new Distribution([0, 1], [failing, forgotten])).Prune(out _),
            Threats: [0],
            Headroom: 1
        );

    private DiagramPlan BuildDiagram()
    {
        var builder = new CircuitBuilder(network, new Budget(_options) { WordLimit = WordLimit });
        Circuit circuit = builder.Build(FlowWindow.All(network));
        CheckLimit("The diagram", circuit.TermCount, "terms", TableTermLimit);
        CheckLimit("The flow", circuit.Output.Values.Length, "values", FlowLimit);
        Circuit pruned = circuit.Prune(out int[] origins);
        return new DiagramPlan(circuit, pruned, origins, builder.Sections);
    }

    private BoundsPlan BuildExact(long demand)
    {
        var budget = new Budget(_options) { WordLimit = WordLimit };
        var builder = new CircuitBuilder(network, budget, extraInputs: 1);
        Distribution flow = ExactEngine.Run(
            network,
            FlowWindow.Between(network, demand, demand, budget),
            builder,
            budget
        );
        int below = flow.Values.Count(value => value < demand);
        int failing = below == 0 ? Zero : builder.Sum(flow.Wires, 0, below);
        BoundsPlan plan = Finish(BoundsKind.Exact, builder, failing, forgotten: Zero);
        CheckLimit("The diagram", plan.Circuit.TermCount, "terms", TableTermLimit);
        return plan;
    }

    private BoundsPlan BuildGuided(long demand, double headroom)
    {
        var budget = new Budget(_options with { StateLimit = AnalysisOptions.Default.StateLimit })
        {
            ProductLimit = GuidedProductLimit,
        };
        var diagram = GuidedDiagram.Compile(network, demand, headroom, GuidedWidth, GuidedWork, budget, TableTermLimit);
        return new BoundsPlan(BoundsKind.Guided, diagram.Circuit, diagram.Threats, headroom)
        {
            Declared = diagram.Declared,
        };
    }

    // The network can meet the demand, or the exact diagram would be tiny. So a failure needs a component below its
    // top.
    private BoundsPlan BuildCrude()
    {
        var builder = new CircuitBuilder(network, new Budget(options: null), extraInputs: 1);
        foreach (Component component in network.Components)
        {
            for (int state = 0; state < component.TopState; state++)
            {
                builder.Add(Arithmetic.FirstInput + component.Offset + state, Arithmetic.One);
            }
        }

        builder.Add(Zero, Arithmetic.One);
        return Finish(BoundsKind.Crude, builder, failing: Zero, forgotten: builder.Close());
    }
}
