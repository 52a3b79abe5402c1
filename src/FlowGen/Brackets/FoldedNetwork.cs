using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>
/// A smaller network with the same reliability up to a demand, made of the exact engine's folds. Decomposing and
/// sampling it takes fewer boxes and cheaper flows.
/// </summary>
internal sealed class FoldedNetwork
{
    private const string Source = "source";
    private const double TimeShare = 0.3;

    private readonly Network _network;
    private readonly long _unit;
    private readonly Calculator _calculator;
    private readonly NetworkBuilder _builder = new();
    private readonly SortedDictionary<int, List<string>> _membersOfRisk = [];
    private readonly List<string> _sinks = [];
    private int _componentCount;
    private int _pieceCount;

    // A piece with one sink goes on from the last such piece. One with several branches off there.
    private string _entry = Source;

    private FoldedNetwork(Network network, long unit, Budget budget)
    {
        _network = network;
        _unit = unit;
        _calculator = new Calculator(network.Probabilities, budget);
    }

    /// <summary>The folded network, or the network itself if folding passes a limit .</summary>
    public static Network OrItself(Network network, long highestDemand, Budget budget)
    {
        try
        {
            return Of(network, highestDemand, budget.Part(TimeShare));
        }
        catch (LimitExceededException)
        {
            return network;
        }
    }

    public static Network Of(Network network, long highestDemand, Budget budget)
    {
        FlowWindow window = FlowWindow.Between(network, 0, highestDemand, budget);
        var folded = new FoldedNetwork(network, window.Unit, budget);
        foreach (Piece piece in ExactEngine.Simplify(network, window, budget))
        {
            folded.Add(piece);
        }

        // A fold may have more states than a component may.
        return folded.TryBuild(budget) ?? network;
    }

    private Network? TryBuild(Budget budget)
    {
        foreach ((int risk, List<string> members) in _membersOfRisk)
        {
            _builder.Risk(NextName(), _network.Components[risk].Probabilities[0], [.. members]);
        }

        if (!_network.IsCutSystem)
        {
            string[] sinks = _entry == Source ? [.. _sinks] : [.. _sinks, _entry];
            _ = sinks.Length == 1 ? _builder.Source(Source).Sink(sinks[0]) : _builder.Source(Source).Sinks(sinks);
        }

        budget.Check();
        return _builder.TryBuild(out Network? folded, out _, budget.Options.CancellationToken) ? folded : null;
    }

    private void Add(Piece piece)
    {
        switch (piece)
        {
            case RiskyPieces risky:
                Array.ForEach(risky.Parts, Add);
                break;
            case FoldedPiece(Variable single) when _network.IsCutSystem:
                AddCuts(
                    new CutPiece(
                        [single],
                        [
                            [0],
                        ]
                    )
                );
                break;
            case FoldedPiece(Variable single):
                AddGraph(
                    new GraphPiece(
                        [new PieceLink(GraphPiece.Source, GraphPiece.Sink, Directed: true, single)],
                        [null, null]
                    )
                );
                break;
            case CutPiece cuts:
                AddCuts(cuts);
                break;
            case GraphPiece graph:
                AddGraph(graph);
                break;
        }
    }

    private void AddCuts(CutPiece piece)
    {
        string[] names = Array.ConvertAll(piece.Variables, _ => NextName());
        for (int i = 0; i < names.Length; i++)
        {
            Variable variable = piece.Variables[i];
            _builder.Component(Enrol(names[i], variable), ProbabilitiesOf(variable), CapacitiesOf(variable));
        }

        Array.ForEach(piece.Cuts, cut => _builder.Cut(Array.ConvertAll(cut, member => names[member])));
    }

    private void AddGraph(GraphPiece graph)
    {
        _pieceCount++;
        string Node(int vertex) => vertex == GraphPiece.Source ? _entry : Invariant($"{_pieceCount}.{vertex}");

        foreach ((int from, int to, bool directed, Variable variable) in graph.Links)
        {
            Func<string, string, string, double[], long[], NetworkBuilder> declare = directed
                ? _builder.Arc
                : _builder.Edge;
            declare(
                Enrol(NextName(), variable),
                Node(from),
                Node(to),
                ProbabilitiesOf(variable),
                CapacitiesOf(variable)
            );
        }

        for (int vertex = GraphPiece.FirstInner; vertex < graph.VertexCount; vertex++)
        {
            if (graph.Limits[vertex] is Variable limit)
            {
                _builder.Node(Enrol(Node(vertex), limit), ProbabilitiesOf(limit), CapacitiesOf(limit));
            }
        }

        _sinks.AddRange(graph.InnerSinks.Order().Select(Node));
        _entry = graph.Goal == Goal.OneSink ? Node(GraphPiece.Sink) : _entry;
    }

    private string NextName() => Invariant($"c{_componentCount++}");

    private string Enrol(string name, Variable variable)
    {
        foreach (int risk in variable.Risks)
        {
            _membersOfRisk.TryAdd(risk, []);
            _membersOfRisk[risk].Add(name);
        }

        return name;
    }

    private double[] ProbabilitiesOf(Variable variable)
    {
        double[] probabilities = _calculator.ProbabilitiesOf(variable);
        double total = probabilities.Sum();
        return Array.ConvertAll(probabilities, probability => probability / total);
    }

    private long[] CapacitiesOf(Variable variable) => Array.ConvertAll(variable.Values, value => value * _unit);
}
