using FlowGen.Diagrams;
using FlowGen.Execution;
using FlowGen.Structure;
using FlowGen.Unions;

namespace FlowGen.Solving;

/// <summary>
/// Branches on the few components that are uncertain, with a maximum flow in each branch. Where those are the risks of
/// a dense graph, as with IP links over fibres, that beats any sweep. It is the direct decomposition for all demands at
/// once: the states that support a box's highest flow all give that flow, and the rest splits into smaller boxes.
/// </summary>
internal sealed class RiskBranching
{
    private const int UncertainLimit = 48;
    private const int Descents = 100;
    private const int TasksWanted = 256;

    // A flow, in the work of a sweep, for each component.
    private const double WorkPerComponent = 12;

    private readonly Network _network;
    private readonly long[]? _demands;
    private readonly StateMass _mass;
    private readonly Box _whole;

    private RiskBranching(Network network, long[]? demands, int[] lower, int[] upper)
    {
        _network = network;
        _demands = demands;
        _mass = StateMass.Of(network);
        _whole = new Box(lower, upper, Mass: 1, Enough: demands is null ? long.MaxValue : Math.Max(0, demands[^1]));
    }

    /// <summary>
    /// Null unless the network has risks, and few components with more than one state that can happen.
    /// </summary>
    public static RiskBranching? For(Network network, long[]? demands)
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
            ? new RiskBranching(network, demands, lower, upper)
            : null;
    }

    /// <summary>Knuth's estimate of the tree's size from random descents, in the work of a sweep.</summary>
    public double EstimateWork(Budget budget)
    {
        var worker = new Worker(this, budget);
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
    public FlowDistribution Solve(Budget budget)
    {
        // The largest boxes are split first, until there are enough to share out. None of this depends on the threads.
        var first = new Worker(this, budget);
        List<Box> boxes = [_whole];
        while (boxes.Count is > 0 and < TasksWanted)
        {
            Box largest = boxes.MaxBy(box => box.StateCount)!;
            boxes.Remove(largest);
            first.Split(largest, boxes);
        }

        // Only the calling thread reports progress.
        var workers = new Worker[boxes.Count];
        budget.ForEach(boxes.Count, (i, thread) =>
        {
            workers[i] = new Worker(this, thread == 0 ? budget : new Budget(budget.Share() with { Progress = null }));
            workers[i].Exhaust(boxes[i]);
        });

        IGrouping<long, double>[] flows =
        [
            .. workers
                .Prepend(first)
                .SelectMany(worker => worker.Outcomes.Flows.Zip(worker.Outcomes.Masses))
                .GroupBy(outcome => outcome.First, outcome => outcome.Second)
                .OrderBy(flow => flow.Key),
        ];
        return new FlowDistribution(flows.Select(flow => flow.Key), flows.Select(flow => flow.Sum()));
    }

    // The highest demand that a flow meets.
    private long LevelOf(long flow) =>
        _demands is null ? flow : Math.Max(0, _demands.LastOrDefault(demand => demand <= flow));

    /// <summary>
    /// The states between two corners, in none of which more than <paramref name="Enough"/> need be told apart.
    /// </summary>
    private sealed record Box(int[] Lower, int[] Upper, double Mass, long Enough)
    {
        public double StateCount =>
            Lower.Zip(Upper, (low, high) => high - low + 1.0).Aggregate((product, count) => product * count);
    }

    private sealed class Worker(RiskBranching owner, Budget budget)
    {
        private readonly FlowSolver _solver = FlowSolver.For(owner._network, budget);
        private readonly int[] _support = new int[owner._network.Components.Length];

        public Outcomes Outcomes { get; } = new();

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
            budget.Tick("Branching on risks", box.Lower.Length);
            long level = owner.LevelOf(_solver.SolveAbove(box.Lower, box.Upper, box.Enough));
            double mass = box.Mass;
            if (level > 0)
            {
                box.Upper.CopyTo(_support, 0);
                _solver.LowerToSupport(_support, box.Lower);
                mass = SplitOff(box, level, rest);
            }

            Outcomes.Add(Outcomes.IndexOf(level), mass);
        }

        private double SplitOff(Box box, long level, List<Box> rest)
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

            return mass;
        }
    }
}
