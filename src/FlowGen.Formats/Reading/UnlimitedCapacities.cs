using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>
/// Gives each unlimited capacity a number that no flow can exceed, since a network's capacities are finite.
/// </summary>
internal sealed class UnlimitedCapacities
{
    // Where nothing limits the flow, no number is enough, so it is one that no demand is likely to reach.
    private const decimal Margin = 1_000_000;
    private const decimal Largest = 1e18m;

    private readonly RawNetwork _raw;
    private readonly decimal _enough;
    private readonly Dictionary<string, decimal> _entering = [];

    private UnlimitedCapacities(RawNetwork raw)
    {
        _raw = raw;

        // A cut without an unlimited component carries no more than this.
        decimal finite = raw.Components.Sum(component => Copies(component) * HighestFinite(component));
        _enough = Math.Ceiling(
            Math.Clamp(finite + raw.Demands.Sum(demand => Math.Clamp(demand.Amount, 0, Largest)), 1, Largest)
        );
        HashSet<string> reached = ReachedWithoutLimit();
        bool reachesSinks = raw.HasAllNodesAsSinks
            ? raw.LinkEnds.All(reached.Contains)
            : raw.NamedSinks.Any() && raw.NamedSinks.All(reached.Contains);
        if (reachesSinks || raw.Demands.Exists(demand => reached.Contains(demand.Node)))
        {
            _enough *= _enough < Margin ? Margin : 1;
        }

        if (reachesSinks)
        {
            raw.Warnings.Add(
                $"{raw.File}: Nothing limits the flow while all works. An unlimited capacity counts as "
                    + $"{raw.ShowAmount(_enough)}, so only answers for demands up to that hold."
            );
        }

        foreach (
            ComponentDeclaration component in raw.Components.Where(component => component.Kind != ComponentKind.Node)
        )
        {
            decimal top = Copies(component) * (IsUnlimited(component) ? _enough : HighestFinite(component));
            foreach (string node in ((string?[])[component.From, component.To, component.Node]).OfType<string>())
            {
                _entering[node] = Math.Min(_enough, _entering.GetValueOrDefault(node) + top);
            }
        }
    }

    public static bool IsUnlimited(ComponentDeclaration component) => component.Capacities is [.., Numbers.Unlimited];

    /// <summary>All declarations, with finite capacities.</summary>
    public static Declaration[] Replace(RawNetwork raw) =>
        raw.Components.Exists(IsUnlimited)
            ? [.. raw.Declarations.Select(new UnlimitedCapacities(raw).Replace)]
            : [.. raw.Declarations];

    // What is out of range is for validation to refuse.
    private static int Copies(ComponentDeclaration component) =>
        Math.Clamp(component.Count ?? 1, 1, Model.Validation.CountRules.CountLimit);

    private static decimal HighestFinite(ComponentDeclaration component) =>
        Math.Clamp(
            component.Capacities?.LastOrDefault(capacity => capacity != Numbers.Unlimited)
                ?? Math.Max(1, component.StateCount - 1),
            0,
            Largest
        );

    private Declaration Replace(Declaration declaration)
    {
        if (declaration is not ComponentDeclaration component || !IsUnlimited(component))
        {
            return declaration;
        }

        // A node passes no more than its links and supplies bring. Each state must have more than the one before.
        decimal enough = component.Kind == ComponentKind.Node ? _entering.GetValueOrDefault(component.Name) : _enough;
        decimal[] capacities = [.. component.Capacities!];
        for (int state = 0; state < capacities.Length; state++)
        {
            if (capacities[state] == Numbers.Unlimited)
            {
                capacities[state] = Math.Max(enough, state == 0 ? 1 : capacities[state - 1] + 1);
            }
        }

        return component with
        {
            Capacities = new(capacities),
        };
    }

    private HashSet<string> ReachedWithoutLimit()
    {
        ComponentDeclaration[] unlimited = [.. _raw.Components.Where(IsUnlimited)];
        ILookup<string, string> next = unlimited
            .Where(component => component.IsLink)
            .Select(link => (From: link.From!, To: link.To!))
            .Concat(
                unlimited
                    .Where(link => link.Kind == ComponentKind.Edge)
                    .Select(link => (From: link.To!, To: link.From!))
            )
            .ToLookup(step => step.From, step => step.To);
        HashSet<string> limited =
        [
            .. _raw
                .Components.Where(node => node.Kind == ComponentKind.Node && !IsUnlimited(node))
                .Select(node => node.Name),
        ];
        string? source = _raw.Source?.Node ?? (_raw.HasAllNodesAsSinks ? _raw.LinkEnds.FirstOrDefault() : null);
        Stack<string> open = new(unlimited.Select(supply => supply.Node).Append(source).OfType<string>());
        HashSet<string> reached = [];
        while (open.TryPop(out string? node))
        {
            if (!limited.Contains(node) && reached.Add(node))
            {
                foreach (string neighbour in next[node])
                {
                    open.Push(neighbour);
                }
            }
        }

        return reached;
    }
}
