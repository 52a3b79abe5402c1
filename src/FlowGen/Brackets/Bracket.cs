using FlowGen.Execution;
using FlowGen.Unions;

namespace FlowGen.Brackets;

/// <summary>
/// Bounds at one demand from two sides: a truncated sweep, which wins on narrow networks, and a decomposition, which wins on
/// wide ones with rare failures. Each round doubles the work, and the one that is behind gets an eighth of it.
/// </summary>
internal sealed class Bracket(Network network, long demand, long bytes)
{
    private const double FirstSweep = 1 << 21;
    private const double LargeSweep = 1 << 26;

    private TruncatedSweep? _sweep;
    private Split _swept = Split.Unknown;
    private Split _decomposed = Split.Unknown;
    private double _work = 1 << 17;
    private double _threshold = 1;
    private bool _canSweep = true;
    private int _kept;

    public BoxTree Tree { get; } = new(network, demand, bytes);

    public Split Split { get; private set; } = Split.Unknown;

    /// <summary>Runs rounds for all demands until each is narrow enough, or the work must stop.</summary>
    public static void Tighten(IReadOnlyList<Bracket> brackets, double relativeWidth, Budget budget)
    {
        while (
            !budget.MustStop
            && brackets.Where(bracket => !bracket.Split.IsWithin(relativeWidth)).ToList() is [_, ..] open
        )
        {
            foreach (Bracket bracket in open.TakeWhile(_ => !budget.MustStop))
            {
                bracket.RunRound(budget);
            }

            budget.Report("Bracketing", budget.Elapsed / budget.Options.TimeLimit);
        }
    }

    private void RunRound(Budget budget)
    {
        _work *= 2;
        bool sweepLeads = _canSweep && _swept.Undecided < _decomposed.Undecided;
        bool isFirstSweep = _sweep is null;
        try
        {
            Decompose(sweepLeads ? _work / 8 : _work, budget);
            Split = Split.Intersect(_decomposed);
            if (_canSweep && _work >= FirstSweep && Split.Undecided > 0)
            {
                Sweep(sweepLeads || isFirstSweep ? _work : _work / 8, budget);
                Split = Split.Intersect(_swept);
            }
        }
        catch (Exception exception) when (exception is LimitExceededException or OperationCanceledException)
        {
            // Either the work must stop, or the sweep is as large as it can get. The earlier rounds still hold.
            _canSweep = false;
        }
    }

    private void Decompose(double work, Budget budget)
    {
        if (!Tree.IsFull)
        {
            Tree.Grow((long)(work / (32.0 * network.Components.Length)) + 1, budget);
            _decomposed = Tree.Split;
        }
        else if (!_canSweep)
        {
            // With the memory used up, passes in depth-first order take ever less likely boxes, and store none.
            var pass = new DirectDecomposition(
                network,
                demand,
                budget,
                _threshold = Math.Min(_threshold, Tree.Likeliest) / 4
            );
            UnionResult decided = pass.Solve();
            _decomposed = new Split(decided.Unreliability, pass.Undecided, decided.Reliability);
        }
    }

    private void Sweep(double work, Budget budget)
    {
        // The trees have the other half of the memory.
        var own = new Budget(
            budget.Share() with
            {
                MemoryLimit = Math.Max(1, budget.Options.MemoryLimit / 2),
                StateLimit = null,
                Progress = null,
            }
        );
        _sweep ??= new TruncatedSweep(network, demand, own);
        int kept = (int)Math.Clamp(work / _sweep.WorkPerState, 1, 1 << 27);
        _canSweep = _kept < 1 << 27;
        if (kept > _kept)
        {
            _swept = _sweep.Run(_kept = kept, own);
            if (work > LargeSweep)
            {
                Memory.Release();
            }
        }
    }
}
