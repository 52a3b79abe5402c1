using FlowGen.Generator.Compiling;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// State enumeration as nested loops, one for each component. Each loop hoists its partial product and cut sums, and leaves a
/// branch as soon as its flow is decided. Cuts with the same components still to come share one sum, the least of theirs.
/// </summary>
internal static class EnumerationEmitter
{
    public static void Emit(CodeWriter code, NetworkPlan plan)
    {
        long[] flows = plan.Diagram!.Circuit.Output.Values;
        code.Doc("Enumerates the states. Flows outside the window from lowest to highest count as its ends.");
        code.Open(
            "private static void Evaluate(ReadOnlySpan<double> probabilities, Span<double> distribution, int lowest, int highest)"
        );
        code.Line("distribution.Clear();");
        code.Line("long floor = s_flows[lowest], ceiling = s_flows[highest];");

        // No flow exceeds the ceiling, so a cut of demands alone adds nothing.
        Component[] components = [.. plan.Network.Components.Where(component => FlowEmitter.Matters(plan, component))];
        List<OpenCut> cuts =
        [
            .. plan.FlowCuts!.Where(cut => cut.Components.Length > 0)
                .Select(cut => new OpenCut(cut.Components, null, cut.Demands)),
        ];
        (string Product, string Most) outer = ("", "ceiling");
        foreach (Component component in components)
        {
            int i = component.Index;
            code.Open(
                Invariant(
                    $"for (int x{i} = 0; x{i} < {component.StateCount}; x{i}++) // {Text.Printable(component.Name)}"
                )
            );
            code.Line(Invariant($"double p{i} = {outer.Product}probabilities[{component.Offset} + x{i}];"));
            code.Line(Invariant($"long c{i} = {FlowEmitter.Capacity(component, Invariant($"x{i}"))};"));
            cuts = EmitSums(code, cuts, i, out List<OpenCut> changed);

            string most = Invariant($"most{i}");
            string flow = $"Math.Max({most}, floor)";
            EmitMinimum(
                code,
                $"long {most}",
                most,
                changed.Select(cut => cut.Plus(plan.Network, c => c.TopCapacity)).Prepend(outer.Most)
            );
            long[] unopened =
            [
                .. cuts.Where(cut => cut.Sum is null).Select(cut => cut.Total(plan.Network, c => c.Capacities[0])),
            ];
            string least = "floor";
            if (unopened.Length == 0 || unopened.Min() > flows[0])
            {
                least = Invariant($"least{i}");
                EmitMinimum(
                    code,
                    $"long {least}",
                    least,
                    cuts.Select(cut => cut.Plus(plan.Network, c => c.Capacities[0])).Distinct()
                );
                least = $"Math.Max({least}, floor)";
            }

            code.Open($"if ({most} <= {least})");
            code.Line(
                Invariant(
                    $"distribution[{(flows[^1] == flows.Length - 1 ? $"(int){flow}" : $"Array.BinarySearch(s_flows, {flow})")}] += p{i};"
                )
            );
            if (component != components[^1])
            {
                code.Line("continue;");
            }

            code.Close();
            outer = (Invariant($"p{i} * "), most);
            if (component != components[^1])
            {
                code.Gap();
            }
        }

        Array.ForEach(components, _ => code.Close());
        if (components.Length == 0)
        {
            code.Line("distribution[0] = 1; // The flow is the same in every state.");
        }

        code.Close();
    }

    private static List<OpenCut> EmitSums(CodeWriter code, List<OpenCut> cuts, int component, out List<OpenCut> changed)
    {
        List<OpenCut> next = [];
        changed = [];
        foreach (
            IGrouping<string, OpenCut> alike in cuts.GroupBy(cut =>
                string.Join(",", cut.Remaining.Where(member => member != component))
            )
        )
        {
            if (!alike.Any(cut => cut.Remaining.Contains(component)))
            {
                next.AddRange(alike);
                continue;
            }

            string name = Invariant($"sum{component}_{changed.Count}");
            string capacity = Invariant($"c{component}");
            EmitMinimum(
                code,
                $"long {name}",
                name,
                alike.Select(cut =>
                    !cut.Remaining.Contains(component) ? cut.Expression(0)
                    : cut is { Sum: null, Demands: 0 } ? capacity
                    : $"{cut.Expression(0)} + {capacity}"
                )
            );
            changed.Add(new OpenCut([.. alike.First().Remaining.Where(member => member != component)], name, 0));
        }

        return [.. next, .. changed];
    }

    private static void EmitMinimum(CodeWriter code, string declaration, string name, IEnumerable<string> terms)
    {
        string[] all = [.. terms];
        code.Line(all.Length == 1 ? $"{declaration} = {all[0]};" : $"{declaration} = Math.Min({all[0]}, {all[1]});");
        foreach (string term in all.Skip(2))
        {
            code.Line($"{name} = Math.Min({name}, {term});");
        }
    }

    /// <summary>A cut's components that are still to come, and the variable with its sum so far, if it has begun.</summary>
    private sealed record OpenCut(int[] Remaining, string? Sum, long Demands)
    {
        public long Total(Network network, Func<Component, long> capacity) =>
            Demands + Remaining.Sum(index => capacity(network.Components[index]));

        public string Plus(Network network, Func<Component, long> capacity) =>
            Expression(Total(network, capacity) - Demands);

        public string Expression(long extra)
        {
            if (Sum is null)
            {
                return Invariant($"{Demands + extra}L");
            }

            return extra == 0 ? Sum : Invariant($"{Sum} + {extra}L");
        }
    }
}
