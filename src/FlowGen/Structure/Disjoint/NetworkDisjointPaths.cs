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

    /// <summary>The disjoint minimal paths, by message passing. Their probabilities sum to P(flow ≥ 1).</summary>
    /// <param name="network">The network, which must be a graph.</param>
    /// <param name="options">Limits, progress and cancellation.</param>
    /// <exception cref="LimitExceededException">There are more than 500,000 terms.</exception>
    public static ImmutableArray<DisjointTerm> DisjointPaths(this Network network, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(network);
        if (network.IsCutSystem)
        {
            throw new ArgumentException(
                "A cut system has no graph to pass messages through. The sdp method sums its disjoint products.",
                nameof(network)
            );
        }

        var budget = new Budget(options, "The diagram method gives their sum without listing them.");
        double[] down =
        [
            .. network.Components.Select(component => component.Capacities[0] == 0 ? component.Probabilities[0] : 0),
        ];
        double[] up =
        [
            .. network.Components.Select(component => component.Probabilities.Skip(component.StateFor(1)).Sum()),
        ];
        ImmutableArray<DisjointTerm>.Builder terms = ImmutableArray.CreateBuilder<DisjointTerm>();
        double bytes = 0;
        foreach ((int[] working, int[] failed) in new MessagePassing(network).Run(budget))
        {
            if (terms.Count == TermLimit)
            {
                throw budget.Exceeded(Invariant($"There are more disjoint paths than the limit of {TermLimit:N0}."));
            }

            budget.CheckMemory(bytes += 128 + (sizeof(int) * (working.Length + failed.Length)), "The terms");
            terms.Add(
                new DisjointTerm(
                    new ComponentSet(network, working, 0, working.Length),
                    new ComponentSet(network, failed, 0, failed.Length),
                    working
                        .Select(index => up[index])
                        .Concat(failed.Select(index => down[index]))
                        .Aggregate(1.0, (product, factor) => product * factor)
                )
            );
        }

        return terms.ToImmutable();
    }
}
