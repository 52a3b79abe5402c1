namespace FlowGen;

/// <summary>An error or a warning about a network's declarations.</summary>
public sealed class NetworkProblem
{
    private const int FirstWarning = 100;

    internal NetworkProblem(ProblemKind kind, string message, int? declaration, DeclarationPart part, int? element)
    {
        Kind = kind;
        Message = message;
        Declaration = declaration;
        Part = part;
        Element = element;
    }

    /// <summary>What is wrong.</summary>
    public ProblemKind Kind { get; }

    /// <summary>The id that the compiler reports for it, such as <c>FG007</c>.</summary>
    public string Id => Invariant($"FG{(int)Kind:000}");

    /// <summary>Whether it keeps the network from being built.</summary>
    public bool IsError => (int)Kind < FirstWarning;

    /// <summary>The cause, in a sentence or two.</summary>
    public string Message { get; }

    /// <summary>Which call to the builder is at fault, counted from 0; null if it is the network as a whole.</summary>
    public int? Declaration { get; }

    /// <summary>Which argument of that call is at fault.</summary>
    public DeclarationPart Part { get; }

    /// <summary>Which element is at fault, if the argument is a list and one element is.</summary>
    public int? Element { get; }

    /// <summary>The names that a misspelt one may have been meant to be.</summary>
    internal string[] Suggestions { get; init; } = [];

    /// <inheritdoc/>
    public override string ToString() => $"{Id}: {Message}";
}
