using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Guided;

/// <summary>
/// A guided sweep, compiled. It only ever says that the network fails where it does, so its first output is a lower
/// bound on the unreliability for any probabilities. The second bounds what that misses.
/// </summary>
/// <param name="Circuit">Its inputs are the probabilities, and then the threats as scaled for them.</param>
/// <param name="Threats">The threats under the <see cref="ReferenceLaw"/>.</param>
/// <param name="Headroom">That law's headroom.</param>
/// <param name="Declared">The bounds for the declared probabilities.</param>
internal sealed record GuidedDiagram(Circuit Circuit, double[] Threats, double Headroom, Interval Declared)
{
    // If the declared probabilities need narrower bounds than the reference law, it aims this far below what they need.
    private const double Aim = 0.7;

    // Where terms are limited, the plan is polished on a sweep that is this many times smaller than the last may be.
    private const double RoughShare = 10;

    /// <summary>
    /// Compiles a diagram whose bounds have a relative width, or the best within the work and the terms.
    /// </summary>
    public static GuidedDiagram Compile(
        Network network,
        long demand,
        double headroom,
        double relativeWidth,
        double work,
        Budget budget,
        int? termLimit = null
    )
    {
        if (demand <= 0 || demand > network.MaxFlow(budget))
        {
            return Decided(network, fails: demand > 0, headroom);
        }

        var law = new ReferenceLaw(network.Probabilities.AsSpan(), network.Offsets, headroom);
        var search = new GuidedSearch(network, demand, law.Probabilities, Loss.Failure, budget);
        if (termLimit is not null)
        {
            search.Tighten(relativeWidth, work / RoughShare, budget);
            search.Loosen(relativeWidth, budget);
            search.Polish(budget);
        }

        for (double wanted = relativeWidth; ; )
        {
            search.Tighten(wanted, work, budget);
            search.Loosen(wanted, budget);
            var writer = new GuidedCircuit(search.Record(budget));
            Interval declared = BoundsForDeclared(network, writer, search.Rounding, budget);
            double width = declared.High - declared.Low;
            double widthAllowed = relativeWidth * Math.Min(declared.Low, 1 - declared.High);
            bool canGoOn = !search.IsSpent && search.IsWithin(wanted);
            if (width <= widthAllowed || !canGoOn)
            {
                var diagram = new GuidedDiagram(CircuitOf(network, writer, budget), writer.Threats, headroom, declared);
                return termLimit is int limit ? diagram.Shrink(network, search, limit, budget) : diagram;
            }

            wanted = Aim * search.RelativeWidth * Math.Max(0, widthAllowed) / width;
        }
    }

    /// <summary>Bounds on the unreliability from a circuit's two outputs.</summary>
    public static Interval Bounds(double failing, double forgotten, double rounding)
    {
        Interval bounds = Rounding.Bounds(failing, forgotten, rounding);
        return new Interval(Math.Min(1, bounds.Low), Math.Min(1, bounds.High));
    }

    private static int FirstThreat(Network network) => Arithmetic.FirstInput + network.Probabilities.Length;

    private static Distribution Outputs((int Failing, int Forgotten) wires) =>
        new([0, 1], [wires.Failing, wires.Forgotten]);

    private static GuidedDiagram Decided(Network network, bool fails, double headroom)
    {
        int zero = FirstThreat(network);
        var circuit = new Circuit(
            network.Probabilities.Length + 1,
            [0],
            [],
            [],
            Outputs((fails ? Arithmetic.One : zero, zero))
        );
        return new GuidedDiagram(circuit, [0], headroom, fails ? new Interval(1, 1) : new Interval(0, 0));
    }

    private static Interval BoundsForDeclared(Network network, GuidedCircuit writer, double rounding, Budget budget)
    {
        var calculator = new Calculator(
            network.Probabilities.Concat(writer.Threats.Select(threat => Math.Min(1, threat))),
            budget
        );
        double[] outputs = calculator.Read(Outputs(writer.WriteBounds(calculator, FirstThreat(network), budget)));
        return Bounds(outputs[0], outputs[1], rounding + Rounding.OfTerms(calculator.TermCount));
    }

    private static Circuit CircuitOf(Network network, GuidedCircuit writer, Budget budget)
    {
        var builder = new CircuitBuilder(network, budget, extraInputs: writer.Threats.Length);
        return builder.Finish(Outputs(writer.WriteBounds(builder, FirstThreat(network), budget))).Prune(out _);
    }

    // This diagram if it has few enough terms, and otherwise the first from coarser sweeps that has.
    private GuidedDiagram Shrink(Network network, GuidedSearch search, int termLimit, Budget budget)
    {
        GuidedDiagram diagram = this;
        while (diagram.Circuit.TermCount > termLimit)
        {
            if (!search.Coarsen((double)termLimit / diagram.Circuit.TermCount, budget))
            {
                throw budget.Exceeded(Invariant($"Even the coarsest guided diagram has over {termLimit:N0} terms."));
            }

            var writer = new GuidedCircuit(search.Record(budget));
            Interval declared = BoundsForDeclared(network, writer, search.Rounding, budget);
            diagram = new GuidedDiagram(CircuitOf(network, writer, budget), writer.Threats, Headroom, declared);
        }

        return diagram;
    }
}
