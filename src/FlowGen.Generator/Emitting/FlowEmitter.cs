using FlowGen.Generator.Compiling;
using FlowGen.Model;
using FlowGen.Structure;

namespace FlowGen.Generator.Emitting;

/// <summary>The structure function as a minimum of cut sums, for a network whose cuts are few.</summary>
internal static class FlowEmitter
{
    public static void Emit(CodeWriter code, NetworkPlan plan, string method)
    {
        code.Gap();
        code.Arrow(
            "static partial void TrySumCuts(ReadOnlySpan<int> states, ref long flow)",
            $"flow = {method}(states)"
        );
        string cuts = Text.Count(plan.FlowCuts!.Count, "cut");
        code.Doc(
            $"The least capacity of the {cuts}, with the sums that they share worked out once; -1 for bad states."
        );
        code.Open($"private static long {method}(ReadOnlySpan<int> states)");
        EmitStateCheck(code, plan.Network);
        code.Gap();
        foreach (Component component in CutMembers(plan))
        {
            string capacity = Capacity(component, index => Invariant($"states[{index}]"));
            code.Line(Invariant($"long c{component.Index} = {capacity}; // {plan.Label(component)}"));
        }

        code.Gap();
        code.Wrapped("return ", EmitLeast(code, plan.FlowCuts, []), " + ", ";");
        code.Close();
    }

    /// <summary>The components whose capacities the plan's code looks up.</summary>
    public static Component[] WithCapacityTables(NetworkPlan plan) =>
        plan.SumsCuts || plan.Kind == EvaluatorKind.Enumeration
            ? Array.FindAll(CutMembers(plan), component => Step(component) is null)
            : [];

    /// <summary>The field with a component's capacities.</summary>
    public static string Table(Component component) => Invariant($"s_capacities{component.Index}");

    /// <summary>The components that are in a cut, in their order.</summary>
    public static Component[] CutMembers(NetworkPlan plan)
    {
        HashSet<int> members = [.. plan.FlowCuts!.SelectMany(cut => cut.Components)];
        return [.. plan.Network.Components.Where(component => members.Contains(component.Index))];
    }

    /// <summary>An expression for a component's capacity, given one for the state of any component.</summary>
    public static string Capacity(Component component, Func<int, string> stateOf)
    {
        // A risk's state is 0 when it is struck and 1 when it is clear, so the product holds the member down.
        string state = string.Join(" * ", component.Risks.Insert(0, component.Index).Select(stateOf));
        return Step(component) switch
        {
            null => $"{Table(component)}[{state}]",
            1 => state,
            long step => Invariant($"{step}L * {state}"),
        };
    }

    // The distance between capacities that rise evenly from 0, which need no table.
    private static long? Step(Component component)
    {
        long step = component.TopState == 0 ? 1 : component.Capacities[1];
        bool IsOffStep(long capacity, int state) => capacity % step != 0 || capacity / step != state;
        return component.Capacities.Where(IsOffStep).Any() ? null : step;
    }

    // The user's project may check for overflow, which a negative state must not be taken for.
    private static void EmitStateCheck(CodeWriter code, Network network)
    {
        IEnumerable<string> faults = network
            .Components.Select(component => Invariant($"(uint)states[{component.Index}] > {component.TopState}"))
            .Prepend(Invariant($"states.Length != {network.Components.Length}"));
        code.Wrapped("if (unchecked(", faults, " || ", "))");
        code.Line("{");
        code.Line("    return -1;");
        code.Line("}");
    }

    // The summands of the least capacity of some cuts. What they all share is added once, and the rest splits on one
    // component. For {a, b, c} and {a, d} that is a + min(b + c, d).
    private static List<string> EmitLeast(CodeWriter code, List<FlowCut> cuts, Dictionary<string, string> known)
    {
        int[] shared = Array.FindAll(cuts[0].Components, member => cuts.All(cut => cut.Components.Contains(member)));
        List<FlowCut> rest = cuts.ConvertAll(cut => cut with { Components = [.. cut.Components.Except(shared)] });
        List<string> summands = [.. shared.Select(index => Invariant($"c{index}"))];
        if (rest.Any(cut => cut.Components.Length > 0))
        {
            summands.Add(EmitSplit(code, rest, known));
            return summands;
        }

        long demands = rest.Min(cut => cut.Demands);
        if (demands > 0 || summands.Count == 0)
        {
            summands.Add(Invariant($"{demands}L"));
        }

        return summands;
    }

    // Returns the name of a variable with the least capacity of cuts that share nothing, which may exist already.
    private static string EmitSplit(CodeWriter code, List<FlowCut> cuts, Dictionary<string, string> known)
    {
        IEnumerable<string> spellings = cuts.Select(cut =>
            Invariant($"{string.Join(",", cut.Components)}+{cut.Demands}")
        );
        string key = string.Join(" ", spellings.OrderBy(text => text, StringComparer.Ordinal));
        if (known.TryGetValue(key, out string? earlier))
        {
            return earlier;
        }

        int first = cuts.SelectMany(cut => cut.Components).Min();
        List<string> with = EmitLeast(code, cuts.FindAll(cut => cut.Components.Contains(first)), known);
        List<string> without = EmitLeast(code, cuts.FindAll(cut => !cut.Components.Contains(first)), known);
        string name = Invariant($"least{known.Count}");
        known[key] = name;
        code.Line($"long {name} = Math.Min({string.Join(" + ", with)}, {string.Join(" + ", without)});");
        return name;
    }
}
