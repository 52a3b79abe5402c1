using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Consecutive configurations of one table; <paramref name="First"/> is the first one's number in the layer.
/// </summary>
internal readonly record struct ParentRun(KeyTable Table, int Start, int Count, int First);

/// <summary>
/// What all expansions of a step share. Without probabilities, the step records its branches instead.
/// </summary>
internal readonly record struct StepShape(int Arity, int Words, int Shards, double[]? Probabilities);

/// <summary>
/// The children of a run of parents, sorted by the shard that each belongs to, with the decided ones last.
/// </summary>
internal sealed class Expansion
{
    private const int PrefetchDistance = 8;

    // A table takes the hash's high half, so the shard comes from the bits just below.
    private const int ShardShift = 28;

    private readonly int[] _shardEnds = new int[Sweep.MostShards + 2];
    private ulong[] _children = [];
    private ulong[] _scratch = [];
    private ulong[] _hashes = [];
    private long[] _flows = [];
    private double[] _masses = [];
    private int[] _order = [];
    private byte[] _shards = [];
    private int _words;
    private int _firstBranch;
    private int _shardCount;

    /// <summary>Expands some of a table's configurations, by a rule that is prepared for the step.</summary>
    public void Fill(SweepRule rule, ParentRun run, in StepShape step)
    {
        int count = run.Count * step.Arity;
        _words = step.Words;
        _firstBranch = run.First * step.Arity;
        _shardCount = step.Shards;
        Memory.Grow(ref _children, count * step.Words);
        Memory.Grow(ref _scratch, rule.ScratchWords);
        Memory.Grow(ref _hashes, count);
        Memory.Grow(ref _flows, count);
        Memory.Grow(ref _masses, count);
        Memory.Grow(ref _shards, count);
        Memory.Grow(ref _order, count);

        int stride = run.Table.Stride;
        rule.Expand(
            run.Table.Entries.AsSpan(run.Start * stride, run.Count * stride),
            stride,
            _children,
            _flows,
            _scratch
        );
        SortByShard(count);
        if (step.Probabilities is double[] probabilities)
        {
            Weigh(run, probabilities);
        }
    }

    /// <summary>
    /// Adds one shard's children to its table, and notes either where each branch went or its probability.
    /// </summary>
    [MethodImpl(Hot.Optimised)]
    public void Insert(int shard, KeyTable table, int[]? branches)
    {
        ulong[] hashes = _hashes;
        ulong[] children = _children;
        int[] order = _order;
        int end = _shardEnds[shard];
        for (int at = shard == 0 ? 0 : _shardEnds[shard - 1]; at < end; at++)
        {
            if (at + (2 * PrefetchDistance) < end)
            {
                table.Prefetch(hashes[order[at + (2 * PrefetchDistance)]], hashes[order[at + PrefetchDistance]]);
            }

            int child = order[at];
            int index = table.Add(ref children[child * _words], hashes[child]);
            if (branches is null)
            {
                table.Mass(index) += _masses[child];
            }
            else
            {
                branches[_firstBranch + child] = (index * Sweep.MostShards) + shard;
            }
        }
    }

    /// <summary>The same for the children whose flow is decided.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Decide(Outcomes outcomes, int[]? branches)
    {
        for (int at = _shardEnds[_shardCount - 1]; at < _shardEnds[_shardCount]; at++)
        {
            int child = _order[at];
            int outcome = outcomes.IndexOf(_flows[child]);
            if (branches is null)
            {
                outcomes.Add(outcome, _masses[child]);
            }
            else
            {
                branches[_firstBranch + child] = ~outcome;
            }
        }
    }

    // A counting sort, which keeps the parents' order within each shard.
    [MethodImpl(Hot.Optimised)]
    private void SortByShard(int count)
    {
        int[] ends = _shardEnds;
        int[] order = _order;
        byte[] shards = _shards;
        int words = _words;
        int shardCount = _shardCount;
        Array.Clear(ends, 0, ends.Length);
        for (int child = 0; child < count; child++)
        {
            ulong hash = KeyTable.Hash(ref _children[child * words], words);
            int shard = _flows[child] == SweepRule.Open ? (int)(hash >> ShardShift) & (shardCount - 1) : shardCount;
            _hashes[child] = hash;
            shards[child] = (byte)shard;
            ends[shard + 1]++;
        }

        for (int shard = 0; shard < shardCount; shard++)
        {
            ends[shard + 1] += ends[shard];
        }

        for (int child = 0; child < count; child++)
        {
            order[ends[shards[child]]++] = child;
        }
    }

    [MethodImpl(Hot.Optimised)]
    private void Weigh(ParentRun run, double[] probabilities)
    {
        for (int parent = 0, child = 0; parent < run.Count; parent++)
        {
            double mass = run.Table.Mass(run.Start + parent);
            foreach (double probability in probabilities)
            {
                _masses[child++] = mass * probability;
            }
        }
    }
}
