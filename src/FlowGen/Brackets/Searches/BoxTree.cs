using FlowGen.Execution;
using FlowGen.Structure;
using FlowGen.Unions;

namespace FlowGen.Brackets;

/// <summary>
/// Best-first decomposition by maximum flow: always splits the likeliest undecided box. A box is stored as one step
/// from its predecessor, so it takes a few words however many components there are.
/// </summary>
internal sealed class BoxTree(Network network, long demand, long bytes)
{
    public const int Root = -1;

    // A step and a place in the queue, with the room that their arrays take while they grow, and the sampler's table.
    private const int BytesPerBox = 96;

    private readonly long _demand = Math.Max(0, demand);
    private readonly long _boxLimit = Math.Min(bytes / BytesPerBox, int.MaxValue / 2);
    private readonly List<Step> _steps = [];
    private readonly PriorityQueue<int, double> _undecided = new([(Root, -1.0)]);
    private CompensatedSum _failing;
    private CompensatedSum _working;

    public StateMass Mass { get; } = StateMass.Of(network);

    private int[] Tops => field ??= FlowSolver.TopStates(network);

    public bool IsFull => _steps.Count >= _boxLimit;

    /// <summary>The probability of the likeliest undecided box.</summary>
    public double Likeliest => _undecided.TryPeek(out _, out double priority) ? -priority : 0;

    public IEnumerable<(int Box, double Mass)> Undecided =>
        _undecided.UnorderedItems.Select(item => (item.Element, -item.Priority));

    // The undecided part is summed afresh, since subtracting from 1 would lose a rare failure.
    public Split Split => new(_failing.Value, Undecided.Sum(box => box.Mass), _working.Value);

    /// <summary>Splits up to this many boxes, or until the tree is full or the work must stop.</summary>
    public void Grow(long boxes, Budget budget)
    {
        if (budget.MustStop)
        {
            return;
        }

        // These are not kept, since there may be a tree for each of many demands.
        FlowSolver solver = FlowSolver.For(network);
        int[] lower = new int[Tops.Length];
        int[] upper = new int[Tops.Length];
        int[] support = new int[Tops.Length];
        for (
            ;
            boxes > 0 && !IsFull && !budget.MustStop && _undecided.TryDequeue(out int box, out double priority);
            boxes--
        )
        {
            double mass = -priority;
            Corners(box, lower, upper);
            if (solver.SolveAbove(lower, upper, _demand) < _demand)
            {
                _failing.Add(mass);
                continue;
            }

            upper.CopyTo(support, 0);
            solver.LowerToSupport(support, lower);
            for (int i = 0, earlier = box, first = _steps.Count; i < lower.Length; i++)
            {
                if (support[i] > lower[i])
                {
                    if (Mass.SplitOff(ref mass, i, lower[i], support[i], upper[i]) is > 0 and double part)
                    {
                        _undecided.Enqueue(_steps.Count, -part);
                    }

                    _steps.Add(new Step(earlier, i, (ushort)support[i], IsFirst: _steps.Count == first));
                    earlier = _steps.Count - 1;
                }
            }

            _working.Add(mass);
        }
    }

    /// <summary>
    /// Writes a box's lowest and highest states. It may be called from many threads while the tree is not growing.
    /// </summary>
    public void Corners(int box, int[] lower, int[] upper)
    {
        Array.Clear(lower);
        Tops.CopyTo(upper, 0);
        bool isBelowThePivot = true;
        for (int at = box; at != Root; at = _steps[at].Earlier)
        {
            int component = _steps[at].Component;
            int pivot = _steps[at].Pivot;
            if (isBelowThePivot)
            {
                upper[component] = Math.Min(upper[component], pivot - 1);
            }
            else
            {
                lower[component] = Math.Max(lower[component], pivot);
            }

            isBelowThePivot = _steps[at].IsFirst;
        }
    }

    /// <summary>
    /// The box in which a component is below a pivot, and those of its earlier siblings are at or above theirs. The
    /// first sibling points to the parent box instead.
    /// </summary>
    private readonly record struct Step(int Earlier, int Component, ushort Pivot, bool IsFirst);
}
