using System.Collections.Immutable;
using System.Runtime.InteropServices;
using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen;

/// <summary>
/// The bounds of Abrahamsen's sections 1.3 and 1.4, prepared for a network. It is safe to use from many threads, and
/// evaluating into a span allocates nothing after a thread's first call. Get one from
/// <see cref="NetworkBounds.PrepareBounds"/>.
/// </summary>
public sealed class AvailabilityBounds
{
    private const int DoublesPerBound = 2;
    private const int DoublesPerSet = 4 * DoublesPerBound;

    private readonly CompiledNetwork _compiled;
    private readonly Network _network;

    // For each level, its vectors: each one's size, and then the position of P(state ≥ j) for the components that it
    // constrains.
    private readonly int[][] _paths;
    private readonly int[][] _cuts;

    internal AvailabilityBounds(Network network, IEnumerable<long>? demands, AnalysisOptions? options)
    {
        var budget = new Budget(options);
        _paths = FindVectors(network, VectorKind.Path, budget);
        _cuts = FindVectors(network, VectorKind.Cut, budget);
        _network = network;
        _compiled = network.Compile(budget.Share());
        Demands = demands is null ? _compiled.Levels : [.. demands.Distinct().Order()];
    }

    /// <summary>The demands that each evaluation answers, ascending.</summary>
    public ImmutableArray<long> Demands { get; }

    /// <summary>The bounds at an instant, for the declared probabilities.</summary>
    public ImmutableArray<LevelBounds> Evaluate()
    {
        var results = new LevelBounds[Demands.Length];
        Evaluate(_network.Probabilities.AsSpan(), _network.Probabilities.AsSpan(), results);
        return [.. results];
    }

    /// <summary>The bounds over an interval. For an instant, pass the same probabilities twice.</summary>
    /// <param name="minima">
    /// The distribution of each component's lowest state in the interval, for the lower bounds.
    /// </param>
    /// <param name="maxima">The distribution of its highest state, for the upper bounds.</param>
    /// <param name="results">Receives one value for each of <see cref="Demands"/>.</param>
    public void Evaluate(ReadOnlySpan<double> minima, ReadOnlySpan<double> maxima, Span<LevelBounds> results)
    {
        Arguments.CheckLength(results.Length, Demands.Length, "one for each demand", nameof(results));
        Span<double> memory = Scratch<BoundSet>.Get(2 * DoublesPerSet * _paths.Length);
        Span<BoundSet> sets = MemoryMarshal.Cast<double, BoundSet>(memory);
        Span<BoundSet> lower = sets[.._paths.Length];
        Span<BoundSet> upper = sets[_paths.Length..];
        Evaluate(minima, lower, isLower: true);
        Evaluate(maxima, upper, isLower: false);
        for (int i = 0; i < results.Length; i++)
        {
            long demand = Demands[i];
            int level = Tails.CountBelow(_compiled.Levels.AsSpan(), demand);
            bool isDecided = demand <= 0 || level == _paths.Length;
            results[i] = isDecided ? Decided(demand) : new LevelBounds(demand, lower[level], upper[level]);
        }
    }

    /// <summary>The same from availabilities, laid out as for <see cref="CompiledNetwork.HBound"/>.</summary>
    /// <param name="throughout">
    /// For each component in turn, P(state ≥ j throughout) for j = 1 up to its top state.
    /// </param>
    /// <param name="sometime">
    /// Likewise P(state ≥ j at some time): one minus the probability q of staying below j.
    /// </param>
    /// <param name="results">Receives one value for each of <see cref="Demands"/>.</param>
    public void EvaluateAvailabilities(
        ReadOnlySpan<double> throughout,
        ReadOnlySpan<double> sometime,
        Span<LevelBounds> results
    )
    {
        int length = _network.Probabilities.Length;
        Span<double> probabilities = Scratch<AvailabilityBounds>.Get(2 * length);
        Arguments.ToProbabilities(_network, throughout, probabilities[..length]);
        Arguments.ToProbabilities(_network, sometime, probabilities[length..]);
        Evaluate(probabilities[..length], probabilities[length..], results);
    }

    // A demand of nothing is always met, and one above every level never.
    private static LevelBounds Decided(long demand)
    {
        Bound bound = demand <= 0 ? Bound.Certain : Bound.Impossible;
        var set = new BoundSet(bound, bound, bound, bound);
        return new LevelBounds(demand, set, set);
    }

    private static int[][] FindVectors(Network network, VectorKind kind, Budget budget) =>
        [.. network.Vectors(kind, options: budget.Share()).Select(level => Pack(network, level.Vectors, budget))];

    private static int[] Pack(Network network, StateVectors vectors, Budget budget)
    {
        // A path vector needs each component in its state or above. A cut vector is escaped by one state more.
        int offset = vectors.Kind == VectorKind.Cut ? 1 : 0;
        List<int> packed = [];
        foreach (ReadOnlyMemory<int> vector in vectors)
        {
            budget.Tick("Preparing bounds", vectors.Width);
            int start = packed.Count;
            packed.Add(0);
            foreach (Component component in network.Components)
            {
                int state = vector.Span[component.Index] + offset;
                if (state > 0 && state <= component.TopState)
                {
                    packed.Add(component.Offset + state);
                    packed[start]++;
                }
            }
        }

        return [.. packed];
    }

    private static Bound FromPaths(int[] paths, ReadOnlySpan<Bound> atLeast, bool isLower)
    {
        Bound all = Bound.Impossible;
        for (int at = 0; at < paths.Length; at += paths[at] + 1)
        {
            Bound path = Bound.Certain;
            foreach (int position in paths.AsSpan(at + 1, paths[at]))
            {
                path = path.And(atLeast[position]);
            }

            all = isLower ? Bound.Max(all, path) : all.Or(path);
        }

        return all.Clamped();
    }

    private static Bound FromCuts(int[] cuts, ReadOnlySpan<Bound> atLeast, bool isLower)
    {
        Bound all = Bound.Certain;
        for (int at = 0; at < cuts.Length; at += cuts[at] + 1)
        {
            Bound escaped = Bound.Impossible;
            foreach (int position in cuts.AsSpan(at + 1, cuts[at]))
            {
                escaped = escaped.Or(atLeast[position]);
            }

            all = isLower ? all.And(escaped) : Bound.Min(all, escaped);
        }

        return all.Clamped();
    }

    // P(state ≥ j) for each j, with its complement summed from the other end.
    private static void Accumulate(ReadOnlySpan<double> distribution, Span<Bound> atLeast)
    {
        double above = 0;
        double below = 0;
        for (int state = distribution.Length - 1; state >= 0; state--)
        {
            above += distribution[state];
            atLeast[state] = new Bound(above, 0);
        }

        for (int state = 0; state < distribution.Length; state++)
        {
            atLeast[state] = atLeast[state] with { Unavailability = below };
            below += distribution[state];
        }
    }

    private void Evaluate(ReadOnlySpan<double> probabilities, Span<BoundSet> levels, bool isLower)
    {
        int length = _network.Probabilities.Length;
        int flows = _compiled.Flows.Length;
        Span<double> memory = Scratch<Bound>.Get(flows + (DoublesPerBound * (length + flows)));
        Span<Bound> atLeast = MemoryMarshal.Cast<double, Bound>(memory[flows..]);
        Span<Bound> flowAtLeast = atLeast[length..];
        _compiled.FlowDistribution(probabilities, memory[..flows]);
        Accumulate(memory[..flows], flowAtLeast);
        foreach (Component component in _network.Components)
        {
            Accumulate(probabilities.Slice(component.Offset, component.StateCount), atLeast[component.Offset..]);
        }

        // A lower bound also holds for the levels below it, and an upper bound for those above.
        Bound best = isLower ? Bound.Impossible : Bound.Certain;
        for (int step = 0; step < levels.Length; step++)
        {
            int level = isLower ? levels.Length - 1 - step : step;
            Bound path = FromPaths(_paths[level], atLeast, isLower);
            Bound cut = FromCuts(_cuts[level], atLeast, isLower);
            best = isLower ? Bound.Max(best, Bound.Max(path, cut)) : Bound.Min(best, Bound.Min(path, cut));

            // The flows are the levels, after a flow of 0 if there is one.
            Bound h = flowAtLeast[level + flows - levels.Length].Clamped();
            levels[level] = new BoundSet(path, cut, best, h);
        }
    }
}
