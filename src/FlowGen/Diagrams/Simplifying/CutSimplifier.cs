using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// Simplifies a cut system as one would a graph: components that are in the same cuts are parallel, and groups of cuts
/// that share no component lie in series.
/// </summary>
internal sealed class CutSimplifier
{
    private readonly Network _network;
    private readonly Budget _budget;
    private readonly Adjacency _cutsOf;
    private readonly int[] _members;
    private readonly Folder _folder;
    private readonly bool[] _isGrouped;
    private readonly bool[] _isCutGrouped;

    public CutSimplifier(Network network, FlowWindow window, Budget budget)
    {
        int count = network.Components.Length;
        _network = network;
        _budget = budget;
        _cutsOf = new Adjacency(
            count,
            [.. network.Cuts.SelectMany((cut, index) => cut.Select(member => (member, index)))]
        );
        _members = [.. ByName(Enumerable.Range(0, count).Where(component => !_cutsOf[component].IsEmpty))];
        _folder = new Folder(network, window, _members, budget);
        _isGrouped = new bool[count];
        _isCutGrouped = new bool[network.Cuts.Length];
    }

    public IEnumerable<Piece> Simplify() =>
        _members.Where(component => !_isGrouped[component]).Select(component => Fold(GroupOf(component)));

    private IEnumerable<int> ByName(IEnumerable<int> components) =>
        components.OrderBy(component => _network.Components[component].Name, StringComparer.Ordinal);

    // The components that a chain of cuts connects to the first.
    private List<int> GroupOf(int first)
    {
        List<int> group = [first];
        _isGrouped[first] = true;
        for (int i = 0; i < group.Count; i++)
        {
            _budget.Tick("Simplifying");
            foreach (int cut in _cutsOf[group[i]].ToArray().Where(cut => !_isCutGrouped[cut]))
            {
                _isCutGrouped[cut] = true;
                foreach (int member in _network.Cuts[cut].Where(member => !_isGrouped[member]))
                {
                    _isGrouped[member] = true;
                    group.Add(member);
                }
            }
        }

        return group;
    }

    private Piece Fold(List<int> group)
    {
        List<Variable> variables = [];
        List<(int Cut, int Variable)> memberships = [];
        Dictionary<string, int> latestInCuts = [];
        foreach (int component in ByName(group))
        {
            _budget.Tick("Simplifying");
            int[] cuts = _cutsOf[component].ToArray();
            string key = string.Join(",", cuts);
            Variable variable = _folder.Take(component);
            if (
                latestInCuts.TryGetValue(key, out int twin)
                && _folder.TryParallel(variables[twin], variable, areSupplies: false) is Variable sum
            )
            {
                variables[twin] = sum;
                continue;
            }

            latestInCuts[key] = variables.Count;
            memberships.AddRange(cuts.Select(cut => (cut, variables.Count)));
            variables.Add(variable);
        }

        if (variables.Count == 1)
        {
            return new FoldedPiece(variables[0]);
        }

        IEnumerable<int[]> foldedCuts = memberships
            .GroupBy(pair => pair.Cut, pair => pair.Variable)
            .Select(cut => cut.ToArray());
        return new CutPiece([.. variables], [.. foldedCuts]);
    }
}
