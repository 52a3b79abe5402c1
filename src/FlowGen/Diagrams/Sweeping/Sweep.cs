using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Runs a <see cref="SweepRule"/> layer by layer, holding two layers at a time. A large layer is split into shards by hash.
/// Each shard takes its children in the parents' order, so the result is the same on any number of threads.
/// </summary>
internal sealed class Sweep
{
    public const int MostShards = 8;

    private const int ExpansionWords = 1 << 13;
    private const int ExpansionsPerRound = 32;
    private const int SmallLayerWords = 1 << 14;

    private readonly SweepRule _rule;
    private readonly Budget _budget;
    private readonly Expansion?[] _expansions = new Expansion?[ExpansionsPerRound];
    private KeyTable[] _layer = NewLayer();
    private KeyTable[] _next = NewLayer();
    private long _recordedBytes;
    private long _bytesAtCollection;
    private int _step;

    public Sweep(SweepRule rule, Budget budget)
    {
        _rule = rule;
        _budget = budget;
        ulong[] root = new ulong[rule.Words(0)];
        _layer[0].Reset(root.Length, 1);
        _layer[0].Mass(_layer[0].Add(ref root[0], 0)) = 1;
    }

    public Outcomes Outcomes { get; } = new();

    /// <summary>The number of states in the current layer.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>Takes a step and returns its branches, state by state: a state of the next layer, or the complement of an outcome.</summary>
    public int[] Record()
    {
        long count = (long)Count * _rule.Variables[_step].Values.Length;
        _budget.CheckMemory(_recordedBytes += sizeof(int) * count, "The diagram");
        if (count > int.MaxValue / MostShards)
        {
            throw _budget.Exceeded(
                Invariant($"A layer of the diagram passed the limit of {int.MaxValue / MostShards:N0} branches.")
            );
        }

        int[] branches = new int[count];
        Advance(null, branches);
        int[] firstOf = new int[MostShards];
        for (int shard = 1; shard < MostShards; shard++)
        {
            firstOf[shard] = firstOf[shard - 1] + _layer[shard - 1].Count;
        }

        foreach (ref int branch in branches.AsSpan())
        {
            branch = branch < 0 ? branch : firstOf[branch % MostShards] + (branch / MostShards);
        }

        return branches;
    }

    /// <summary>Takes a step that carries probability forward and keeps nothing else.</summary>
    public void Weigh(double[] probabilities) => Advance(probabilities, null);

    /// <summary>Sets the least likely states aside until at most <paramref name="kept"/> remain, and returns their probability.</summary>
    public double Truncate(int kept)
    {
        if (Count <= kept)
        {
            return 0;
        }

        // The top 16 bits of a probability order it finely enough, in linear time.
        const int Shift = 48;
        int[] histogram = new int[1 << 14];
        foreach (KeyTable table in _layer)
        {
            for (int index = 0; index < table.Count; index++)
            {
                histogram[BitConverter.DoubleToInt64Bits(table.Mass(index)) >> Shift]++;
            }
        }

        long bucket = histogram.Length - 1;
        for (Count = 0; Count + histogram[bucket] <= kept; bucket--)
        {
            Count += histogram[bucket];
        }

        double least = BitConverter.Int64BitsToDouble((bucket + 1) << Shift);
        return _layer.Sum(table => table.DropBelow(least));
    }

    private static KeyTable[] NewLayer() => [.. Enumerable.Range(0, MostShards).Select(_ => new KeyTable())];

    private void Advance(double[]? probabilities, int[]? branches)
    {
        int arity = _rule.Variables[_step].Values.Length;
        int words = _rule.Words(_step + 1);
        bool small = (long)Count * arity * words < SmallLayerWords;
        var step = new StepShape(arity, words, small ? 1 : MostShards, probabilities);
        for (int shard = 0; shard < MostShards; shard++)
        {
            _next[shard].Reset(words, shard < step.Shards ? Count / step.Shards : 0);
        }

        if (Count > 0)
        {
            _rule.Prepare(_step);
        }

        List<ParentRun> round = [];
        int runLength = Math.Max(1, ExpansionWords / (arity * (words + 3)));
        int first = 0;
        foreach (KeyTable table in _layer)
        {
            for (int start = 0; start < table.Count; start += runLength)
            {
                round.Add(new ParentRun(table, start, Math.Min(runLength, table.Count - start), first + start));
                if (round.Count == ExpansionsPerRound)
                {
                    RunRound(round, step, branches);
                }
            }

            first += table.Count;
        }

        RunRound(round, step, branches);
        (_layer, _next) = (_next, _layer);
        Count = _layer.Sum(table => table.Count);
        _budget.CountStates(Count, words);
        _budget.Report("Sweeping", (double)++_step / _rule.Variables.Length);
    }

    private void CheckMemory(double expansionBytes)
    {
        // The next layer may grow by half in a round. The arrays that growth leaves behind add up to twice the tables, so near
        // the limit they are collected before they count.
        long next = _next.Sum(table => table.Bytes);
        long tables = next + _layer.Sum(table => table.Bytes);
        _budget.CheckMemory(_recordedBytes + expansionBytes + (1.1 * tables) + (next / 2), "The sweep");
        if (tables > Math.Max(32 << 20, _budget.Options.MemoryLimit / 4) && tables > 1.05 * _bytesAtCollection)
        {
            Memory.Release();
            _bytesAtCollection = tables;
        }
    }

    private void RunRound(List<ParentRun> round, StepShape step, int[]? branches)
    {
        _budget.Check();
        CheckMemory(1.5 * sizeof(ulong) * round.Count * (((double)step.Arity * step.Words) + _rule.ScratchWords));
        bool parallel = step.Shards > 1;
        _budget.ForEach(
            round.Count,
            (i, _) => (_expansions[i] ??= new Expansion()).Fill(_rule, round[i], step),
            parallel
        );
        _budget.ForEach(
            step.Shards + 1,
            (shard, _) =>
            {
                for (int i = 0; i < round.Count; i++)
                {
                    if (shard < step.Shards)
                    {
                        _expansions[i]!.Insert(shard, _next[shard], branches);
                    }
                    else
                    {
                        _expansions[i]!.Decide(Outcomes, branches);
                    }
                }
            },
            parallel
        );
        round.Clear();
    }
}
