using System.Collections.Immutable;
using FlowGen.Branching;
using FlowGen.Execution;
using FlowGen.Guided;

namespace FlowGen.Importance;

/// <summary>
/// Importance from branching on a few uncertain components. One tree is exact for every state that can happen. Each
/// state that cannot, such as the failure of a link that only its risks take down, needs a tree of its own. If those
/// would take too long, they leave their least likely boxes out and give bounds.
/// </summary>
internal sealed class BranchedImportance
{
    // As a share of the unreliability. The boxes that are left out add up to some hundreds of times as much.
    private const double NegligibleBox = 1e-6;

    private readonly Network _network;
    private readonly double _failing;
    private readonly double[] _failingGiven;
    private readonly double[] _workingGiven;
    private readonly double[] _undecidedGiven;
    private readonly double _rounding;

    /// <summary>Branches for a positive demand, and gives up past an amount of work.</summary>
    public BranchedImportance(Network network, long demand, RiskBranching branching, double work, Budget budget)
    {
        var meter = new WorkMeter(work);
        ConditionalTally[] tallies = branching.Explore(
            () => new ConditionalTally(network),
            leastMass: 0,
            meter,
            budget
        );
        int stateCount = network.Probabilities.Length;
        _network = network;
        _failing = Math.Min(1, tallies.Sum(tally => tally.Failing));
        _failingGiven = [.. Enumerable.Range(0, stateCount).Select(at => tallies.Sum(tally => tally.FailingGiven[at]))];
        _workingGiven = [.. Enumerable.Range(0, stateCount).Select(at => tallies.Sum(tally => tally.WorkingGiven[at]))];
        _undecidedGiven = new double[stateCount];

        bool canBeExact = meter.Work * (1 + network.Probabilities.Count(p => p == 0)) <= work;
        AddImpossibleStates(
            demand,
            branching,
            canBeExact ? 0 : NegligibleBox * _failing,
            new WorkMeter(2 * work),
            budget
        );

        _rounding = Rounding.OfTerms(RiskBranching.MostRoundings(network, 2 * work));
        Level = LevelOf(demand, Math.Min(1, tallies.Sum(tally => tally.Working)));
    }

    public bool IsExact => Array.TrueForAll(_undecidedGiven, undecided => undecided == 0);

    public LevelResult Level { get; }

    public IEnumerable<ComponentImportance> Components
    {
        get
        {
            var failures = new UndercountedFailures(_failing, _failingGiven, _undecidedGiven, Missed: 0, _rounding)
            {
                IsExact = IsExact,
            };
            return _network.Components.Select(failures.Measure);
        }
    }

    /// <summary>Empty unless it is exact.</summary>
    public ImmutableArray<double> ReliabilityGivenState =>
        IsExact ? [.. _workingGiven.Select(working => Math.Min(1, working))] : [];

    private void AddImpossibleStates(
        long demand,
        RiskBranching branching,
        double leastMass,
        WorkMeter meter,
        Budget budget
    )
    {
        foreach (Component component in _network.Components)
        {
            foreach (
                int state in Enumerable
                    .Range(0, component.StateCount)
                    .Where(state => component.Probabilities[state] == 0)
            )
            {
                LevelTally[] tallies = branching
                    .Given(component, state)
                    .Explore(() => new LevelTally(), leastMass, meter, budget);
                int at = component.Offset + state;
                _failingGiven[at] = tallies.Sum(tally => tally.MassOf(0));
                _workingGiven[at] = tallies.Sum(tally => tally.MassOf(demand));
                _undecidedGiven[at] = tallies.Sum(tally => tally.Undecided);
            }
        }
    }

    private LevelResult LevelOf(long demand, double working)
    {
        var level = new LevelResult(demand, working, _failing);
        Interval bounds = GuidedDiagram.Bounds(_failing, forgotten: 0, _rounding);
        return IsExact
            ? level
            : level with
            {
                UnreliabilityBounds = bounds,
                Estimate = new Estimate(_failing, _rounding * _failing, Runs: 0, bounds),
            };
    }
}
