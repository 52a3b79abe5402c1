using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>
/// The exact sweep, setting its least likely configurations aside after each link. What it set aside stays undecided.
/// It wins on narrow networks where many cuts fail often.
/// </summary>
internal sealed class TruncatedSweep(Network network, long demand) : BoundSearch
{
    private const int MostKept = 1 << 27;

    // The exact sweep's work, in words, for one unit of a search's.
    private const double WordsPerWork = 4;
    private const double WorkWorthACollection = 2e7;

    private List<(SweepRule Rule, double[][] Probabilities)>? _pieces;
    private Split _folded = Split.Works;
    private double _wordsPerConfiguration = 1;
    private long _unit;
    private int _kept;

    public override double FirstWork => 2e7;

    /// <summary>Sweeps with at most this many configurations in a layer.</summary>
    public Split Keep(int kept, Budget budget)
    {
        _pieces ??= Plan(budget);
        Split split = _folded;
        foreach ((SweepRule rule, double[][] steps) in _pieces)
        {
            var sweep = new Sweep(rule, budget);
            double setAside = 0;
            foreach (double[] probabilities in steps)
            {
                sweep.Weigh(probabilities);
                setAside += sweep.Truncate(kept);
            }

            split = split.Then(Sort(sweep.Outcomes.Flows, sweep.Outcomes.Masses, setAside));
        }

        return split;
    }

    protected override void Tighten(double work, double relativeWidth, Budget budget)
    {
        _pieces ??= Plan(budget);
        int kept = (int)Math.Clamp(WordsPerWork * work / _wordsPerConfiguration, 1, MostKept);
        if (kept >= 2 * _kept)
        {
            Split = Keep(kept, budget);
            _kept = kept;
            IsSpent = 2 * kept > MostKept;
            if (work > WorkWorthACollection)
            {
                Memory.Release();
            }
        }
    }

    private List<(SweepRule, double[][])> Plan(Budget budget)
    {
        FlowWindow window = FlowWindow.Between(network, demand, demand, budget);
        var calculator = new Calculator(network.Probabilities, budget);
        var planner = new SweepPlanner(network, window, budget);
        List<(SweepRule, double[][])> pieces = [];
        _unit = window.Unit;
        _folded = Split.Works;
        foreach (Piece piece in ExactEngine.Simplify(network, window, budget))
        {
            if (piece is FoldedPiece(Variable variable))
            {
                _folded = _folded.Then(Sort(variable.Values, calculator.ProbabilitiesOf(variable), undecided: 0));
                continue;
            }

            SweepRule rule = planner.Plan(piece);
            pieces.Add((rule, Array.ConvertAll(rule.Variables, calculator.ProbabilitiesOf)));
            _wordsPerConfiguration += new SweepForecast(rule).WorkLeft(layer: 0, count: 1);
        }

        return pieces;
    }

    private Split Sort(IReadOnlyList<long> flows, double[] masses, double undecided)
    {
        bool Fails(int outcome) => flows[outcome] * _unit < demand;
        return new Split(
            masses.Where((_, outcome) => Fails(outcome)).Sum(),
            undecided,
            masses.Where((_, outcome) => !Fails(outcome)).Sum()
        );
    }
}
