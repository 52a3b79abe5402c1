using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>What all lists of a layer go through.</summary>
/// <param name="Step">The step.</param>
/// <param name="Probabilities">The probability of each of its values.</param>
/// <param name="Threats">The threats afterwards.</param>
/// <param name="Threshold">A cut is forgotten if its threat times its list's probability is below this.</param>
/// <param name="Loss">What the sweep bounds.</param>
/// <param name="Shards">The number of tables that the children go to.</param>
/// <param name="Record">Where to note each branch, if anywhere.</param>
internal sealed record Pass(
    CutStep Step,
    double[] Probabilities,
    ThreatLayer Threats,
    double Threshold,
    Loss Loss,
    int Shards,
    PassRecord? Record
);

/// <summary>The children of a run of parents, until they go to their tables.</summary>
internal sealed class Brood
{
    private const int PrefetchDistance = 6;
    private const int ShardShift = 28;
    private const ulong HashMultiplier = 0x9E3779B97F4A7C15;

    private readonly Child[][] _children =
    [
        .. Enumerable.Range(0, GuidedSweep.MostShards).Select(_ => Array.Empty<Child>()),
    ];
    private readonly int[] _counts = new int[GuidedSweep.MostShards];
    private ulong[] _cuts = [];
    private int _end;
    private Pass _pass = null!;
    private CompensatedSum _lost;
    private CompensatedSum _survived;

    /// <summary>The loss that became certain in this run.</summary>
    public double Lost => _lost.Value;

    /// <summary>The probability of the children that have no cut left.</summary>
    public double Survived => _survived.Value;

    /// <summary>A bound on the loss that the forgotten cuts could cause.</summary>
    public double Forgotten { get; private set; }

    /// <summary>The cuts looked at.</summary>
    public long Work { get; private set; }

    /// <summary>Takes some of a table's lists through a pass.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Fill(ParentLists parents, Pass pass, FrontMerger merger)
    {
        _pass = pass;
        _end = 0;
        _lost = default;
        _survived = default;
        Forgotten = 0;
        Work = 0;
        Array.Clear(_counts, 0, _counts.Length);

        int arity = pass.Probabilities.Length;
        for (int i = 0; i < parents.Count; i++)
        {
            ReadOnlySpan<ulong> cuts = parents.Table.CutsOf(parents.Start + i);
            double mass = parents.Table.MassOf(parents.Start + i);
            int branch = (parents.First + i) * arity;
            if (pass.Step.IsRisk)
            {
                for (int value = 0; value < arity; value++)
                {
                    Bear(
                        merger.Move(cuts, pass.Step, value),
                        capacity: 0,
                        mass * pass.Probabilities[value],
                        branch + value,
                        branches: 1
                    );
                }
            }
            else
            {
                BearEachValue(merger.Move(cuts, pass.Step), merger.IsCrossed, mass, branch);
            }
        }
    }

    /// <summary>Adds one shard's children to its table.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Insert(int shard, CutListTable table)
    {
        ReadOnlySpan<Child> children = _children[shard].AsSpan(0, _counts[shard]);
        PassRecord? record = _pass.Record;
        for (int i = 0; i < children.Length; i++)
        {
            if (i + (2 * PrefetchDistance) < children.Length)
            {
                table.Prefetch(children[i + (2 * PrefetchDistance)].Hash, children[i + PrefetchDistance].Hash);
            }

            ref readonly Child child = ref children[i];
            int index = table.Add(_cuts.AsSpan(child.Start, child.Length), child.Hash, child.Mass);
            record?.SetChild(child.Branch, child.Branches, (index * GuidedSweep.MostShards) + shard);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BearEachValue(ReadOnlySpan<Arrival> arrivals, bool isCrossed, double mass, int branch)
    {
        double[] probabilities = _pass.Probabilities;
        if (!isCrossed)
        {
            Bear(arrivals, capacity: 0, mass, branch, probabilities.Length);
            return;
        }

        long[] values = _pass.Step.Variable.Values;
        for (int value = 0; value < values.Length; value++)
        {
            Bear(arrivals, values[value], mass * probabilities[value], branch + value, branches: 1);
        }
    }

    // Makes the child for one capacity of the variable, which stands for a number of branches.
    [MethodImpl(Hot.Optimised)]
    private void Bear(ReadOnlySpan<Arrival> arrivals, long capacity, double mass, int branch, int branches)
    {
        Work += arrivals.Length + GuidedSweep.WorkPerChild;
        (ThreatRow[] rows, ushort[] cells, int binShift) = _pass.Threats;
        long certain = _pass.Loss == Loss.Shortfall ? TakeCertainShortfall(arrivals, capacity, mass) : 0;
        Memory.Grow(ref _cuts, _end + arrivals.Length);
        Span<ulong> kept = _cuts.AsSpan(_end, arrivals.Length);
        long leastKept = ThreatLayer.RoundUp(_pass.Threshold / mass);
        double dropped = 0;
        int count = 0;
        foreach (ref readonly Arrival arrival in arrivals)
        {
            ref ThreatRow row = ref rows[arrival.Front];
            long need = Branchless.Max(arrival.Apart, arrival.Crossing - capacity) - certain;
            if (need > row.Top)
            {
                _lost.Add(mass);
                _pass.Record?.SetChild(branch, branches, PassRecord.Fails);
                return;
            }

            // A cut that is safe reads the cell that holds 0. Every cut is written, and only those that are kept count.
            long threat = cells[row.CellOf(need, binShift) & Branchless.AllIfBelow(row.Lowest, need)];
            long isDropped = Branchless.AllIfBelow(threat, leastKept);
            dropped += ThreatLayer.Expand(threat & isDropped);
            kept[count] = PartialCut.Of(arrival.Front, need);
            count += 1 + (int)isDropped;
        }

        Finish(count, dropped, mass, branch, branches);
    }

    // The shortfall is the greatest need left at the end. What is sure to be left is counted now, and taken off all
    // needs.
    private long TakeCertainShortfall(ReadOnlySpan<Arrival> arrivals, long capacity, double mass)
    {
        long certain = 0;
        foreach (ref readonly Arrival arrival in arrivals)
        {
            long need = Math.Max(arrival.Apart, arrival.Crossing - capacity);
            certain = Math.Max(certain, need - _pass.Threats.Rows[arrival.Front].Top);
        }

        _lost.Add(mass * certain);
        return certain;
    }

    // The child's cuts are the last ones written.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Finish(int count, double dropped, double mass, int branch, int branches)
    {
        dropped = dropped > 1 && _pass.Loss == Loss.Failure ? 1 : dropped;
        Forgotten += mass * dropped;
        _pass.Record?.SetDropped(branch, branches, dropped);
        if (count == 0)
        {
            _survived.Add(mass);
            _pass.Record?.SetChild(branch, branches, PassRecord.Survives);
            return;
        }

        ulong hash = 0;
        foreach (ulong cut in _cuts.AsSpan(_end, count))
        {
            hash = ((hash ^ (hash >> 32)) * HashMultiplier) + cut;
        }

        hash = KeyTable.Mix(hash);
        int shard = (int)(hash >> ShardShift) & (_pass.Shards - 1);
        Memory.Grow(ref _children[shard], _counts[shard] + 1);
        _children[shard][_counts[shard]++] = new Child(hash, mass, _end, count, branch, branches);
        _end += count;
    }

    private readonly record struct Child(ulong Hash, double Mass, int Start, int Length, int Branch, int Branches);
}
