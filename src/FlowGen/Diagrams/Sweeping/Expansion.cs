using System.Runtime.CompilerServices;
using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>The children of a run of parents, sorted by the shard that each belongs to, with the decided ones last.</summary>
internal sealed class Expansion
{
    private const int PrefetchDistance = 8;

    private readonly int[] _ends = new int[Sweep.MostShards + 2];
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

    /// <summary>Expands some of a table's states.</summary>
    /// <param name="rule">The rule, prepared for the step.</param>
    /// <param name="run">The parents.</param>
    /// <param name="step">The step's sizes and probabilities.</param>
    [MethodImpl(Hot.Optimised)]
    public void Fill(SweepRule rule, ParentRun run, in StepShape step)
    {
        int count = run.Count * step.Arity;
        int words = step.Words;
        int stride = run.Table.Stride;
        int shardCount = step.Shards;
        _words = words;
        _firstBranch = run.FirstState * step.Arity;
        _shardCount = shardCount;
        Reserve(ref _children, count * words);
        Reserve(ref _scratch, rule.ScratchWords);
        Reserve(ref _hashes, count);
        Reserve(ref _flows, count);
        Reserve(ref _masses, count);
        Reserve(ref _shards, count);
        Reserve(ref _order, count);
        rule.Expand(
            run.Table.Entries.AsSpan(run.Start * stride, run.Count * stride),
            stride,
            _children,
            _flows,
            _scratch
        );

        int[] ends = _ends;
        int[] order = _order;
        byte[] shards = _shards;
        Array.Clear(ends, 0, ends.Length);
        for (int child = 0; child < count; child++)
        {
            ulong hash = _hashes[child] = KeyTable.Hash(ref _children[child * words], words);
            int shard = _flows[child] == SweepRule.Open ? (int)(hash >> 28) & (shardCount - 1) : shardCount;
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

        if (step.Probabilities is double[] probabilities)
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

    /// <summary>Adds one shard's children to its table, and notes either where each branch went or the probability it carried.</summary>
    [MethodImpl(Hot.Optimised)]
    public void Insert(int shard, KeyTable table, int[]? branches)
    {
        ulong[] hashes = _hashes;
        ulong[] children = _children;
        int[] order = _order;
        for (int at = shard == 0 ? 0 : _ends[shard - 1], end = _ends[shard]; at < end; at++)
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
        for (int at = _ends[_shardCount - 1]; at < _ends[_shardCount]; at++)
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

    private static void Reserve<T>(ref T[] array, int length)
    {
        if (array.Length < length)
        {
            array = new T[length + (length >> 1)];
        }
    }
}

/// <summary>Consecutive states of one table; <paramref name="FirstState"/> is the first one's number in the whole layer.</summary>
internal readonly record struct ParentRun(KeyTable Table, int Start, int Count, int FirstState);

/// <summary>What all expansions of a step share. Without probabilities, the step records branches instead.</summary>
internal readonly record struct StepShape(int Arity, int Words, int Shards, double[]? Probabilities);
