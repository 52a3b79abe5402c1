using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

internal static class CutFunctionRule
{
    /// <summary>A configuration has 2^width entries, so nothing is gained past this.</summary>
    public const int WidthLimit = 16;

    /// <summary>An entry may have two capacities added to it before it is clipped to the ceiling again.</summary>
    public const int Headroom = 3;

    /// <summary>The rule with the narrowest entries that will do.</summary>
    public static SweepRule For(Frontier frontier, FlowWindow window, Budget budget) =>
        (Headroom * window.Ceiling) switch
        {
#if NET
            <= byte.MaxValue => new CutFunctionRule<byte>(frontier, window, budget),
            <= ushort.MaxValue => new CutFunctionRule<ushort>(frontier, window, budget),
            <= uint.MaxValue => new CutFunctionRule<uint>(frontier, window, budget),
#endif
            _ => new CutFunctionRule<long>(frontier, window, budget),
        };
}

/// <summary>
/// A configuration is a function f over the subsets S of the frontier: the least capacity, in the links done so far, of
/// a cut that has S on the source side. Entries are lowered as far as no future can notice, so that more are equal.
/// </summary>
/// <remarks>
/// Take s→u, u→v and v→t at the capacities 2, 1 and 3. The first link lets u enter and gives f(∅) = 2, f(u) = 0. The
/// second lets v enter and crosses only {u}: f(∅) = 2, f(u) = 1, f(v) = 2, f(u, v) = 0. Then u leaves, taking the
/// lesser of its two sides: f(∅) = 1, f(v) = 0. The third adds 3 to f(v), v leaves, and the flow is f(∅) = 1.
/// </remarks>
internal sealed class CutFunctionRule<T> : SweepRule
    where T : struct
{
    private const int BitsPerByte = 8;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Frontier _frontier;
    private readonly FlowWindow _window;
    private readonly long[][] _undoneCuts;
    private readonly Lanes<T> _ceiling;
    private readonly Lanes<T>[] _hasSlot;
    private readonly SinkMarks<T>? _sinkMarks;
    private readonly CertainCapacity<T>? _certain;

    // The rest is for the step that was prepared.
    private readonly Lanes<T>[] _crossing;
    private readonly Lanes<T>[] _undone;
    private readonly Lanes<T>[] _moveCost = new Lanes<T>[CutFunctionRule.WidthLimit];
    private readonly Lanes<T>[] _enterCost = new Lanes<T>[CutFunctionRule.WidthLimit];
    private Lanes<T>[] _values = [];
    private Lanes<T> _parentEntryMask;
    private int[] _relaxedOuterSlots = [];
    private Shape _parent;
    private Shape _child;

    public CutFunctionRule(Frontier frontier, FlowWindow window, Budget budget)
        : base(frontier.Variables)
    {
        Debug.Assert(frontier.WorkWidth <= CutFunctionRule.WidthLimit, "The frontier must fit the tables.");
        Debug.Assert(Variables.All(variable => variable.Top <= window.Ceiling), "Values must be clipped.");
        Debug.Assert(
            LaneTable<T>.Broadcast(CutFunctionRule.Headroom * window.Ceiling).First
                == CutFunctionRule.Headroom * window.Ceiling,
            "Sums must not overflow an entry."
        );

        int registers = LaneTable<T>.Registers(frontier.WorkWidth);
        _frontier = frontier;
        _window = window;
        _undoneCuts = UndoneCuts.Of(frontier, variable => variable.Top, window.Ceiling, budget);
        _ceiling = LaneTable<T>.Broadcast(window.Ceiling);
        _hasSlot =
        [
            .. Enumerable
                .Range(0, Lanes<T>.Slots)
                .Select(slot => LaneTable<T>.Register(subset => -((subset >> slot) & 1))),
        ];
        _sinkMarks = frontier.Goal == Goal.EverySink ? new SinkMarks<T>(registers, _ceiling) : null;
        _certain = CertainCapacity<T>.Helps(frontier) ? new CertainCapacity<T>(frontier, window.Ceiling, budget) : null;
        _crossing = new Lanes<T>[registers];
        _undone = new Lanes<T>[registers];
    }

    public override int ScratchWords => 2 * _crossing.Length * Lanes<T>.Words;

    private int MostEntriesPerLane =>
        _window.Ceiling switch
        {
            _ when typeof(T) != typeof(byte) => 1,
            < 1 << 2 => 4,
            < 1 << 4 => 2,
            _ => 1,
        };

    public override int Words(int layer) => ShapeOf(layer).StoredRegisters * Lanes<T>.Words;

    public override void Prepare(int step)
    {
        base.Prepare(step);
        FrontierStep link = _frontier.Steps[step];
        long[] undone = _undoneCuts[step + 1];
        _parent = ShapeOf(step);
        _child = ShapeOf(step + 1);
        _parentEntryMask = LaneTable<T>.Broadcast(
            _parent.EntriesPerLane == 1 ? LaneTable<T>.Selected : (1 << _parent.EntryBits) - 1
        );
        _values = [.. link.Variable.Values.Select(LaneTable<T>.Broadcast)];
        Span<Lanes<T>> crossing = _crossing.AsSpan(0, LaneTable<T>.Registers(link.WorkWidth));
        Lanes<T>.Tabulate(crossing, subset => link.Crosses(subset) ? LaneTable<T>.Selected : 0);
        Lanes<T>.Tabulate(_undone.AsSpan(0, _child.Registers), subset => undone[subset & (undone.Length - 1)]);
        _sinkMarks?.Prepare(link, isFirst: step == 0);
        _certain?.Prepare(step + 1);
        PrepareMoveCosts(link, undone);
    }

    [MethodImpl(Hot.Optimised)]
    public override void Expand(
        ReadOnlySpan<ulong> parents,
        int stride,
        Span<ulong> children,
        Span<long> flows,
        Span<ulong> scratch
    )
    {
        AssertRoom(parents, stride, children, flows, scratch);
        FrontierStep link = _frontier.Steps[Step];
        SinkMarks<T>? sinkMarks = _sinkMarks is { IsNeeded: true } ? _sinkMarks : null;
        ref Lanes<T> parent = ref AsTable(ref scratch[0]);
        ref Lanes<T> work = ref At(ref parent, _crossing.Length);
        ref Lanes<T> crossing = ref _crossing[0];
        int[] leaving = link.Leaving;
        int workWidth = link.WorkWidth;
        int workRegisters = LaneTable<T>.Registers(workWidth);
        int wrap = _parent.Registers - 1;
        int childWords = _child.StoredRegisters * Lanes<T>.Words;
        for (int at = 0, child = 0; at < parents.Length; at += stride)
        {
            Unpack(ref AsTable(ref MemoryMarshal.GetReference(parents.Slice(at))), ref parent);
            foreach (Lanes<T> value in _values)
            {
                // A vertex that enters has no done link yet, so the table just repeats.
                for (int i = 0; i < workRegisters; i++)
                {
                    At(ref work, i) = At(ref parent, i & wrap) + (At(ref crossing, i) & value);
                }

                sinkMarks?.Apply(ref work);
                int top = workWidth;
                foreach (int slot in leaving)
                {
                    top--;
                    LaneTable<T>.Eliminate(ref work, slot, top, _hasSlot);
                }

                flows[child] = Normalise(ref work, ref AsTable(ref children[child * childWords]));
                child++;
            }
        }
    }

    [MethodImpl(Inline)]
    private static ref Lanes<T> At(ref Lanes<T> table, int index) => ref Unsafe.Add(ref table, index);

    [MethodImpl(Inline)]
    private static ref Lanes<T> AsTable(ref ulong first) => ref Unsafe.As<ulong, Lanes<T>>(ref first);

    private Shape ShapeOf(int layer)
    {
        int registers = LaneTable<T>.Registers(_frontier.Width(layer));
        int entriesPerLane = Math.Min(registers, MostEntriesPerLane);
        return new Shape(registers, entriesPerLane, registers / entriesPerLane, BitsPerByte / entriesPerLane);
    }

    // Moving a vertex across a cut changes the undone links' part by no more than the vertex can send or receive.
    private void PrepareMoveCosts(FrontierStep link, long[] undone)
    {
        List<int> relaxed = [];
        Array.Clear(_moveCost, 0, _moveCost.Length);
        for (int slot = 0; slot < link.Width; slot++)
        {
            (long send, long receive) = SlackOf(link, slot, undone);
            bool isInRegister = slot < Lanes<T>.Slots;
            int bit = 1 << slot;
            _moveCost[slot] = LaneTable<T>.Register(subset => isInRegister && (subset & bit) != 0 ? receive : send);
            _enterCost[slot] = LaneTable<T>.Broadcast(receive);
            if (!isInRegister && Math.Min(send, receive) < _window.Ceiling)
            {
                relaxed.Add(slot);
            }
        }

        _relaxedOuterSlots = [.. relaxed];
    }

    private Slack SlackOf(FrontierStep link, int slot, long[] undone)
    {
        Slack own = link.Slacks[slot];
        if (_sinkMarks is null)
        {
            // Its own links may lead to a narrower place. With several sinks, moving that too could take the last sink.
            int alone = 1 << slot;
            return new Slack(Math.Min(own.Out, undone[alone]), Math.Min(own.In, undone[(undone.Length - 1) ^ alone]));
        }

        bool holdsAVertex = 1 << slot != Frontier.OwesASink;
        long ceiling = _window.Ceiling;
        return holdsAVertex
            ? new Slack(Math.Min(own.Out, ceiling), Math.Min(own.In, ceiling))
            : new Slack(ceiling, ceiling);
    }

    [MethodImpl(Inline)]
    private void Unpack(ref Lanes<T> stored, ref Lanes<T> table)
    {
        Shape shape = _parent;
        Lanes<T> mask = _parentEntryMask;
        for (int i = 0, to = 0; i < shape.StoredRegisters; i++)
        {
            Lanes<T> register = At(ref stored, i);
            for (int part = 0; part < shape.EntriesPerLane; part++)
            {
                At(ref table, to++) = register & mask;
                register >>= shape.EntryBits;
            }
        }
    }

    // Returns the flow if it is decided, and otherwise stores the child.
    [MethodImpl(Inline)]
    private long Normalise(ref Lanes<T> table, ref Lanes<T> stored)
    {
        // No flow can exceed the least cut with the undone links at full capacity.
        int registers = _child.Registers;
        ref Lanes<T> undone = ref _undone[0];
        Lanes<T> most = _ceiling;
        for (int i = 0; i < registers; i++)
        {
            most = Lanes<T>.Min(most, At(ref table, i) + At(ref undone, i));
        }

        most = LaneTable<T>.Least(most);
        if (most.First <= _window.Floor)
        {
            return 0;
        }

        if (_certain is not null && _certain.Clip(ref table, most))
        {
            return most.First;
        }

        RelaxOuterSlots(ref table, registers);
        return ClipAndStore(ref table, most, ref stored) ? most.First : Open;
    }

    [MethodImpl(Inline)]
    private void RelaxOuterSlots(ref Lanes<T> table, int registers)
    {
        foreach (int slot in _relaxedOuterSlots)
        {
            Lanes<T> send = _moveCost[slot];
            Lanes<T> receive = _enterCost[slot];
            int bit = 1 << (slot - Lanes<T>.Slots);
            for (int i = 0; i < registers; i = LaneTable<T>.NextWithout(bit, i))
            {
                Lanes<T> without = At(ref table, i);
                Lanes<T> with = At(ref table, i + bit);
                At(ref table, i) = Lanes<T>.Min(without, with + send);
                At(ref table, i + bit) = Lanes<T>.Min(with, without + receive);
            }
        }
    }

    // Relaxes the slots within a register on the way. Tells whether every entry is the most that can flow.
    [MethodImpl(Inline)]
    private bool ClipAndStore(ref Lanes<T> table, Lanes<T> most, ref Lanes<T> stored)
    {
        Lanes<T> cost0 = _moveCost[0];
        Lanes<T> cost1 = _moveCost[1];
        Lanes<T> cost2 = _moveCost[2];
        Lanes<T> cost3 = _moveCost[3];
        Lanes<T> differences = default;
        int entriesPerLane = _child.EntriesPerLane;
        int entryBits = _child.EntryBits;
        int from = _child.Registers;
        for (int i = _child.StoredRegisters - 1; i >= 0; i--)
        {
            Lanes<T> register = default;
            for (int part = 0; part < entriesPerLane; part++)
            {
                from--;
                Lanes<T> lanes = Lanes<T>.Min(At(ref table, from), most);
                lanes = LaneTable<T>.Relax(lanes, 0, cost0);
                lanes = LaneTable<T>.Relax(lanes, 1, cost1);
                lanes = LaneTable<T>.Relax(lanes, 2, cost2);
                lanes = LaneTable<T>.Relax(lanes, 3, cost3);
                differences |= lanes ^ most;
                register = (register << entryBits) | lanes;
            }

            At(ref stored, i) = register;
        }

        return differences.IsZero;
    }

    /// <summary>
    /// The size of a layer's table. Small entries are stored several to a lane, which is then a byte.
    /// </summary>
    private readonly record struct Shape(int Registers, int EntriesPerLane, int StoredRegisters, int EntryBits);
}
