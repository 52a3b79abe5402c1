using FlowGen.Diagrams;
using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>
/// A smaller network with the same reliability at the demands in a range, made of the exact engine's folds. Decomposing and
/// sampling it takes fewer boxes and cheaper flows.
/// </summary>
internal static class FoldedNetwork
{
    public static Network Of(Network network, long highestDemand, Budget budget)
    {
        FlowWindow window = FlowWindow.Between(network, 0, highestDemand);
        var calculator = new Calculator(network, budget);
        var builder = new NetworkBuilder();
        int components = 0;
        int pieces = 0;
        string Add(Variable variable, Func<string, double[], long[], NetworkBuilder> declare, string? name = null)
        {
            double[] probabilities = calculator.Read(calculator.Distribute(variable));
            double total = probabilities.Sum();
            declare(
                name ??= Invariant($"c{components++}"),
                Array.ConvertAll(probabilities, p => p / total),
                Array.ConvertAll(variable.Values, value => value * window.Unit)
            );
            return name;
        }

        string Vertex(int vertex) =>
            vertex < GraphPiece.FirstInner ? Invariant($"{pieces + vertex}") : Invariant($"{pieces}.{vertex}");
        foreach (Piece piece in ExactEngine.Simplify(network, window, budget))
        {
            Piece shaped =
                piece is not FoldedPiece(Variable single) ? piece
                : network.IsCutSystem
                    ? new CutPiece(
                        [single],
                        [
                            [0],
                        ]
                    )
                : new GraphPiece([new PieceLink(GraphPiece.Source, GraphPiece.Sink, true, single)], []);
            if (shaped is GraphPiece graph)
            {
                foreach ((int from, int to, bool directed, Variable variable) in graph.Links)
                {
                    Add(variable, (name, p, c) =>
                        directed
                            ? builder.Arc(name, Vertex(from), Vertex(to), p, c)
                            : builder.Edge(name, Vertex(from), Vertex(to), p, c)
                    );
                }

                foreach (
                    (Variable? limit, int vertex) in graph
                        .Limits.Select((limit, vertex) => (limit, vertex))
                        .Where(entry => entry.limit is not null)
                )
                {
                    Add(limit!, builder.Node, Vertex(vertex));
                }

                builder.Source("0").Sink(Invariant($"{++pieces}"));
            }
            else if (shaped is CutPiece(Variable[] variables, int[][] cuts))
            {
                string[] names = Array.ConvertAll(variables, variable => Add(variable, builder.Component));
                Array.ForEach(cuts, cut => builder.Cut(Array.ConvertAll(cut, member => names[member])));
            }
        }

        // A fold may have more states than a component may.
        return builder.TryBuild(out Network? folded, out _) ? folded : network;
    }
}
