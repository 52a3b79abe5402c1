using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>Consecutive lists of one table; <paramref name="First"/> is the first one's number in the layer.</summary>
internal readonly record struct ParentLists(CutListTable Table, int Start, int Count, int First);

/// <summary>
/// What a guided sweep found. The loss is at least what was lost, and at most that plus what was forgotten.
/// </summary>
/// <param name="Threshold">The threshold that it ran with.</param>
/// <param name="Lost">The probability of the failures, or the mean of the shortfalls, that it saw.</param>
/// <param name="Forgotten">A bound on the loss that the forgotten cuts could add.</param>
/// <param name="Survived">The probability of all that did not fail.</param>
/// <param name="Work">The partial cuts that it looked at.</param>
internal readonly record struct GuidedResult(
    double Threshold,
    double Lost,
    double Forgotten,
    double Survived,
    double Work
);

/// <summary>
/// A sweep whose configurations are short lists of the partial cuts that still matter. A cut is forgotten when its
/// threat, times the probability of its list, is below a threshold; lists that then agree merge. As in the exact sweep,
/// large layers are sharded so that the result is the same on any number of threads.
/// </summary>
internal sealed class GuidedSweep
{
    public const int MostShards = Sweep.MostShards;

    /// <summary>Hashing and storing a child costs about as much as looking at this many cuts.</summary>
    public const int WorkPerChild = 6;

    private const int WordsPerBrood = 1 << 13;
    private const int BroodsPerRound = 32;
    private const int LeastWordsToShard = 1 << 14;
    private const double GrowthAllowance = 2;

    private readonly CutAutomaton _automaton;
    private readonly double[][] _probabilities;
    private readonly ThreatTable _threats;
    private readonly Brood?[] _broods = new Brood?[BroodsPerRound];
    private readonly FrontMerger?[] _mergers = new FrontMerger?[BroodsPerRound];
    private CutListTable[] _layer = NewLayer();
    private CutListTable[] _next = NewLayer();

    // These are for the run under way.
    private Budget _budget = null!;
    private List<PassRecord>? _records;
    private double _recordedBytes;
    private CompensatedSum _lost;
    private CompensatedSum _survived;
    private double _forgotten;
    private double _work;

    public GuidedSweep(CutAutomaton automaton, double[][] probabilities, ThreatTable threats)
    {
        _automaton = automaton;
        _probabilities = probabilities;
        _threats = threats;
    }

    /// <summary>The union bound on the whole loss, or the demand if the loss is partly certain.</summary>
    public double RootThreat
    {
        get
        {
            (ThreatRow[] rows, ushort[] cells, int binShift) = _threats.Layers[0];
            long need = Math.Min(_automaton.Demand, rows[0].Top);
            double threat = need > rows[0].Lowest ? ThreatLayer.Expand(cells[rows[0].CellOf(need, binShift)]) : 0;
            return _automaton.Demand - need + threat;
        }
    }

    /// <summary>
    /// Sweeps with a threshold, and adds each pass to the records, if there are any. Null if it passes the work limit.
    /// </summary>
    public GuidedResult? Run(double threshold, double workLimit, Budget budget, List<PassRecord>? records = null)
    {
        Start(budget, records);
        for (int layer = 0; layer < _automaton.Steps.Length; layer++)
        {
            ThreatLayer threats = _threats.Layers[layer + 1];
            Advance(_automaton.Steps[layer], _probabilities[layer], threats, threshold);
            if (_work > workLimit)
            {
                return null;
            }

            budget.Report("Bracketing", (double)layer / _automaton.Steps.Length);
        }

        return new GuidedResult(threshold, _lost.Value, _forgotten, _survived.Value, _work);
    }

    private static CutListTable[] NewLayer() => [.. Enumerable.Range(0, MostShards).Select(_ => new CutListTable())];

    private void Start(Budget budget, List<PassRecord>? records)
    {
        _budget = budget;
        _records = records;
        _recordedBytes = 0;
        _lost = default;
        _survived = default;
        _forgotten = 0;
        _work = 0;
        Array.ForEach(_layer, table => table.Reset(expected: 0));
        _layer[0].Add([PartialCut.Of(front: 0, _automaton.Demand)], hash: 0, mass: 1);
    }

    private void Advance(CutStep step, double[] probabilities, ThreatLayer threats, double threshold)
    {
        int count = _layer.Sum(table => table.Count);
        long words = _layer.Sum(table => (long)table.Words) * probabilities.Length;
        PassRecord? record = _records is null ? null : NewRecord(step, (long)count * probabilities.Length);
        var pass = new Pass(
            step,
            probabilities,
            threats,
            threshold,
            _threats.Loss,
            words < LeastWordsToShard ? 1 : MostShards,
            record
        );
        for (int shard = 0; shard < MostShards; shard++)
        {
            _next[shard].Reset(expected: shard < pass.Shards ? count / pass.Shards : 0);
        }

        ExpandLayer(pass, runLength: (int)Math.Max(1, WordsPerBrood * (long)count / Math.Max(1, words)));
        (_layer, _next) = (_next, _layer);
        if (record is not null)
        {
            Sweep.NumberAcrossShards(record.Children, [.. _layer.Select(table => table.Count)]);
            record.ChildCount = _layer.Sum(table => table.Count);
            _records!.Add(record);
        }
    }

    private PassRecord NewRecord(CutStep step, long branches)
    {
        _recordedBytes += PassRecord.BytesPerBranch * branches;
        _budget.CheckMemory(_recordedBytes, "The guided diagram");
        Sweep.CheckBranches(branches, _budget);
        return new PassRecord(step.Variable, (int)branches);
    }

    private void ExpandLayer(Pass pass, int runLength)
    {
        List<ParentLists> round = [];
        int first = 0;
        foreach (CutListTable table in _layer)
        {
            for (int start = 0; start < table.Count; start += runLength)
            {
                round.Add(new ParentLists(table, start, Math.Min(runLength, table.Count - start), first + start));
                if (round.Count == BroodsPerRound)
                {
                    RunRound(round, pass);
                }
            }

            first += table.Count;
        }

        RunRound(round, pass);
    }

    private void RunRound(List<ParentLists> round, Pass pass)
    {
        _budget.Check();
        double tables = _layer.Sum(table => table.Bytes) + _next.Sum(table => table.Bytes);
        _budget.CheckMemory(_recordedBytes + (GrowthAllowance * tables), "The guided sweep");

        bool inParallel = pass.Shards > 1;
        void Fill(int i, int worker) =>
            (_broods[i] ??= new Brood()).Fill(round[i], pass, _mergers[worker] ??= new FrontMerger(_automaton.Width));
        void Insert(int shard, int worker)
        {
            foreach (Brood? brood in _broods.AsSpan(0, round.Count))
            {
                brood!.Insert(shard, _next[shard]);
            }
        }

        _budget.ForEach(round.Count, Fill, inParallel);
        _budget.ForEach(pass.Shards, Insert, inParallel);
        foreach (Brood? brood in _broods.AsSpan(0, round.Count))
        {
            _lost.Add(brood!.Lost);
            _survived.Add(brood.Survived);
            _forgotten += brood.Forgotten;
            _work += brood.Work;
        }

        round.Clear();
    }
}
