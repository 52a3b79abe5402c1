using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Structure;

namespace FlowGen;

/// <summary>One of the disjoint events that together make up "something flows".</summary>
/// <param name="Up">The components with a positive capacity. They hold a path.</param>
/// <param name="Down">The components with none.</param>
/// <param name="Probability">The probability of the event.</param>
public sealed record DisjointTerm(ComponentSet Up, ComponentSet Down, double Probability);

/// <summary>Disjoint minimal paths.</summary>
public static class NetworkDisjointPaths
{
    private const int TermLimit = 500_000;
    private const int BytesPerTerm = 128;

    /// <summary>The disjoint minimal paths, by message passing. Their probabilities sum to P(flow ≥ 1).</summary>
    /// <param name="network">The network, which must be a graph with one sink or demands, and without risks.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The network is of another kind.</exception>
    /// <exception cref="LimitExceededException">There are more than 500,000 terms.</exception>
    public static ImmutableArray<DisjointTerm> DisjointPaths(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (FindObstacle(network) is string obstacle)
        {
            throw new ArgumentException($"{obstacle} The sdp method sums its disjoint products.", nameof(network));
        }

        var budget = new Budget(options, "The diagram method gives their sum without listing them.");
        double[] up = [.. network.Components.Select(ChanceUp)];
        double[] down = [.. network.Components.Select(ChanceDown)];
        ImmutableArray<DisjointTerm>.Builder terms = ImmutableArray.CreateBuilder<DisjointTerm>();
        double bytes = 0;
        foreach ((int[] working, int[] failed) in new MessagePassing(network).Run(budget))
        {
            if (terms.Count == TermLimit)
            {
                throw budget.Exceeded(Invariant($"There are more disjoint paths than the limit of {TermLimit:N0}."));
            }

            bytes += BytesPerTerm + (sizeof(int) * (working.Length + failed.Length));
            budget.CheckMemory(bytes, "The terms");
            double probability = 1;
            Array.ForEach(working, component => probability *= up[component]);
            Array.ForEach(failed, component => probability *= down[component]);
            terms.Add(
                new DisjointTerm(
                    new ComponentSet(network, working, 0, working.Length),
                    new ComponentSet(network, failed, 0, failed.Length),
                    probability
                )
            );
        }

        return terms.ToImmutable();
    }

    private static string? FindObstacle(Network network)
    {
        if (network.IsCutSystem)
        {
            return "A cut system has no graph to pass messages through.";
        }

        if (network.HasRisks)
        {
            return "Message passing takes links to fail independently, and the members of this network's risks do not.";
        }

        return network.Topology.Terminals.HasSeveralSinks
            ? "A message ends at one sink, and this network must reach several."
            : null;
    }

    private static double ChanceUp(Component component) => component.Probabilities.Skip(component.StateFor(1)).Sum();

    private static double ChanceDown(Component component) =>
        component.Capacities[0] == 0 ? component.Probabilities[0] : 0;
}
