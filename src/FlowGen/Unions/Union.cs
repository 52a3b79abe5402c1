using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen;

/// <summary>The exact answer of a union method.</summary>
/// <param name="Reliability">The probability that the system works.</param>
/// <param name="Unreliability">The probability that it fails.</param>
/// <param name="Terms">The number of products that the method summed for the vectors' union.</param>
public readonly record struct UnionResult(double Reliability, double Unreliability, long Terms);

/// <summary>Reliability from path vectors or cut vectors, which need not come from a network.</summary>
/// <remarks>
/// Each method takes either kind of vector, and the probabilities of each component's states, such as
/// <see cref="Network.Distributions"/>. It throws <see cref="ArgumentException"/> if they don't fit together, and
/// <see cref="LimitExceededException"/> past its limit.
/// </remarks>
public static class Union
{
    internal const string Advice =
        "With a network, use the diagram method; with vectors alone, Bai's decomposition (ssd) reaches furthest.";

    private const int ProductLimit = 20_000;

    /// <summary>Inclusion–exclusion, for at most 24 vectors.</summary>
    public static UnionResult InclusionExclusion(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        AnalysisOptions? options = null
    )
    {
        var budget = new Budget(options, Advice);
        var problem = new UnionProblem(vectors, distributions, budget);
        DoubleDouble[] sums = Unions.InclusionExclusion.PartialSums(problem, problem.Count, budget, out long terms);
        return problem.Result(sums.LastOrDefault(), terms);
    }

    /// <summary>
    /// Bounds on the reliability from inclusion–exclusion cut short after the intersections of 1, 2, … up to
    /// <paramref name="order"/> vectors. Each is the tightest that the sums so far give. At most 2^24 terms.
    /// </summary>
    public static ImmutableArray<Interval> BonferroniBounds(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        int order,
        AnalysisOptions? options = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(order);
        var budget = new Budget(options, Advice);
        var problem = new UnionProblem(vectors, distributions, budget);
        DoubleDouble[] sums = Unions.InclusionExclusion.PartialSums(
            problem,
            Math.Min(order, problem.Count),
            budget,
            out _
        );
        var bounds = new Interval[sums.Length];
        double low = 0;
        double high = 1;
        for (int size = 1; size <= sums.Length; size++)
        {
            // A sum of odd order overstates the union, which for cut vectors is the failing states.
            double value = problem.Result(sums[size - 1], terms: 0).Reliability;
            bool overstatesUnion = size % 2 == 1;
            if (overstatesUnion == (vectors.Kind == VectorKind.Path))
            {
                high = Math.Min(high, value);
            }
            else
            {
                low = Math.Max(low, value);
            }

            bool isExact = size == problem.Count;
            bounds[size - 1] = isExact ? new Interval(value, value) : new Interval(low, high);
        }

        return [.. bounds];
    }

    /// <summary>The sum of disjoint products, for at most 20,000 vectors.</summary>
    public static UnionResult Sdp(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        AnalysisOptions? options = null
    )
    {
        var budget = new Budget(options, Advice);
        return new DisjointProducts(Limited(vectors, distributions, budget), budget).Solve();
    }

    /// <summary>
    /// The recursive sum of disjoint products, for at most 20,000 vectors. The ordering is by default O1 for path
    /// vectors, and O5 for cut vectors.
    /// </summary>
    public static UnionResult Rsdp(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        VectorOrdering? ordering = null,
        AnalysisOptions? options = null
    )
    {
        var budget = new Budget(options, Advice);
        UnionProblem problem = Limited(vectors, distributions, budget);
        int[] order = Orderings.Sort(problem, Choose(ordering, vectors.Kind), budget);
        return new RecursiveDisjointProducts(problem, budget).Solve(order);
    }

    /// <summary>
    /// Bai's state space decomposition, in which a set of states inherits the vectors that fitted its parent.
    /// </summary>
    public static UnionResult Ssd(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        AnalysisOptions? options = null
    ) => Decompose(vectors, distributions, inheritVectors: true, options);

    /// <summary>Aven's state space decomposition, in which every set of states looks through all vectors.</summary>
    public static UnionResult SsdAven(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        AnalysisOptions? options = null
    ) => Decompose(vectors, distributions, inheritVectors: false, options);

    /// <summary>The vectors in the order in which <see cref="Rsdp"/> takes them.</summary>
    public static StateVectors Order(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        VectorOrdering ordering,
        AnalysisOptions? options = null
    )
    {
        var budget = new Budget(options);
        int[] order = Orderings.Sort(Limited(vectors, distributions, budget), Choose(ordering, vectors.Kind), budget);
        int[] states = new int[vectors.Count * vectors.Width];
        for (int position = 0; position < order.Length; position++)
        {
            vectors[order[position]].Span.CopyTo(states.AsSpan(position * vectors.Width));
        }

        return new StateVectors(vectors.Kind, vectors.Width, states);
    }

    internal static VectorOrdering Choose(VectorOrdering? ordering, VectorKind kind) =>
        (ordering, kind) switch
        {
            (null, VectorKind.Path) => VectorOrdering.O1,
            (null, _) => VectorOrdering.O5,
            (VectorOrdering.O5, VectorKind.Path) => throw new ArgumentException(
                "O5 orders cut vectors. Path vectors take O1 to O4, or none.",
                nameof(ordering)
            ),
            (not (VectorOrdering.O5 or VectorOrdering.None), VectorKind.Cut) => throw new ArgumentException(
                "O1 to O4 order path vectors. Cut vectors take O5, or none.",
                nameof(ordering)
            ),
            (VectorOrdering given, _) => given,
        };

    private static UnionResult Decompose(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        bool inheritVectors,
        AnalysisOptions? options
    )
    {
        var budget = new Budget(options, Advice);
        var problem = new UnionProblem(vectors, distributions, budget);
        return new StateSpaceDecomposition(problem, inheritVectors, budget).Solve();
    }

    private static UnionProblem Limited(
        StateVectors vectors,
        IReadOnlyList<IReadOnlyList<double>> distributions,
        Budget budget
    )
    {
        ArgumentNullException.ThrowIfNull(vectors);
        if (vectors.Count > ProductLimit)
        {
            throw budget.Exceeded(
                Invariant($"There are {vectors.Count:N0} vectors, ")
                    + Invariant($"and the limit for sums of disjoint products is {ProductLimit:N0}.")
            );
        }

        return new UnionProblem(vectors, distributions, budget);
    }
}
