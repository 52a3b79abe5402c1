using System.Runtime.CompilerServices;
using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Planning;

/// <summary>
/// The exact sweep of a network with demands, for all loads at once. A cut's shortfall is a straight line in the factor
/// of the demands, so a configuration keeps, for each front, the lines that are the highest at some load. At the end
/// they are the unserved load of its states, as a function of the load.
/// </summary>
internal sealed class LoadSweep(Network network, LoadProfile profile, SteadyState? steady, Budget budget)
{
    private const string Stage = "Sweeping all loads";

    /// <summary>About how many lines a core extends in a second.</summary>
    public const double WorkPerSecond = 2e7;

    // A line is dropped only if rounding cannot be why it seems harmless.
    private const double SafeSide = 1 + 1e-12;

    private readonly LoadFactors _factors = new(network, profile.Loads);
    private readonly Mass[] _masses = Mass.OfStates(network, steady);
    private LoadLine[] _scratch = [];

    /// <exception cref="LimitExceededException">It is foreseen to take more than this work.</exception>
    public AdequacyResult Run(double workLimit)
    {
        var plan = new LoadPlan(network, budget);
        var layer = new LoadLayer();
        var next = new LoadLayer();
        layer.Add([new LoadLine(0, plan.UnreachedDemand, 0)], struck: 0, Mass.One);
        double work = 0;
        for (int done = 0; done < plan.Steps.Count; done++)
        {
            LoadStep step = plan.Steps[done];
            double workOfStep = (double)layer.LineCount * step.Component.StateCount * step.Moves[0].Length;
            work += workOfStep;

            // Layers shrink towards the end, to half of this one on average.
            if (work + (layer.LineCount * (plan.Steps.Count - done - 1.0)) > workLimit)
            {
                throw budget.Exceeded(SweepForecast.TooLong);
            }

            next.Clear();
            Extend(layer, step, next);
            (layer, next) = (next, layer);
        }

        return Summarise(layer);
    }

    [MethodImpl(Hot.Optimised)]
    private void Extend(LoadLayer layer, LoadStep step, LoadLayer next)
    {
        Component component = step.Component;
        bool isRisk = component.Kind == ComponentKind.Risk;
        for (int index = 0; index < layer.Count; index++)
        {
            ReadOnlySpan<LoadLine> lines = layer.LinesOf(index);
            ulong struck = layer.StruckIn(index);
            bool isHeldDown = (struck & step.Risks) != 0;
            for (int state = 0; state < component.StateCount; state++)
            {
                Mass own = _masses[component.Offset + state];
                if (own.Probability > 0)
                {
                    budget.Tick(Stage, 1 + lines.Length);
                    ReadOnlySpan<LoadLine> after = Extend(lines, step, component.Capacities[isHeldDown ? 0 : state]);
                    ulong struckAfter = isRisk && state == 0 ? struck | step.Risks : struck;
                    next.Add(after, after.IsEmpty ? 0 : struckAfter & step.OpenRisks, layer.MassOf(index) * own);
                }
            }

            budget.CheckMemory(layer.Bytes + next.Bytes, "The sweep of all loads");
        }
    }

    [MethodImpl(Hot.Optimised)]
    private ReadOnlySpan<LoadLine> Extend(ReadOnlySpan<LoadLine> lines, LoadStep step, long capacity)
    {
        Memory.Grow(ref _scratch, lines.Length * step.Moves[0].Length);
        Fraction highest = _factors.Above[^1];
        double peak = SafeSide * highest.Value;
        int count = 0;
        foreach (LoadLine line in lines)
        {
            foreach (LoadMove move in step.Moves[line.Front])
            {
                var longer = new LoadLine(
                    move.Front,
                    line.Demand + move.Demand,
                    line.Capacity + (move.Crossings * capacity)
                );
                if (longer.Capacity < peak * (longer.Demand + step.DemandLeft))
                {
                    _scratch[count++] = longer;
                }
            }
        }

        Span<LoadLine> extended = _scratch.AsSpan(0, count);
        extended.Sort();
        return extended[..LoadLine.KeepHighest(extended, _factors.Below[0], highest)];
    }

    // A configuration's unserved load is a sum of ramps, each of which starts where one line passes the one before it.
    private AdequacyResult Summarise(LoadLayer layer)
    {
        int ranks = profile.Loads.Length;
        var firstFailing = new Mass[ranks + 1];
        var ramps = new Ramp[ranks + 1];
        for (int index = 0; index < layer.Count; index++)
        {
            Mass mass = layer.MassOf(index);
            LoadLine[] lines = [new LoadLine(0, 0, 0), .. layer.LinesOf(index)];
            budget.Tick(Stage, lines.Length);
            int count = LoadLine.KeepHighest(lines, new Fraction(0, 1), _factors.Above[^1]);
            int firstRank = ranks;
            LoadLine before = default;
            foreach (LoadLine line in lines.AsSpan(0, count))
            {
                if (line.Demand > 0)
                {
                    Fraction start = before.Meets(line);
                    int rank = FirstRankAbove(start);
                    double slope = mass.Probability * (line.Demand - before.Demand);
                    ramps[rank].Slope += slope;
                    ramps[rank].Height += rank < ranks ? slope * Math.Max(0, _factors.Values[rank] - start.Value) : 0;
                    firstRank = Math.Min(firstRank, rank);
                    before = line;
                }
            }

            firstFailing[firstRank] += mass;
        }

        return profile.Summarise(Mass.Cumulate(firstFailing)[1..^1], AddUp(ramps), hasFrequency: steady is not null);
    }

    private int FirstRankAbove(Fraction factor) =>
        Bisection.First(0, _factors.Above.Length, _factors.Above, (above, rank) =>
            Fraction.Compare(above[rank], factor) > 0
        );

    private Figure[] AddUp(Ramp[] ramps)
    {
        double[] factors = _factors.Values;
        var shortfalls = new Figure[factors.Length];
        Ramp sum = default;
        for (int rank = 0; rank < factors.Length; rank++)
        {
            sum.Height += ramps[rank].Height + (sum.Slope * (factors[rank] - factors[Math.Max(0, rank - 1)]));
            sum.Slope += ramps[rank].Slope;
            shortfalls[rank] = new Figure(sum.Height);
        }

        return shortfalls;
    }

    /// <summary>The ramps that start just below a load: their height there, and their slope.</summary>
    private record struct Ramp(double Height, double Slope);
}
