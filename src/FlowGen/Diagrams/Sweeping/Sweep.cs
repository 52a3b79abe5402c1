using FlowGen.Execution;

namespace FlowGen.Diagrams;

/// <summary>
/// Runs a <see cref="SweepRule"/> layer by layer, holding two layers at a time. A large layer is split into shards by
/// hash. Each shard takes its children in the parents' order, so the result is the same on any number of threads.
/// </summary>
internal sealed class Sweep
{
    public const int MostShards = 8;

    /// <summary>What a child costs beside its own words: its hash, flow and probability.</summary>
    public const int WordsOfOverhead = 3;

    // An expansion stays in the cache, and a round of them is enough work to share out.
    private const int WordsPerExpansion = 1 << 13;
    private const int ExpansionsPerRound = 32;
    private const int LeastWordsToShard = 1 << 14;

    private const int BranchLimit = int.MaxValue / MostShards;

    // Growing tables leave arrays behind that add up to twice their size. Near the limit those are collected each time
    // the tables have grown a little, so that only a small allowance need count.
    private const long LeastBytesToCollect = 32 << 20;
    private const int NearTheLimitDivisor = 4;
    private const double GrowthBetweenCollections = 1.05;
    private const double GarbageAllowance = 1.1;
    private const double ArrayGrowth = 1.5;

    private readonly SweepRule _rule;
    private readonly Budget _budget;
    private readonly Expansion?[] _expansions = new Expansion?[ExpansionsPerRound];
    private KeyTable[] _layer = NewLayer();
    private KeyTable[] _next = NewLayer();
    private long _recordedBytes;
    private long _bytesAtCollection;

    public Sweep(SweepRule rule, Budget budget)
    {
        _rule = rule;
        _budget = budget;
        ulong[] root = new ulong[rule.Words(0)];
        _layer[0].Reset(root.Length, expected: 1);
        _layer[0].Mass(_layer[0].Add(ref root[0], hash: 0)) = 1;
    }

    public Outcomes Outcomes { get; } = new();

    /// <summary>The number of configurations in the current layer.</summary>
    public int Count { get; private set; } = 1;

    /// <summary>The number of steps taken.</summary>
    public int Layer { get; private set; }

    /// <summary>The flows that a rule can give, ascending.</summary>
    public static long[] FindFlows(SweepRule rule, Budget budget)
    {
        var sweep = new Sweep(rule, budget);
        Array.ForEach(rule.Variables, variable => sweep.Weigh(new double[variable.Values.Length]));
        return [.. sweep.Outcomes.Flows.OrderBy(flow => flow)];
    }

    public static void CheckBranches(long count, Budget budget)
    {
        if (count > BranchLimit)
        {
            throw budget.Exceeded(Invariant($"A layer of the diagram passed the limit of {BranchLimit:N0} branches."));
        }
    }

    /// <summary>
    /// Numbers children through the layer. While it is built, a branch holds a shard and a number there.
    /// </summary>
    public static void NumberAcrossShards(int[] branches, int[] shardSizes)
    {
        int[] firstOf = new int[MostShards];
        for (int shard = 1; shard < MostShards; shard++)
        {
            firstOf[shard] = firstOf[shard - 1] + shardSizes[shard - 1];
        }

        foreach (ref int branch in branches.AsSpan())
        {
            branch = branch < 0 ? branch : firstOf[branch % MostShards] + (branch / MostShards);
        }
    }

    /// <summary>
    /// Takes a step and returns its branches, parent by parent: a configuration of the next layer, or the complement of
    /// an outcome.
    /// </summary>
    public int[] Record()
    {
        long count = (long)Count * _rule.Variables[Layer].Values.Length;
        _recordedBytes += sizeof(int) * count;
        _budget.CheckMemory(_recordedBytes, "The diagram");
        CheckBranches(count, _budget);
        int[] branches = new int[count];
        Advance(probabilities: null, branches);
        NumberAcrossShards(branches, [.. _layer.Select(table => table.Count)]);
        return branches;
    }

    /// <summary>Takes a step that carries probability forward and keeps nothing else.</summary>
    public void Weigh(double[] probabilities) => Advance(probabilities, branches: null);

    /// <summary>
    /// Sets the least likely configurations aside until at most this many remain, and returns their probability.
    /// </summary>
    public double Truncate(int kept)
    {
        if (Count <= kept)
        {
            return 0;
        }

        // The top 16 bits of a probability order it finely enough, in linear time. The highest two are never set.
        const int Shift = 48;
        int[] histogram = new int[1 << 14];
        foreach (KeyTable table in _layer)
        {
            for (int index = 0; index < table.Count; index++)
            {
                histogram[BitConverter.DoubleToInt64Bits(table.Mass(index)) >> Shift]++;
            }
        }

        long bar = histogram.Length - 1;
        for (Count = 0; Count + histogram[bar] <= kept; bar--)
        {
            Count += histogram[bar];
        }

        double least = BitConverter.Int64BitsToDouble((bar + 1) << Shift);
        return _layer.Sum(table => table.DropBelow(least));
    }

    private static KeyTable[] NewLayer() => [.. Enumerable.Range(0, MostShards).Select(_ => new KeyTable())];

    private void Advance(double[]? probabilities, int[]? branches)
    {
        int arity = _rule.Variables[Layer].Values.Length;
        int words = _rule.Words(Layer + 1);
        bool isSmall = (long)Count * arity * words < LeastWordsToShard;
        var step = new StepShape(arity, words, isSmall ? 1 : MostShards, probabilities);
        for (int shard = 0; shard < MostShards; shard++)
        {
            _next[shard].Reset(words, expected: shard < step.Shards ? Count / step.Shards : 0);
        }

        if (Count > 0)
        {
            _rule.Prepare(Layer);
        }

        ExpandLayer(step, branches);
        (_layer, _next) = (_next, _layer);
        Layer++;
        Count = _layer.Sum(table => table.Count);
        _budget.CountStates(Count, words);
        _budget.Report("Sweeping", (double)Layer / _rule.Variables.Length);
    }

    private void ExpandLayer(StepShape step, int[]? branches)
    {
        int runLength = Math.Max(1, WordsPerExpansion / (step.Arity * (step.Words + WordsOfOverhead)));
        List<ParentRun> round = [];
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
    }

    private void RunRound(List<ParentRun> round, StepShape step, int[]? branches)
    {
        _budget.Check();
        double wordsPerExpansion = ((double)step.Arity * step.Words) + _rule.ScratchWords;
        CheckMemory(ArrayGrowth * sizeof(ulong) * round.Count * wordsPerExpansion);

        bool inParallel = step.Shards > 1;
        _budget.ForEach(
            round.Count,
            (i, _) => (_expansions[i] ??= new Expansion()).Fill(_rule, round[i], step),
            inParallel
        );
        _budget.ForEach(step.Shards + 1, (shard, _) => Collect(round.Count, shard, step, branches), inParallel);
        round.Clear();
    }

    // The task after the last shard takes the decided children.
    private void Collect(int expansions, int shard, StepShape step, int[]? branches)
    {
        foreach (Expansion? expansion in _expansions.AsSpan(0, expansions))
        {
            if (shard < step.Shards)
            {
                expansion!.Insert(shard, _next[shard], branches);
            }
            else
            {
                expansion!.Decide(Outcomes, branches);
            }
        }
    }

    private void CheckMemory(double expansionBytes)
    {
        long next = _next.Sum(table => table.Bytes);
        long tables = next + _layer.Sum(table => table.Bytes);
        double growthInTheRound = (ArrayGrowth - 1) * next;
        _budget.CheckMemory(
            _recordedBytes + expansionBytes + (GarbageAllowance * tables) + growthInTheRound,
            "The sweep"
        );

        bool isNearTheLimit = tables > Math.Max(LeastBytesToCollect, _budget.Options.MemoryLimit / NearTheLimitDivisor);
        if (isNearTheLimit && tables > GrowthBetweenCollections * _bytesAtCollection)
        {
            Memory.Release();
            _bytesAtCollection = tables;
        }
    }
}
