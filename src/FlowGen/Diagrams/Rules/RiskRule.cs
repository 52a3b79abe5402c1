using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Sweeps pieces that share risks, one after another, each by its own rule. A configuration is that rule's, followed by
/// the groups of undone variables that a risk has struck. With several pieces, a last word holds the least flow so far.
/// </summary>
internal sealed class RiskRule : SweepRule
{
    private readonly SweepRule[] _parts;
    private readonly ScheduledStep[] _steps;
    private readonly FlowWindow _window;
    private readonly int _ownWords;

    // For each layer, the piece under way and the layer of its own rule.
    private readonly (int Part, int Layer)[] _places;

    public RiskRule(SweepRule[] parts, ScheduledStep[] steps, FlowWindow window)
        : base([.. steps.Select(step => step.Variable)])
    {
        _parts = parts;
        _steps = steps;
        _window = window;
        _ownWords = parts.Length > 1 ? 2 : 1;
        _places = new (int, int)[steps.Length + 1];
        for (int step = 0; step < steps.Length; step++)
        {
            (int part, int layer) = _places[step];
            layer += steps[step] is CapacityStep ? 1 : 0;
            bool beginsTheNext = layer == parts[part].Variables.Length && part < parts.Length - 1;
            _places[step + 1] = beginsTheNext ? (part + 1, 0) : (part, layer);
        }

        ScratchWords = parts.Max(part => part.ScratchWords);
    }

    public override int ScratchWords { get; }

    public override int Words(int layer) => PartWords(layer) + _ownWords;

    public override void Prepare(int step)
    {
        base.Prepare(step);
        if (_steps[step] is CapacityStep)
        {
            _parts[_places[step].Part].Prepare(_places[step].Layer);
        }
    }

    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        if (_steps[Step] is CapacityStep capacity)
        {
            _parts[_places[Step].Part].Expand(parents, stride, children, flows, scratch);
            Complete(capacity, parents, stride, children, flows);
        }
        else
        {
            Decide((RiskStep)_steps[Step], parents, stride, children, flows);
        }
    }

    // Between two pieces there is room for the last children of the one and the root of the other.
    private int PartWords(int layer)
    {
        (int part, int ownLayer) = _places[layer];
        int words = _parts[part].Words(ownLayer);
        return ownLayer == 0 && part > 0
            ? Math.Max(words, _parts[part - 1].Words(_parts[part - 1].Variables.Length))
            : words;
    }

    [MethodImpl(Hot.Optimised)]
    private void Decide(RiskStep risk, ReadOnlySpan<ulong> parents, int stride, Span<ulong> children, Span<long> flows)
    {
        int words = Words(Step);
        int groupsAt = PartWords(Step);
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            foreach (long value in risk.Variable.Values)
            {
                Span<ulong> target = children.Slice(child * words, words);
                parents.Slice(at, words).CopyTo(target);
                target[groupsAt] = risk.After(target[groupsAt], isStruck: value == 0);
                flows[child++] = Open;
            }
        }
    }

    // The piece's rule has packed its children at the front. Going from the back, each moves to its place without
    // overwriting one that is still needed.
    [MethodImpl(Hot.Optimised)]
    private void Complete(
        CapacityStep step,
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows
    )
    {
        (int part, int layer) = _places[Step];
        int packedWords = _parts[part].Words(layer + 1);
        int words = Words(Step + 1);
        int groupsAt = PartWords(Step);
        int arity = step.Variable.Values.Length;
        bool isLastPart = part == _parts.Length - 1;
        bool endsThePart = _places[Step + 1].Part != part;
        for (int parent = (parents.Length / stride) - 1; parent >= 0; parent--)
        {
            ulong struckGroups = parents[(parent * stride) + groupsAt];
            var progress = new Progress(_ownWords > 1 ? parents[(parent * stride) + groupsAt + 1] : 0);
            for (int child = ((parent + 1) * arity) - 1; child >= parent * arity; child--)
            {
                int source = step.IsHeldDown(struckGroups) ? parent * arity : child;
                Span<ulong> target = children.Slice(child * words, words);
                Progress next = progress.With(flows[source], _window.Ceiling);
                long least = next.LeastFlow(_window.Ceiling);
                if (next.IsPartDecided && (isLastPart || least <= _window.Floor))
                {
                    flows[child] = least <= _window.Floor ? 0 : least;
                    continue;
                }

                if (next.IsPartDecided)
                {
                    target.Clear();
                }
                else
                {
                    children.Slice(source * packedWords, packedWords).CopyTo(target);
                }

                flows[child] = Open;
                target[words - _ownWords] = step.After(struckGroups);
                if (_ownWords > 1)
                {
                    target[words - 1] = endsThePart ? next.InTheNextPart.Word : next.Word;
                }
            }
        }
    }

    /// <summary>
    /// How far the least flow of the pieces so far is below the ceiling, and in the lowest bit whether the piece under
    /// way is among them already.
    /// </summary>
    private readonly record struct Progress(ulong Word)
    {
        public bool IsPartDecided => (Word & 1) != 0;

        public Progress InTheNextPart => new(Word & ~1UL);

        public long LeastFlow(long ceiling) => ceiling - (long)(Word >> 1);

        public Progress With(long flow, long ceiling)
        {
            if (IsPartDecided || flow == Open)
            {
                return this;
            }

            return new(((ulong)(ceiling - Math.Min(flow, LeastFlow(ceiling))) << 1) | 1);
        }
    }
}
