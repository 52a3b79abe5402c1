using FlowGen.Model;

namespace FlowGen.Generator.Compiling;

/// <summary>
/// A network's topology and capacities as a plain value, which is all that a diagram depends on. The engine breaks ties
/// by name, so components and nodes are named by their numbers here. Those numbers stay as they were.
/// </summary>
internal sealed record NetworkShape(EquatableArray<Declaration> Declarations)
{
    public static NetworkShape Of(Network network) => new(Declarations: new(new Anonymiser(network).Declare()));

    /// <summary>A network of this shape whose probabilities mean nothing.</summary>
    public Network Build(CancellationToken cancellationToken) => Build(Declarations, cancellationToken);

    /// <summary>A network of this shape with these probabilities.</summary>
    public Network Build(EquatableArray<double> probabilities, CancellationToken cancellationToken)
    {
        List<Declaration> declarations = [];
        int offset = 0;
        foreach (Declaration declaration in Declarations)
        {
            switch (declaration)
            {
                case ComponentDeclaration component:
                    double[] own = probabilities.AsSpan().Slice(offset, component.StateCount).ToArray();
                    declarations.Add(component with { Probabilities = new(own) });
                    offset += own.Length;
                    break;
                case RiskDeclaration risk:
                    declarations.Add(risk with { Probability = probabilities[offset] });
                    offset += risk.ToComponent().StateCount;
                    break;
                default:
                    declarations.Add(declaration);
                    break;
            }
        }

        return Build(declarations, cancellationToken);
    }

    // It is the shape of a valid network, so it needs no validation.
    private static Network Build(IReadOnlyList<Declaration> declarations, CancellationToken cancellationToken) =>
        new(new Draft(declarations), warnings: [], cancellationToken);

    private sealed class Anonymiser(Network network)
    {
        private readonly string[] _nodes = [.. network.Nodes.Select((_, vertex) => Invariant($"n{vertex:D7}"))];

        public IEnumerable<Declaration> Declare() =>
            [
                .. Terminals(),
                .. network.Components.Select(Declare),
                .. network.Demands.Select(demand => new DemandDeclaration(Node(demand.Node)!, demand.Amount)),
                .. network.Cuts.Select(cut => new CutDeclaration(Names(cut))),
            ];

        private IEnumerable<Declaration> Terminals()
        {
            if (Node(network.Source) is string source)
            {
                yield return new SourceDeclaration(source);
            }

            if (Node(network.Sink) is string sink)
            {
                yield return new SinkDeclaration(sink);
            }

            if (!network.Sinks.IsEmpty)
            {
                yield return new SinksDeclaration(new(network.Sinks.Select(name => Node(name)!)));
            }
        }

        private Declaration Declare(Component component)
        {
            if (component.Kind == ComponentKind.Risk)
            {
                return new RiskDeclaration(Name(component), Probability: 0, Names(component.Members));
            }

            return new ComponentDeclaration(component.Kind, Name(component))
            {
                From = Node(component.From),
                To = Node(component.To),
                Node = component.Kind == ComponentKind.Supply ? Node(component.Node) : null,
                Capacities = new(component.Capacities.Select(capacity => (decimal)capacity)),
                Probabilities = new(new double[component.StateCount]),
            };
        }

        private string? Node(string? name) => name is null ? null : _nodes[network.Topology.Find(name)];

        private string Name(Component component) =>
            component.Kind == ComponentKind.Node ? Node(component.Name)! : Invariant($"c{component.Index:D7}");

        private EquatableArray<string> Names(IEnumerable<int> components) =>
            new(components.Select(index => Name(network.Components[index])));
    }
}
