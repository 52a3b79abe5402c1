using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>A sweep that sets its least likely states aside after each link. What it set aside is what stays undecided.</summary>
internal sealed class TruncatedSweep
{
    private readonly List<(SweepRule Rule, double[][] Probabilities)> _pieces = [];
    private readonly Split _folded = new(0, 0, 1);
    private readonly long _ceiling;

    /// <summary>Plans the sweep for a demand that the network can meet.</summary>
    public TruncatedSweep(Network network, long demand, Budget budget)
    {
        FlowWindow window = FlowWindow.Between(network, demand, demand);
        var calculator = new Calculator(network, budget);
        double[] Probabilities(Variable variable) => calculator.Read(calculator.Distribute(variable));
        _ceiling = window.Ceiling;
        foreach (Piece piece in ExactEngine.Simplify(network, window, budget))
        {
            if (piece is FoldedPiece(Variable variable))
            {
                _folded = _folded.Then(Sort(variable.Values, Probabilities(variable), 0));
                continue;
            }

            SweepRule rule = new SweepPlanner(network, window, budget).Plan(piece);
            _pieces.Add((rule, Array.ConvertAll(rule.Variables, Probabilities)));
            WorkPerState += rule
                .Variables.Select((step, layer) => step.Values.Length * (4.0 + rule.Words(layer)))
                .Sum();
        }
    }

    /// <summary>About how many words a sweep handles for each state that it keeps in a layer.</summary>
    public double WorkPerState { get; } = 1;

    public Split Run(int kept, Budget budget)
    {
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

    private Split Sort(IReadOnlyList<long> flows, double[] masses, double undecided) =>
        new(
            masses.Where((_, i) => flows[i] < _ceiling).Sum(),
            undecided,
            masses.Where((_, i) => flows[i] >= _ceiling).Sum()
        );
}
