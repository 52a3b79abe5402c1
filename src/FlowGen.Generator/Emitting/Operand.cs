namespace FlowGen.Generator.Emitting;

/// <summary>What straight-line arithmetic works on, and how that is written.</summary>
/// <param name="Type">The type of a probability.</param>
/// <param name="One">Its 1.</param>
/// <param name="Scratch">The runtime's method that gives memory for it.</param>
/// <param name="Window">The parameters that the runtime passes after the buffers.</param>
/// <param name="Summary">The method's doc comment.</param>
internal sealed record Operand(string Type, string One, string Scratch, string Window, string Summary)
{
    public static readonly Operand Scalar = new(
        "double",
        "1",
        "Scratch",
        ", int lowest, int highest",
        "Pushes probability down the diagram. Each n is the probability of reaching a node, or of a fold's value."
    );

    public static readonly Operand Lanes = new(
        "Vector<double>",
        "Vector<double>.One",
        "LaneScratch",
        "",
        "The same for a batch, with a scenario in each lane."
    )
    {
        IsWide = true,
    };

    /// <summary>Whether it is a vector, which is costly to spill to the stack.</summary>
    public bool IsWide { get; private init; }
}
