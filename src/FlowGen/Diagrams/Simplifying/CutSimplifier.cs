using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Diagrams;

/// <summary>
/// Simplifies a cut system as one would a graph: components that are in the same cuts are parallel, and groups of cuts that
/// share no component lie in series.
/// </summary>
internal static class CutSimplifier
{
    public static IEnumerable<Piece> Simplify(Network network, FlowWindow window, Budget budget)
    {
        int[][] cuts = [.. network.Cuts.Select(cut => cut.ToArray())];
        var cutsOf = new Adjacency(
            network.Components.Length,
            [.. cuts.SelectMany((cut, index) => cut.Select(component => (component, index)))]
        );
        Component[] byName = [.. network.Components.OrderBy(component => component.Name, StringComparer.Ordinal)];
        bool[] seen = new bool[byName.Length];
        bool[] seenCut = new bool[cuts.Length];
        foreach (
            Component start in byName.Where(component => !seen[component.Index] && !cutsOf[component.Index].IsEmpty)
        )
        {
            List<int> group = [start.Index];
            seen[start.Index] = true;
            for (int i = 0; i < group.Count; i++)
            {
                budget.Tick("Simplifying");
                foreach (int cut in cutsOf[group[i]].ToArray().Where(cut => !seenCut[cut]))
                {
                    seenCut[cut] = true;
                    foreach (int member in cuts[cut].Where(member => !seen[member]))
                    {
                        seen[member] = true;
                        group.Add(member);
                    }
                }
            }

            yield return Fold(
                group
                    .Select(index => network.Components[index])
                    .OrderBy(component => component.Name, StringComparer.Ordinal),
                cutsOf,
                window
            );
        }
    }

    private static Piece Fold(IEnumerable<Component> group, Adjacency cutsOf, FlowWindow window)
    {
        List<Variable> variables = [];
        List<(int Cut, int Variable)> memberships = [];
        Dictionary<string, int> byCuts = [];
        foreach (Component component in group)
        {
            int[] cuts = cutsOf[component.Index].ToArray();
            string key = string.Join(",", cuts);
            Variable variable = Variable.Of(component, window);
            if (
                byCuts.TryGetValue(key, out int twin)
                && Variable.TryParallel(variables[twin], variable, window.Ceiling) is Variable sum
            )
            {
                variables[twin] = sum;
                continue;
            }

            byCuts[key] = variables.Count;
            memberships.AddRange(cuts.Select(cut => (cut, variables.Count)));
            variables.Add(variable);
        }

        return variables.Count == 1
            ? new FoldedPiece(variables[0])
            : new CutPiece(
                [.. variables],
                [.. memberships.GroupBy(pair => pair.Cut, pair => pair.Variable).Select(cut => cut.ToArray())]
            );
    }
}
