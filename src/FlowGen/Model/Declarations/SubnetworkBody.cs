namespace FlowGen.Model;

/// <summary>What a subnetwork brings along. Its own subnetworks are already expanded.</summary>
/// <param name="Source">Its source; null if it has none.</param>
/// <param name="Sink">Its one sink; null if it has none or several.</param>
/// <param name="Declarations">Its components, risks and processes. Each process names its component.</param>
/// <param name="Fault">Why it cannot be used; null if it can.</param>
internal sealed record SubnetworkBody(
    string? Source,
    string? Sink,
    EquatableArray<Declaration> Declarations,
    SubnetworkFault? Fault
)
{
    public IEnumerable<ComponentDeclaration> Components => Declarations.OfType<ComponentDeclaration>();

    public static SubnetworkBody Unusable(SubnetworkFault fault) => new(null, null, new([]), fault);

    /// <param name="draft">The network. If it is invalid, the caller must set the fault.</param>
    /// <param name="subject">What a message calls it.</param>
    public static SubnetworkBody Of(Draft draft, string subject)
    {
        string? sink = draft.Sinks is { Nodes.Count: 1 } ? draft.Sinks.Nodes[0] : draft.Sink?.Node;
        IEnumerable<Declaration> contents = draft
            .Restate()
            .Where(declaration => declaration is ComponentDeclaration or RiskDeclaration or ProcessDeclaration)
            .Select(declaration => declaration is RiskDeclaration risk ? WithoutPrefixes(risk, draft) : declaration);

        SubnetworkFault? fault = FindOtherForm(draft, sink) is string form
            ? new(ProblemKind.InvalidSubnetwork, $"{subject} {form}, but a subnetwork has a source and one sink")
            : null;
        return new SubnetworkBody(draft.Source?.Node, sink, new(contents), fault);
    }

    private static string? FindOtherForm(Draft draft, string? sink) =>
        draft switch
        {
            { Cuts.Length: > 0 } => "is a cut system",
            { Demands.Length: > 0 } => "has demands",
            { AllNodes: not null } => "has all nodes as sinks",
            { Source: null } => "has supplies",
            _ when sink is null => "has several sinks",
            _ => null,
        };

    // In the outer network a prefix might cover more than it does here.
    private static RiskDeclaration WithoutPrefixes(RiskDeclaration risk, Draft draft)
    {
        IEnumerable<string> Spell(string member) =>
            draft.Find(member).Length > 0
                ? [member]
                : draft.FindMembers(member).Select(index => draft.Components[index].Name);

        return risk with
        {
            Members = new(risk.Members.SelectMany(Spell)),
        };
    }
}

/// <summary>Why a network cannot be a subnetwork.</summary>
/// <param name="Kind">The problem that this is for its user.</param>
/// <param name="Reason">The cause, as a clause.</param>
/// <param name="IsReportedElsewhere">Whether it is an error of a type that reports it itself.</param>
internal sealed record SubnetworkFault(ProblemKind Kind, string Reason, bool IsReportedElsewhere = false);
