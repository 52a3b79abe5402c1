using FlowGen.Diagrams;
using FlowGen.Unions;

namespace FlowGen.Branching;

/// <summary>Adds up the boxes that a <see cref="RiskBranching"/> decides. It serves one thread.</summary>
internal abstract class Tally
{
    /// <summary>The probability of the boxes that were too unlikely to be looked into.</summary>
    public double Undecided { get; set; }

    /// <summary>Counts the states between two corners, which all meet the same highest demand, or 0.</summary>
    public abstract void Add(long level, int[] lower, int[] upper, double mass);
}

/// <summary>The probability of each level.</summary>
internal sealed class LevelTally : Tally
{
    private readonly Outcomes _outcomes = new();

    public static FlowDistribution Merge(IEnumerable<LevelTally> tallies)
    {
        IGrouping<long, double>[] flows =
        [
            .. tallies
                .SelectMany(tally => tally._outcomes.Flows.Zip(tally._outcomes.Masses))
                .GroupBy(outcome => outcome.First, outcome => outcome.Second)
                .OrderBy(flow => flow.Key),
        ];
        return new FlowDistribution(flows.Select(flow => flow.Key), flows.Select(flow => flow.Sum()));
    }

    public double MassOf(long level) =>
        _outcomes.Flows.Zip(_outcomes.Masses).Where(outcome => outcome.First == level).Sum(outcome => outcome.Second);

    public override void Add(long level, int[] lower, int[] upper, double mass) =>
        _outcomes.Add(_outcomes.IndexOf(level), mass);
}

/// <summary>For one demand, the probabilities of failing and of working given each state that can happen.</summary>
internal sealed class ConditionalTally(Network network) : Tally
{
    private readonly StateMass _mass = StateMass.Of(network);

    /// <summary>Laid out like the network's probabilities.</summary>
    public double[] FailingGiven { get; } = new double[network.Probabilities.Length];

    /// <summary>Likewise.</summary>
    public double[] WorkingGiven { get; } = new double[network.Probabilities.Length];

    public double Failing { get; private set; }

    public double Working { get; private set; }

    public override void Add(long level, int[] lower, int[] upper, double mass)
    {
        if (mass == 0)
        {
            return;
        }

        bool works = level > 0;
        Working += works ? mass : 0;
        Failing += works ? 0 : mass;

        double[] given = works ? WorkingGiven : FailingGiven;
        int[] offsets = network.Offsets;
        for (int i = 0; i < lower.Length; i++)
        {
            double massOfTheOthers = mass / _mass.Between(i, lower[i], upper[i]);
            for (int state = lower[i]; state <= upper[i]; state++)
            {
                given[offsets[i] + state] += massOfTheOthers;
            }
        }
    }
}
