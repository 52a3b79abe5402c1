using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// Cut vectors from the minimal cuts (Abrahamsen, "Comparison of two lower bounds for availabilities in multistate
/// monotone systems", section 2.2). By the theorem there, a cut vector has every component outside some cut in its top
/// state. With gaps, that cut's sum need not be d − 1: it is below d, and no member can rise without it reaching d.
/// </summary>
internal sealed class CutVectorSearch
{
    private readonly Network _network;
    private readonly Budget _budget;
    private readonly List<FlowCut> _cuts;
    private readonly Adjacency _cutsOf;
    private readonly long[] _topSums;
    private readonly int[] _states;
    private readonly List<int> _vectors = [];
    private readonly List<int> _lowered = [];
    private List<int> _rivals = [];
    private long _demand;
    private long _highestFlow;
    private long _found;

    public CutVectorSearch(Network network, Budget budget)
    {
        _network = network;
        _budget = budget;
        _states = FlowSolver.TopStates(network);
        _cuts = FlowCuts.Find(network, VectorLimits.Cuts, budget)
            ?? throw budget.Exceeded(
                Invariant(
                    $"There are more minimal cuts than the limit of {VectorLimits.Cuts:N0} for finding cut vectors."
                )
            );
        _cutsOf = new Adjacency(
            _states.Length,
            [.. _cuts.SelectMany((cut, index) => cut.Components.Select(component => (component, index)))]
        );
        _topSums =
        [
            .. _cuts.Select(cut =>
                cut.Demands + cut.Components.Sum(component => network.Components[component].TopCapacity)
            ),
        ];
    }

    /// <summary>
    /// The highest flow among one level's cut vectors is the level below, so the levels come from the top down.
    /// </summary>
    public IEnumerable<LevelVectors> Levels()
    {
        for (long level = _network.MaxFlow(_budget); level > 0; level = _highestFlow)
        {
            yield return new LevelVectors(level, Find(level));
        }
    }

    public StateVectors Find(long demand)
    {
        _demand = demand;
        _highestFlow = 0;
        _vectors.Clear();
        long[] lowestSums = new long[_cuts.Count];
        for (int cut = 0; cut < _cuts.Count; cut++)
        {
            _budget.Tick(VectorLimits.CutStage, _cuts.Count);
            _topSums.CopyTo(lowestSums, 0);
            foreach (int member in _cuts[cut].Components)
            {
                long range = Range(_network.Components[member]);
                foreach (int other in _cutsOf[member])
                {
                    lowestSums[other] -= range;
                }
            }

            // Only the cuts that this one's members can pull below the demand need to be looked at again.
            _rivals = [.. Enumerable.Range(0, _cuts.Count).Where(other => other != cut && lowestSums[other] < demand)];
            Distribute(cut, 0, _topSums[cut], _topSums[cut] - lowestSums[cut], long.MaxValue);
        }

        var vectors = new StateVectors(VectorKind.Cut, _states.Length, [.. _vectors]);
        if (_network.HasRisks)
        {
            vectors = RiskVectors.ForCuts(_network, vectors, demand, _found, _budget);
        }

        _found += vectors.Count;
        return vectors;
    }

    private static long Range(Component component) => component.TopCapacity - component.Capacities[0];

    // The sum has the members from this position on at their tops, and they can take the given range off it.
    private void Distribute(int cut, int position, long sum, long range, long leastRise)
    {
        _budget.Tick(VectorLimits.CutStage);
        _budget.CheckStack();
        bool cannotFallShort = sum - range >= _demand;
        bool couldRiseAndStayShort = leastRise < _demand - sum;
        if (cannotFallShort || couldRiseAndStayShort)
        {
            return;
        }

        if (position == _cuts[cut].Components.Length)
        {
            Judge(cut, sum);
            return;
        }

        Component member = _network.Components[_cuts[cut].Components[position]];
        _lowered.Add(member.Index);
        for (int state = 0; state < member.TopState; state++)
        {
            _states[member.Index] = state;
            Distribute(
                cut,
                position + 1,
                sum - Drop(member.Index),
                range - Range(member),
                Math.Min(leastRise, Rise(member.Index))
            );
        }

        _lowered.RemoveAt(_lowered.Count - 1);
        _states[member.Index] = member.TopState;
        Distribute(cut, position + 1, sum, range - Range(member), leastRise);
    }

    // Keeps the vector if it is maximal, and no earlier cut has given it.
    private void Judge(int cut, long flow)
    {
        _budget.Tick(VectorLimits.CutStage, _states.Length + ((long)_rivals.Count * _lowered.Count));
        foreach (int rival in _rivals)
        {
            long sum = _topSums[rival];
            long leastRise = long.MaxValue;
            foreach (int component in _lowered)
            {
                // A component outside the rival can rise without adding anything to it.
                bool isShared = Array.BinarySearch(_cuts[rival].Components, component) >= 0;
                sum -= isShared ? Drop(component) : 0;
                leastRise = isShared ? Math.Min(leastRise, Rise(component)) : 0;
            }

            // Scenario 2: the rival carries the demand. Scenarios 1 and 3: it doesn't, and the vector is not maximal if
            // that stays so when a component rises. Otherwise both cuts give this vector, and the earlier one keeps it.
            if (sum < _demand && (leastRise < _demand - sum || rival < cut))
            {
                return;
            }

            flow = Math.Min(flow, sum);
        }

        _vectors.AddRange(_states);
        _highestFlow = Math.Max(_highestFlow, flow);
        _budget.CheckVectors(_found + (_vectors.Count / _states.Length), _states.Length);
    }

    private long Drop(int component) =>
        _network.Components[component].TopCapacity - _network.Components[component].Capacities[_states[component]];

    private long Rise(int component) =>
        _network.Components[component].Capacities[_states[component] + 1]
        - _network.Components[component].Capacities[_states[component]];
}
