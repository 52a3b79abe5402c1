using FlowGen.Diagrams;
using FlowGen.Generator.Compiling;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>A small diagram as plain arithmetic, cut into methods that are short enough for the JIT to optimise.</summary>
internal sealed class StraightLineEmitter
{
    private const int GatesPerMethod = 400;
    private const int TermsPerMethod = 1_200;
    private const string Buffers = "ReadOnlySpan<double> probabilities, Span<double> distribution";

    private readonly CodeWriter _code;
    private readonly DiagramPlan _diagram;
    private readonly Circuit _circuit;
    private readonly Component[] _ownerOf;
    private readonly List<int> _partStarts = [0];
    private readonly Dictionary<int, int> _carryOf = [];
    private int _section = -1;

    public StraightLineEmitter(CodeWriter code, Network network, DiagramPlan diagram)
    {
        _code = code;
        _diagram = diagram;
        _circuit = diagram.Pruned;
        _ownerOf = [.. network.Components.SelectMany(component => component.Capacities, (component, _) => component)];
        for (int gate = 0; gate < _circuit.GateCount; gate++)
        {
            int start = _partStarts[^1];
            if (gate - start == GatesPerMethod || _circuit.Starts[gate] - _circuit.Starts[start] >= 2 * TermsPerMethod)
            {
                _partStarts.Add(start = gate);
            }

            foreach (int wire in _circuit.FactorsOf(gate))
            {
                if (wire >= _circuit.FirstGate && wire < _circuit.FirstGate + start)
                {
                    _carryOf.TryAdd(wire, _carryOf.Count);
                }
            }
        }

        _partStarts.Add(_circuit.GateCount);
    }

    public void Emit()
    {
        int parts = _partStarts.Count - 1;
        _code.Doc(
            "Pushes probability down the diagram. Each n is the probability of reaching a node, or of a fold's value."
        );
        _code.Open($"private static void Evaluate({Buffers}, int lowest, int highest)");
        if (parts == 1)
        {
            EmitPart(0);
            _code.Close();
            return;
        }

        _code.Line(Invariant($"Span<double> carried = GeneratedNetwork.Scratch({_carryOf.Count});"));
        for (int part = 1; part <= parts; part++)
        {
            _code.Line(Invariant($"EvaluatePart{part}(probabilities, distribution, carried);"));
        }

        _code.Close();
        for (int part = 1; part <= parts; part++)
        {
            _code.Gap();
            _code.Open(Invariant($"private static void EvaluatePart{part}({Buffers}, Span<double> carried)"));
            _code.Line(Invariant($"carried = carried[..{_carryOf.Count}];"));
            EmitPart(part - 1);
            _code.Close();
        }
    }

    // The summands of (a + b + c) * weight, so that a long sum can be wrapped.
    private static string[] Multiply(string[] summands, string weight)
    {
        if (weight != "1")
        {
            (string open, string close) = summands.Length == 1 ? ("", "") : ("(", ")");
            summands[0] = open + summands[0];
            summands[^1] = summands is ["1"] ? weight : $"{summands[^1]}{close} * {weight}";
        }

        return summands;
    }

    private void EmitPart(int part)
    {
        int first = _circuit.FirstGate + _partStarts[part];
        int end = _circuit.FirstGate + _partStarts[part + 1];
        string Name(int wire)
        {
            if (wire == Arithmetic.One)
            {
                return "1";
            }

            return wire < _circuit.FirstGate
                ? Invariant($"p{wire - Arithmetic.FirstInput}")
                : Invariant($"n{wire - _circuit.FirstGate}");
        }

        // The first part also writes the outputs that need no gate.
        (int Wire, int Position)[] outputs =
        [
            .. _circuit
                .Output.Wires.Select((wire, position) => (wire, position))
                .Where(output => output.wire < end && (part == 0 || output.wire >= first)),
        ];
        int[] factors = _circuit
            .Factors.AsSpan(
                _circuit.Starts[_partStarts[part]],
                _circuit.Starts[_partStarts[part + 1]] - _circuit.Starts[_partStarts[part]]
            )
            .ToArray();
        int[] read =
        [
            .. factors
                .Concat(outputs.Select(output => output.Wire))
                .Where(wire => wire != Arithmetic.One && wire < first)
                .Distinct()
                .OrderBy(wire => wire),
        ];

        _code.Line(Invariant($"probabilities = probabilities[..{_circuit.InputCount}];"));
        foreach (
            IGrouping<Component, int> inputs in read.Where(wire => wire < _circuit.FirstGate)
                .GroupBy(wire => _ownerOf[wire - Arithmetic.FirstInput])
        )
        {
            _code.Wrapped(
                "double ",
                inputs.Select(wire => Invariant($"{Name(wire)} = probabilities[{wire - Arithmetic.FirstInput}]")),
                ", ",
                $"; // {Text.Printable(inputs.Key.Name)}"
            );
        }

        HashSet<int> loaded = [];
        for (int wire = first; wire < end; wire++)
        {
            int gate = wire - _circuit.FirstGate;
            int[] pairs = _circuit.FactorsOf(gate).ToArray();
            EmitHeading(gate);
            foreach (
                int carried in pairs.Where(factor =>
                    factor >= _circuit.FirstGate && factor < first && loaded.Add(factor)
                )
            )
            {
                _code.Line(Invariant($"double {Name(carried)} = carried[{_carryOf[carried]}];"));
            }

            // Arcs with the same weight share one multiplication.
            IEnumerable<string> terms = Enumerable
                .Range(0, pairs.Length / 2)
                .GroupBy(term => pairs[(2 * term) + 1], term => Name(pairs[2 * term]))
                .SelectMany(alike => Multiply([.. alike], Name(alike.Key)));
            string keep = _carryOf.TryGetValue(wire, out int carry) ? Invariant($"carried[{carry}] = ") : "";
            _code.Wrapped($"double {Name(wire)} = {keep}", terms, " + ", ";");
        }

        foreach ((int wire, int position) in outputs)
        {
            if (position == outputs[0].Position)
            {
                _code.Gap();
            }

            _code.Line(
                Invariant($"distribution[{position}] = {Name(wire)}; // flow {_circuit.Output.Values[position]}")
            );
        }
    }

    private void EmitHeading(int gate)
    {
        int previous = _section;
        while (
            _section + 1 < _diagram.Sections.Count
            && _diagram.Sections[_section + 1].FirstGate <= _diagram.Origins[gate]
        )
        {
            _section++;
        }

        if (_section == previous)
        {
            return;
        }

        (_, CircuitStage stage, Variable? variable) = _diagram.Sections[_section];
        string subject = variable?.Component is not Component component
            ? "a demand"
            : Text.Quote(component.Name)
                + (variable.ComponentCount > 1 ? $" and {Text.Count(variable.ComponentCount - 1, "other")}" : "");
        _code.Gap();
        _code.Line(
            (stage, variable?.Kind) switch
            {
                (CircuitStage.Join, _) => "// The least flow of the parts in series.",
                (CircuitStage.Layer, _) => $"// Branch on {subject}.",
                (_, VariableKind.Series) => $"// Fold {subject} in series.",
                (_, VariableKind.Parallel) => $"// Fold {subject} in parallel.",
                _ => $"// Merge the states of {subject} that carry all there is.",
            }
        );
    }
}
