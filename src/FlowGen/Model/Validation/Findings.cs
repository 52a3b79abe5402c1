namespace FlowGen.Model.Validation;

/// <summary>Collects the problems that the rules find.</summary>
internal sealed class Findings(Draft draft, CancellationToken cancellationToken)
{
    private readonly HashSet<(ProblemKind, int Position)> _reportedOnce = [];
    private readonly HashSet<int> _misnamedSubnetworks = [];

    // Each hint reads every name, so a large broken file would take quadratic time without a limit.
    private long _comparisonsLeft = 2_000_000;

    public List<NetworkProblem> Problems { get; } = [];

    public CancellationToken CancellationToken => cancellationToken;

    public void ThrowIfCancelled() => cancellationToken.ThrowIfCancellationRequested();

    public void Add(
        ProblemKind kind,
        Declaration? at,
        DeclarationPart part,
        string message,
        int? element = null,
        string[]? suggestions = null
    )
    {
        ThrowIfCancelled();
        SubnetworkDeclaration? owner = at is null ? null : draft.SubnetworkOf(at);

        // What is wrong inside a subnetwork is reported where it is declared, and a wrong name only once.
        bool isExplained =
            owner is not null && (owner.Body.Fault is not null || _misnamedSubnetworks.Contains(owner.Position));
        if (isExplained)
        {
            return;
        }

        if (at is SubnetworkDeclaration && part == DeclarationPart.Name)
        {
            _misnamedSubnetworks.Add(at.Position);
        }

        // The copies of a count share their faults, so the first speaks for all. So does a subnetwork's first.
        bool isOneOfMany = owner is not null || at is ComponentDeclaration { CopyOf: not null };
        if (isOneOfMany && !_reportedOnce.Add((kind, at!.Position)))
        {
            return;
        }

        Problems.Add(
            owner is null
                ? new NetworkProblem(kind, message + Spelling.Hint(suggestions ?? []), at?.Position, part, element)
                {
                    Suggestions = suggestions ?? [],
                }
                : new NetworkProblem(kind, message, owner.Position, DeclarationPart.Name, element: null)
        );
    }

    public void AddUnknownComponent(string name, Declaration at, DeclarationPart part, int? element = null)
    {
        string message = $"There is no component {Text.Quote(name)}.";
        IReadOnlyCollection<string> known = at is RiskDeclaration ? draft.MemberNames : draft.Names;
        Add(ProblemKind.UnknownComponent, at, part, message, element, Suggest(name, known));
    }

    /// <summary>The candidates that a name may be a misspelling of.</summary>
    public string[] Suggest(string name, IReadOnlyCollection<string> candidates)
    {
        _comparisonsLeft -= candidates.Count;
        return _comparisonsLeft >= 0 ? Spelling.Nearest(name, candidates) : [];
    }
}
