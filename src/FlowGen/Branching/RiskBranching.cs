using FlowGen.Execution;
using FlowGen.Structure;
using FlowGen.Unions;

namespace FlowGen.Branching;

/// <summary>
/// Branches on the few components that are uncertain, with a maximum flow in each branch. Where those are the risks of
/// a dense graph, as with IP links over fibres, that beats any sweep. It is the direct decomposition for all demands at
/// once: the states that support a box's highest flow all give that flow, and the rest splits into smaller boxes.
/// </summary>
internal sealed class RiskBranching
{
    private const int UncertainLimit = 48;
    private const int RoundingsPerSplit = 4;
    private const int Descents = 100;
    private const int TasksWanted = 48;

    // A flow, in the work of a sweep, for each component.
    private const long WorkPerComponent = 24;

    private readonly Network _network;
    private readonly long[]? _demands;
    private readonly StateMass _mass;
    private readonly Box _whole;

    private RiskBranching(Network network, long[]? demands, int[] lower, int[] upper, long enough)
    {
        _network = network;
        _demands = demands;
        _mass = StateMass.Of(network);
        _whole = new Box(lower, upper, Mass: 1, enough);
    }

    /// <summary>
    /// Null unless the network has risks, and few components with more than one state that can happen.
    /// </summary>
    public static RiskBranching? For(Network network, long[]? demands) =>
        For(network, demands, enough: demands is null ? long.MaxValue : Math.Max(0, demands[^1]));

    /// <summary>The same for every flow up to a ceiling, which stands for all higher ones.</summary>
    public static RiskBranching? UpTo(Network network, long ceiling) => For(network, demands: null, ceiling);

    private static RiskBranching? For(Network network, long[]? demands, long enough)
    {
        if (!network.HasRisks)
        {
            return null;
        }

        int[] lower =
        [
            .. network.Components.Select(component => component.Probabilities.TakeWhile(p => p == 0).Count()),
        ];
        int[] upper =
        [
            .. network.Components.Select(component =>
                component.TopState - component.Probabilities.Reverse().TakeWhile(p => p == 0).Count()
            ),
        ];
        return lower.Where((state, i) => state < upper[i]).Count() <= UncertainLimit
            ? new RiskBranching(network, demands, lower, upper, enough)
            : null;
    }

    /// <summary>
    /// How often a sum of boxes can have been rounded: once for each box, and a few times in each split.
    /// </summary>
    public static long MostRoundings(Network network, double work) =>
        (long)(work / (WorkPerComponent * network.Components.Length))
        + (
            RoundingsPerSplit
            * network.Probabilities.Length
            * network.Components.Max(component => (long)component.StateCount)
        );

    /// <summary>The same with one component held in a state, which may be one that cannot happen.</summary>
    public RiskBranching Given(Component component, int state)
    {
        int[] lower = [.. _whole.Lower];
        int[] upper = [.. _whole.Upper];
        lower[component.Index] = state;
        upper[component.Index] = state;
        return new RiskBranching(_network, _demands, lower, upper, _whole.Enough);
    }

    /// <summary>
    /// Knuth's estimate of the tree's size from random descents, in the work of a sweep. It can be far too low.
    /// </summary>
    public double EstimateWork(Budget budget)
    {
        var worker = new Worker(this, new LevelTally(), leastMass: 0, new WorkMeter(double.PositiveInfinity), budget);
        var random = new Random(1);
        double boxes = 0;
        for (int descent = 0; descent < Descents; descent++)
        {
            List<Box> choices = [_whole];
            for (double width = 1; choices.Count > 0; )
            {
                // A child with more components still open has a far larger tree, and is picked as much more often.
                double[] weights = [.. choices.Select(box => box.StateCount)];
                double left = random.NextDouble() * weights.Sum();
                int pick = 0;
                for (; pick < weights.Length - 1 && left >= weights[pick]; pick++)
                {
                    left -= weights[pick];
                }

                Box picked = choices[pick];
                width *= weights.Sum() / weights[pick];
                boxes += width / Descents;
                choices.Clear();
                worker.Split(picked, choices);
            }
        }

        return boxes * WorkPerComponent * _network.Components.Length;
    }

    /// <summary>A distribution that is right for the demands. It lacks the flows that have probability 0.</summary>
    public FlowDistribution Solve(double workLimit, Budget budget) =>
        LevelTally.Merge(Explore(() => new LevelTally(), leastMass: 0, new WorkMeter(workLimit), budget));

    /// <summary>The same; null if that would pass the work, or a limit of the budget.</summary>
    public FlowDistribution? TrySolve(double workLimit, Budget budget)
    {
        try
        {
            return EstimateWork(budget) <= workLimit ? Solve(workLimit, budget) : null;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    /// <summary>
    /// Decides every box but those below a probability, and shares them out among tallies in a fixed way.
    /// </summary>
    public T[] Explore<T>(Func<T> newTally, double leastMass, WorkMeter meter, Budget budget)
        where T : Tally
    {
        // The largest boxes are split first, until there are enough to share out.
        T firstTally = newTally();
        var first = new Worker(this, firstTally, leastMass, meter, budget);
        List<Box> boxes = [_whole];
        while (boxes.Count is > 0 and < TasksWanted)
        {
            Box largest = boxes.MaxBy(box => box.StateCount)!;
            boxes.Remove(largest);
            first.Split(largest, boxes);
        }

        // Only the calling thread reports progress.
        T[] tallies = [.. boxes.Select(_ => newTally())];
        budget.ForEach(boxes.Count, (i, thread) =>
        {
            Budget own = thread == 0 ? budget : new Budget(budget.Share() with { Progress = null });
            new Worker(this, tallies[i], leastMass, meter, own).Exhaust(boxes[i]);
        });
        return [firstTally, .. tallies];
    }

    // The highest demand that a flow meets.
    private long LevelOf(long flow) =>
        _demands is null
            ? Math.Min(flow, _whole.Enough)
            : Math.Max(0, _demands.LastOrDefault(demand => demand <= flow));

    /// <summary>
    /// The states between two corners, in none of which more than <paramref name="Enough"/> need be told apart.
    /// </summary>
    private sealed record Box(int[] Lower, int[] Upper, double Mass, long Enough)
    {
        public double StateCount
        {
            get
            {
                double count = 1;
                for (int i = 0; i < Lower.Length; i++)
                {
                    count *= Upper[i] - Lower[i] + 1;
                }

                return count;
            }
        }
    }

    private sealed class Worker(RiskBranching owner, Tally tally, double leastMass, WorkMeter meter, Budget budget)
    {
        private readonly FlowSolver _solver = FlowSolver.For(owner._network, budget);
        private readonly int[] _support = new int[owner._network.Components.Length];

        public void Exhaust(Box box)
        {
            List<Box> pending = [box];
            while (pending.Count > 0)
            {
                Box last = pending[^1];
                pending.RemoveAt(pending.Count - 1);
                Split(last, pending);
            }
        }

        /// <summary>
        /// Counts the part of a box that has its highest flow, and adds the boxes that make up the rest.
        /// </summary>
        public void Split(Box box, List<Box> rest)
        {
            if (box.Mass < leastMass)
            {
                tally.Undecided += box.Mass;
                return;
            }

            budget.Tick("Branching on risks", box.Lower.Length);
            meter.Add(WorkPerComponent * box.Lower.Length, budget);
            long level = owner.LevelOf(_solver.SolveAbove(box.Lower, box.Upper, box.Enough));
            if (level == 0)
            {
                tally.Add(level, box.Lower, box.Upper, box.Mass);
                return;
            }

            box.Upper.CopyTo(_support, 0);
            _solver.LowerToSupport(_support, box.Lower);
            SplitAtTheSupport(box, level, rest);
        }

        private void SplitAtTheSupport(Box box, long level, List<Box> rest)
        {
            double mass = box.Mass;
            int[] lower = box.Lower;
            for (int i = 0; i < lower.Length; i++)
            {
                if (_support[i] > lower[i])
                {
                    int[] upper = [.. box.Upper];
                    upper[i] = _support[i] - 1;
                    rest.Add(
                        new Box(
                            lower,
                            upper,
                            owner._mass.SplitOff(ref mass, i, lower[i], _support[i], box.Upper[i]),
                            level
                        )
                    );
                    lower = [.. lower];
                    lower[i] = _support[i];
                }
            }

            tally.Add(level, lower, box.Upper, mass);
        }
    }
}
