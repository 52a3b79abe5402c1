using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen.Generator.Compiling;

/// <summary>
/// The runtime's algorithms under the budgets of compile time. These count work, never seconds, so that builds are
/// reproducible. What is over its budget comes back as null.
/// </summary>
internal sealed class BudgetedEngine(Network network, CancellationToken cancellationToken)
{
    private const int StateLimit = 500_000;
    private const int MemoryLimit = 512 << 20;
    private const int WordLimit = 16_000_000;
    private const int TableTermLimit = 600_000;
    private const int FlowLimit = 20_000;
    private const int SetLimit = 2_000;
    private const int SetMemberLimit = 20_000;
    private const int CutTrialLimit = 50_000_000;

    private readonly AnalysisOptions _options = new()
    {
        StateLimit = StateLimit,
        MemoryLimit = MemoryLimit,
        CancellationToken = cancellationToken,
    };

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

    private DiagramPlan BuildDiagram()
    {
        var builder = new CircuitBuilder(network, new Budget(_options) { WordLimit = WordLimit });
        Circuit circuit = builder.Build(FlowWindow.All(network));
        CheckLimit("The diagram", circuit.TermCount, "terms", TableTermLimit);
        CheckLimit("The flow", circuit.Output.Values.Length, "values", FlowLimit);
        Circuit pruned = circuit.Prune(out int[] origins);
        return new DiagramPlan(circuit, pruned, origins, builder.Sections);
    }
}
