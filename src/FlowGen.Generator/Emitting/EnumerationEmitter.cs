using FlowGen.Generator.Compiling;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// State enumeration as nested loops, one for each component, with the risks outermost. Each loop hoists its partial
/// product and cut sums, and leaves a branch as soon as its flow is decided. Cuts with the same components still to
/// come share one sum, the least of theirs.
/// </summary>
internal sealed class EnumerationEmitter
{
    private readonly CodeWriter _code;
    private readonly NetworkPlan _plan;
    private readonly Network _network;
    private readonly long[] _flows;
    private List<OpenCut> _cuts;

    // What the enclosing loop gives the next: the factor of its probability, and the most that can still flow.
    private string _outerProduct = "";
    private string _outerMost = "ceiling";

    private EnumerationEmitter(CodeWriter code, NetworkPlan plan)
    {
        _code = code;
        _plan = plan;
        _network = plan.Network;
        _flows = plan.Diagram!.Circuit.Output.Values;

        // No flow exceeds the ceiling, so a cut of demands alone adds nothing.
        _cuts =
        [
            .. plan.FlowCuts!.Where(cut => cut.Components.Length > 0)
                .Select(cut => new OpenCut(cut.Components, Sum: null, cut.Demands)),
        ];
    }

    public static void Emit(CodeWriter code, NetworkPlan plan, string method)
    {
        code.Doc("Enumerates the states. Flows outside the window from lowest to highest count as its ends.");
        code.Open(
            $"private static void {method}(ReadOnlySpan<double> probabilities, Span<double> distribution, "
                + "int lowest, int highest)"
        );
        code.Line("distribution.Clear();");
        code.Line("long floor = s_flows[lowest], ceiling = s_flows[highest];");
        Component[] members = FlowEmitter.CutMembers(plan);
        if (members.Length == 0)
        {
            code.Line("distribution[0] = 1; // The flow is the same in every state.");
        }

        new EnumerationEmitter(code, plan).EmitLoops(members);
        code.Close();
    }

    private void EmitLoops(Component[] members)
    {
        int[] risks = [.. members.SelectMany(member => member.Risks).Distinct().OrderBy(risk => risk)];
        foreach (int risk in risks)
        {
            OpenLoop(_network.Components[risk]);
        }

        foreach (Component member in members)
        {
            OpenLoop(member);
            EmitBody(member, isInnermost: member == members[^1]);
        }

        for (int loop = 0; loop < risks.Length + members.Length; loop++)
        {
            _code.Close();
        }
    }

    private void OpenLoop(Component component)
    {
        int i = component.Index;
        string name = _plan.Label(component);
        _code.Open(Invariant($"for (int x{i} = 0; x{i} < {component.StateCount}; x{i}++) // {name}"));
        _code.Line(Invariant($"double p{i} = {_outerProduct}probabilities[{component.Offset} + x{i}];"));
        _outerProduct = Invariant($"p{i} * ");
    }

    private void EmitBody(Component member, bool isInnermost)
    {
        int i = member.Index;
        _code.Line(Invariant($"long c{i} = {FlowEmitter.Capacity(member, index => Invariant($"x{index}"))};"));
        List<OpenCut> changed = EmitSums(i);

        string most = Invariant($"most{i}");
        EmitMinimum(most, changed.Select(cut => cut.Expression(MostToCome(cut))).Prepend(_outerMost));
        _outerMost = most;

        string least = EmitLeast(i);
        _code.Open($"if ({most} <= {least})");
        _code.Line(Invariant($"distribution[{PositionOf($"Math.Max({most}, floor)")}] += p{i};"));
        if (!isInnermost)
        {
            _code.Line("continue;");
        }

        _code.Close();
        if (!isInnermost)
        {
            _code.Gap();
        }
    }

    // Returns an expression for the least that can still flow. While a cut that has not begun can give the lowest flow
    // of all, there is nothing to work out.
    private string EmitLeast(int component)
    {
        if (_cuts.Any(cut => cut.Sum is null && cut.Demands + LeastToCome(cut) <= _flows[0]))
        {
            return "floor";
        }

        string least = Invariant($"least{component}");
        EmitMinimum(least, _cuts.Select(cut => cut.Expression(LeastToCome(cut))).Distinct());
        return $"Math.Max({least}, floor)";
    }

    // Adds a component to the cuts that hold it, and returns those.
    private List<OpenCut> EmitSums(int component)
    {
        int[] After(OpenCut cut) => Array.FindAll(cut.Remaining, member => member != component);

        List<OpenCut> unchanged = [];
        List<OpenCut> changed = [];
        foreach (IGrouping<string, OpenCut> alike in _cuts.GroupBy(cut => string.Join(",", After(cut))))
        {
            if (!alike.Any(cut => cut.Remaining.Contains(component)))
            {
                unchanged.AddRange(alike);
                continue;
            }

            string name = Invariant($"sum{component}_{changed.Count}");
            EmitMinimum(name, alike.Select(cut => cut.ExpressionWith(component)));
            changed.Add(new OpenCut(After(alike.First()), name, Demands: 0));
        }

        _cuts = [.. unchanged, .. changed];
        return changed;
    }

    private void EmitMinimum(string name, IEnumerable<string> terms)
    {
        string[] all = [.. terms];
        _code.Line(all.Length == 1 ? $"long {name} = {all[0]};" : $"long {name} = Math.Min({all[0]}, {all[1]});");
        foreach (string term in all.Skip(2))
        {
            _code.Line($"{name} = Math.Min({name}, {term});");
        }
    }

    private string PositionOf(string flow)
    {
        bool flowsAreTheirPositions = _flows[^1] == _flows.Length - 1;
        return flowsAreTheirPositions ? $"(int){flow}" : $"Array.BinarySearch(s_flows, {flow})";
    }

    private long MostToCome(OpenCut cut) => cut.Remaining.Sum(member => _network.Components[member].TopCapacity);

    private long LeastToCome(OpenCut cut) => cut.Remaining.Sum(member => _network.Components[member].Capacities[0]);

    /// <summary>
    /// A cut's components that are still to come, and the variable with its sum so far, if it has begun.
    /// </summary>
    private sealed record OpenCut(int[] Remaining, string? Sum, long Demands)
    {
        /// <summary>The sum so far, plus a constant.</summary>
        public string Expression(long extra)
        {
            if (Sum is null)
            {
                return Invariant($"{Demands + extra}L");
            }

            return extra == 0 ? Sum : Invariant($"{Sum} + {extra}L");
        }

        /// <summary>The sum so far, plus the component's capacity if the cut holds it.</summary>
        public string ExpressionWith(int component)
        {
            if (!Remaining.Contains(component))
            {
                return Expression(0);
            }

            string capacity = Invariant($"c{component}");
            return Sum is null && Demands == 0 ? capacity : $"{Expression(0)} + {capacity}";
        }
    }
}
