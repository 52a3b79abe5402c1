using FlowGen.Diagrams;
using FlowGen.Generator.Compiling;
using FlowGen.Model;

namespace FlowGen.Generator.Emitting;

/// <summary>
/// A small diagram as plain arithmetic, cut into methods that are short enough for the JIT to optimise.
/// </summary>
internal sealed class StraightLineEmitter
{
    private const int GatesPerMethod = 400;
    private const int TermsPerMethod = 1_200;
    private const int FactorsPerTerm = 2;

    private readonly CodeWriter _code;
    private readonly NetworkPlan _plan;
    private readonly Operand _operand;
    private readonly DiagramPlan _diagram;
    private readonly Circuit _circuit;
    private readonly Component[] _ownerOf;

    // The first gate of each method, and then the number of gates.
    private readonly List<int> _partStarts = [0];

    // For each wire that a later method reads, or that is kept out of locals, its place in the runtime's memory.
    private readonly Dictionary<int, int> _carryOf = [];
    private int _section = -1;

    public StraightLineEmitter(CodeWriter code, NetworkPlan plan, Operand operand)
    {
        _code = code;
        _plan = plan;
        _operand = operand;
        _diagram = plan.Diagram!;
        _circuit = _diagram.Pruned;
        _ownerOf =
        [
            .. plan.Network.Components.SelectMany(component => component.Capacities, (component, _) => component),
        ];
        CutIntoParts();
        if (operand.IsWide)
        {
            _carryOf = LanePlaces.Choose(_circuit, _carryOf.Keys);
        }
    }

    private string Type => _operand.Type;

    private string Buffers => $"ReadOnlySpan<{Type}> probabilities, Span<{Type}> distribution";

    public void Emit(string method)
    {
        int parts = _partStarts.Count - 1;
        _code.Doc(_operand.Summary);
        _code.Open($"private static void {method}({Buffers}{_operand.Window})");
        int places = _carryOf.Count == 0 ? 0 : _carryOf.Values.Max() + 1;
        if (places > 0 || parts > 1)
        {
            _code.Line(Invariant($"Span<{Type}> carried = GeneratedNetwork.{_operand.Scratch}({places})[..{places}];"));
        }

        if (parts == 1)
        {
            EmitPart(0);
            _code.Close();
            return;
        }

        for (int part = 1; part <= parts; part++)
        {
            _code.Line(Invariant($"{method}_Part{part}(probabilities, distribution, carried);"));
        }

        _code.Close();
        for (int part = 1; part <= parts; part++)
        {
            _code.Gap();
            _code.Open(Invariant($"private static void {method}_Part{part}({Buffers}, Span<{Type}> carried)"));
            _code.Line(Invariant($"carried = carried[..{places}];"));
            EmitPart(part - 1);
            _code.Close();
        }
    }

    // The summands of (a + b + c) * weight, so that a long sum can be wrapped.
    private string[] Multiply(string[] summands, string weight)
    {
        if (weight != _operand.One)
        {
            if (summands is [string only])
            {
                return [only == _operand.One ? weight : $"{only} * {weight}"];
            }

            summands[0] = $"({summands[0]}";
            summands[^1] = $"{summands[^1]}) * {weight}";
        }

        return summands;
    }

    private string Describe(Variable? variable)
    {
        if (variable?.Component is not Component component)
        {
            return "a demand";
        }

        int others = variable.ComponentCount - 1;
        return others == 0
            ? Text.Quote(_plan.Names[component.Index])
            : $"{Text.Quote(_plan.Names[component.Index])} and {Text.Count(others, "other")}";
    }

    private bool IsInput(int wire) => wire != Arithmetic.One && wire < _circuit.FirstGate;

    private bool IsInPlace(int wire) => _operand.IsWide && _carryOf.ContainsKey(wire);

    private bool IsBefore(int wire, int gate) => wire >= _circuit.FirstGate && wire < _circuit.FirstGate + gate;

    private string Name(int wire)
    {
        if (wire == Arithmetic.One)
        {
            return _operand.One;
        }

        if (IsInPlace(wire))
        {
            return Invariant($"carried[{_carryOf[wire]}]");
        }

        return IsInput(wire)
            ? Invariant($"p{wire - Arithmetic.FirstInput}")
            : Invariant($"n{wire - _circuit.FirstGate}");
    }

    private void CutIntoParts()
    {
        int start = 0;
        for (int gate = 0; gate < _circuit.GateCount; gate++)
        {
            int terms = (_circuit.Starts[gate] - _circuit.Starts[start]) / FactorsPerTerm;
            if (gate - start == GatesPerMethod || terms >= TermsPerMethod)
            {
                start = gate;
                _partStarts.Add(start);
            }

            foreach (int wire in _circuit.FactorsOf(gate))
            {
                if (IsBefore(wire, start))
                {
                    _carryOf.TryAdd(wire, _carryOf.Count);
                }
            }
        }

        _partStarts.Add(_circuit.GateCount);
    }

    private void EmitPart(int part)
    {
        int firstGate = _partStarts[part];
        int endGate = _partStarts[part + 1];
        int[] outputWires = _circuit.Output.Wires;

        // The first part also writes the outputs that need no gate.
        int firstWire = part == 0 ? int.MinValue : _circuit.FirstGate + firstGate;
        bool IsWrittenHere(int position) =>
            outputWires[position] >= firstWire && outputWires[position] < _circuit.FirstGate + endGate;

        int[] outputs = [.. Enumerable.Range(0, outputWires.Length).Where(IsWrittenHere)];
        IEnumerable<int> factors = _circuit.Factors.Take(_circuit.Starts[endGate]).Skip(_circuit.Starts[firstGate]);
        IEnumerable<int> written = outputs.Select(position => outputWires[position]);
        HashSet<int> loaded = [];
        _code.Line(Invariant($"probabilities = probabilities[..{_circuit.InputCount}];"));

        // Vectors are loaded late, so that they need not be spilled.
        EmitInputs(_operand.IsWide ? written : factors.Concat(written), loaded);
        for (int gate = firstGate; gate < endGate; gate++)
        {
            EmitHeading(gate);
            EmitInputs(_circuit.FactorsOf(gate).ToArray(), loaded);
            foreach (int wire in _circuit.FactorsOf(gate))
            {
                if (IsBefore(wire, firstGate) && !IsInPlace(wire) && loaded.Add(wire))
                {
                    _code.Line(Invariant($"{Type} {Name(wire)} = carried[{_carryOf[wire]}];"));
                }
            }

            EmitGate(gate);
        }

        EmitOutputs(outputs);
    }

    private void EmitInputs(IEnumerable<int> wiresRead, HashSet<int> loaded)
    {
        string Load(int wire) => Invariant($"{Name(wire)} = probabilities[{wire - Arithmetic.FirstInput}]");

        int[] inputs = [.. wiresRead.Where(IsInput).Except(loaded).OrderBy(wire => wire)];
        loaded.UnionWith(inputs);
        foreach (IGrouping<Component, int> states in inputs.GroupBy(wire => _ownerOf[wire - Arithmetic.FirstInput]))
        {
            _code.Wrapped($"{Type} ", states.Select(Load), ", ", $"; // {_plan.Label(states.Key)}");
        }
    }

    private void EmitGate(int gate)
    {
        int[] factors = _circuit.FactorsOf(gate).ToArray();
        int Value(int term) => factors[FactorsPerTerm * term];
        int Weight(int term) => factors[(FactorsPerTerm * term) + 1];

        // Terms with the same weight share one multiplication.
        IEnumerable<string> summands = Enumerable
            .Range(0, factors.Length / FactorsPerTerm)
            .GroupBy(Weight, Value)
            .SelectMany(alike => Multiply([.. alike.Select(Name)], Name(alike.Key)));
        int wire = _circuit.FirstGate + gate;
        string keep = _carryOf.TryGetValue(wire, out int carry) ? Invariant($"carried[{carry}] = ") : "";
        _code.Wrapped(IsInPlace(wire) ? keep : $"{Type} {Name(wire)} = {keep}", summands, " + ", ";");
    }

    private void EmitOutputs(int[] positions)
    {
        if (positions.Length > 0)
        {
            _code.Gap();
        }

        foreach (int position in positions)
        {
            string value = Name(_circuit.Output.Wires[position]);
            _code.Line(Invariant($"distribution[{position}] = {value}; // flow {_circuit.Output.Values[position]}"));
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
        string subject = Describe(variable);
        _code.Gap();
        _code.Line(
            (stage, variable?.Kind) switch
            {
                (CircuitStage.Join, _) => "// The least flow of the parts in series.",
                (CircuitStage.Layer, _) => $"// Branch on {subject}.",
                (_, VariableKind.Guarded) =>
                    $"// Fold the risk {Describe(variable!.Right)} into {Describe(variable.Left)}.",
                (_, VariableKind.Series) => $"// Fold {subject} in series.",
                (_, VariableKind.Parallel) => $"// Fold {subject} in parallel.",
                _ => $"// Merge the states of {subject} that carry all there is.",
            }
        );
    }
}
