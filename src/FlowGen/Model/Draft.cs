namespace FlowGen.Model;

/// <summary>The builder's declarations, sorted by kind.</summary>
internal sealed class Draft
{
    public Draft(IReadOnlyList<Declaration> declarations)
    {
        Source = declarations.OfType<TerminalDeclaration>().LastOrDefault(terminal => terminal.IsSource);
        Sink = declarations.OfType<TerminalDeclaration>().LastOrDefault(terminal => !terminal.IsSource);
        Components =
        [
            .. declarations
                .OfType<ComponentDeclaration>()
                .OrderBy(component => component.IsLink ? ComponentKind.Arc : component.Kind),
        ];
        Demands = [.. declarations.OfType<DemandDeclaration>()];
        Cuts = [.. declarations.OfType<CutDeclaration>()];
        Processes = [.. declarations.OfType<ProcessDeclaration>()];
        for (int i = Components.Length - 1; i >= 0; i--)
        {
            IndexOf[Components[i].Name] = i;
        }
    }

    public TerminalDeclaration? Source { get; }

    public TerminalDeclaration? Sink { get; }

    /// <summary>Links, nodes and supplies, in that order, each kind as declared.</summary>
    public ComponentDeclaration[] Components { get; }

    public DemandDeclaration[] Demands { get; }

    public CutDeclaration[] Cuts { get; }

    public ProcessDeclaration[] Processes { get; }

    public Dictionary<string, int> IndexOf { get; } = new(StringComparer.Ordinal);

    public Topology Topology => field ??= new Topology(this);
}
