using FlowGen.Generator.Compiling;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Emitting;

/// <summary>The structure function: a minimum of cut sums where the cuts are few, and a maximum flow where they are many.</summary>
internal static class FlowEmitter
{
    public static void Emit(CodeWriter code, NetworkPlan plan)
    {
        Network network = plan.Network;
        if (plan.SumsCuts || plan.Kind == EvaluatorKind.Enumeration)
        {
            code.Gap();
            foreach (
                Component component in network.Components.Where(component =>
                    Step(component) is null && Matters(plan, component)
                )
            )
            {
                code.Line(
                    Invariant(
                        $"private static readonly long[] s_capacities{component.Index} = [{DataEmitter.List(component.Capacities)}]; // {Text.Printable(component.Name)}"
                    )
                );
            }
        }

        if (!plan.SumsCuts)
        {
            code.Doc(
                "There are too many cuts to write out, so the runtime's kernel works over this class's static arrays."
            );
            code.Line("public static long Flow(ReadOnlySpan<int> states) => Network.Flow(states);");
            return;
        }

        code.Doc(
            $"The least capacity of the {Text.Count(plan.FlowCuts!.Count, "cut")}, with the sums that they share worked out once."
        );
        code.Open("public static long Flow(ReadOnlySpan<int> states)");
        code.Wrapped(
            "if (",
            network
                .Components.Select(c => Invariant($"(uint)states[{c.Index}] > {c.TopState}"))
                .Prepend(Invariant($"states.Length != {network.Components.Length}")),
            " || ",
            ")"
        );
        code.Line("{");
        code.Line("    GeneratedNetwork.CheckStates(Network, states);");
        code.Line("}");
        code.Gap();
        foreach (Component component in network.Components.Where(component => Matters(plan, component)))
        {
            code.Line(
                Invariant(
                    $"long c{component.Index} = {Capacity(component, Invariant($"states[{component.Index}]"))}; // {Text.Printable(component.Name)}"
                )
            );
        }

        code.Gap();
        code.Wrapped("return ", EmitLeast(code, plan.FlowCuts, []), " + ", ";");
        code.Close();
    }

    /// <summary>Whether the component is in a cut.</summary>
    public static bool Matters(NetworkPlan plan, Component component) =>
        plan.FlowCuts!.Any(cut => Array.BinarySearch(cut.Components, component.Index) >= 0);

    /// <summary>An expression for the component's capacity in a state.</summary>
    public static string Capacity(Component component, string state) =>
        Step(component) switch
        {
            null => Invariant($"s_capacities{component.Index}[{state}]"),
            1 => state,
            long step => Invariant($"{step}L * {state}"),
        };

    // The distance between capacities that rise evenly from 0, which need no table.
    private static long? Step(Component component)
    {
        long step = component.TopState == 0 ? 1 : component.Capacities[1];
        return component.Capacities.Where((capacity, state) => capacity % step != 0 || capacity / step != state).Any()
            ? null
            : step;
    }

    // The summands of the least capacity of some cuts. What they all share is added once, and the rest splits on one component.
    private static List<string> EmitLeast(CodeWriter code, List<FlowCut> cuts, Dictionary<string, string> known)
    {
        int[] shared =
        [
            .. cuts.Select(cut => cut.Components.AsEnumerable()).Aggregate((a, b) => a.Intersect(b).ToList()),
        ];
        List<FlowCut> rest = cuts.ConvertAll(cut => cut with { Components = [.. cut.Components.Except(shared)] });
        List<string> summands = [.. shared.Select(index => Invariant($"c{index}"))];
        if (rest.All(cut => cut.Components.Length == 0))
        {
            return rest.Min(cut => cut.Demands) is var demands && (demands > 0 || shared.Length == 0)
                ? [.. summands, Invariant($"{demands}L")]
                : summands;
        }

        string key = string.Join(
            " ",
            rest.Select(cut => Invariant($"{string.Join(",", cut.Components)}+{cut.Demands}"))
                .OrderBy(text => text, StringComparer.Ordinal)
        );
        if (!known.TryGetValue(key, out string? name))
        {
            int first = rest.SelectMany(cut => cut.Components).Min();
            List<string> with = EmitLeast(code, rest.FindAll(cut => cut.Components.Contains(first)), known);
            List<string> without = EmitLeast(code, rest.FindAll(cut => !cut.Components.Contains(first)), known);
            known[key] = name = Invariant($"least{known.Count}");
            code.Line($"long {name} = Math.Min({string.Join(" + ", with)}, {string.Join(" + ", without)});");
        }

        return [.. summands, name];
    }
}
