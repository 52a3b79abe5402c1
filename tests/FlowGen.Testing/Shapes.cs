using FlowGen.Model;

namespace FlowGen.Testing;

/// <summary>Regular networks of any size.</summary>
public static class Shapes
{
    /// <summary>A grid from corner to corner. With one row it is a series, and with two a ladder.</summary>
    public static Network Grid(int rows, int columns, params double[] probabilities) =>
        Grid(rows, columns, (builder, name, from, to) => builder.Edge(name, from, to, probabilities)).Build();

    public static NetworkBuilder Grid(int rows, int columns, Action<NetworkBuilder, string, string, string> link)
    {
        static string Node(int row, int column) => Invariant($"n{row}_{column}");
        NetworkBuilder builder = new NetworkBuilder().Source(Node(0, 0)).Sink(Node(rows - 1, columns - 1));
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                if (column + 1 < columns)
                {
                    link(builder, Invariant($"h{row}_{column}"), Node(row, column), Node(row, column + 1));
                }

                if (row + 1 < rows)
                {
                    link(builder, Invariant($"v{row}_{column}"), Node(row, column), Node(row + 1, column));
                }
            }
        }

        return builder;
    }

    /// <summary>The same network with these sinks in place of its sink or demands.</summary>
    public static Network WithSinks(Network network, params string[] sinks) =>
        WithoutSinks(network).Sinks(sinks).Build();

    public static Network WithAllNodes(Network network) => WithoutSinks(network).AllNodes().Build();

    public static NetworkBuilder WithoutSinks(Network network) =>
        new(
            network.Declarations.Where(declaration =>
                declaration is SourceDeclaration or not (TerminalDeclaration or DemandDeclaration)
            )
        );

    /// <summary>The same network given by its minimal cuts.</summary>
    public static Network AsCutSystem(Network network)
    {
        var builder = new NetworkBuilder();
        foreach (Component component in network.Components)
        {
            builder.Component(component.Name, [.. component.Probabilities], [.. component.Capacities]);
        }

        return network
            .MinimalCuts()
            .Aggregate(builder, (b, cut) => b.Cut([.. cut.Select(component => component.Name)]))
            .Build();
    }
}
