namespace FlowGen.Model.Validation;

/// <summary>Collects the problems that the rules find.</summary>
internal sealed class Findings(CancellationToken cancellationToken)
{
    private readonly HashSet<(ProblemKind, int Position)> _reportedOfCopies = [];

    // Each hint reads every name, so a large broken file would take quadratic time without a limit.
    private long _comparisonsLeft = 2_000_000;

    public List<NetworkProblem> Problems { get; } = [];

    public CancellationToken CancellationToken => cancellationToken;

    public void ThrowIfCancelled() => cancellationToken.ThrowIfCancellationRequested();

    public void Add(ProblemKind kind, Declaration? at, DeclarationPart part, string message, int? element = null)
    {
        ThrowIfCancelled();

        // The copies of a count share their faults, so the first speaks for all.
        if (at is ComponentDeclaration { CopyOf: not null } && !_reportedOfCopies.Add((kind, at.Position)))
        {
            return;
        }

        Problems.Add(new NetworkProblem(kind, message, at?.Position, part, element));
    }

    public void AddUnknownComponent(string name, Draft draft, Declaration at, DeclarationPart part, int? element = null)
    {
        string message = $"There is no component {Text.Quote(name)}.{Hint(name, draft.Names)}";
        Add(ProblemKind.UnknownComponent, at, part, message, element);
    }

    public string Hint(string name, IReadOnlyCollection<string> candidates)
    {
        _comparisonsLeft -= candidates.Count;
        return _comparisonsLeft >= 0 ? Spelling.Hint(name, candidates) : "";
    }
}
