namespace FlowGen.Model.Validation;

/// <summary>Collects the problems that the rules find.</summary>
internal sealed class Findings
{
    // Each hint reads every name, so a large broken file would take quadratic time without a limit.
    private long _comparisonsLeft = 2_000_000;

    public List<NetworkProblem> Problems { get; } = [];

    public void Add(ProblemKind kind, Declaration? at, DeclarationPart part, string message, int? element = null) =>
        Problems.Add(new NetworkProblem(kind, message, at?.Position, part, element));

    public string Hint(string name, IReadOnlyCollection<string> candidates) =>
        (_comparisonsLeft -= candidates.Count) >= 0 ? Spelling.Hint(name, candidates) : "";
}
