using FlowGen.Execution;

namespace FlowGen.Brackets;

/// <summary>
/// Bounds at one demand from a race of three searches, each of which wins on some kind of network. In a round the one
/// with the narrowest bounds gets all of the round's work, and the others a small share.
/// </summary>
internal sealed class Bracket
{
    private const double ShareWhenBehind = 1.0 / 8;
    private const double ShareWhenFarBehind = 1.0 / 64;

    // Bounds this many times as wide as the leader's are far behind.
    private const double FarBehind = 100;

    // The others wait while the guided sweep expects to finish with this many times a round's work.
    private const double NearlyThere = 64;

    // The guided sweep's first bounds are wide but narrow fast, so rounds up to this work are not held against it.
    private const double GuidedHeadStart = 3e7;

    private readonly Decomposition _decomposition;
    private readonly GuidedBounds _guided;
    private readonly TruncatedSweep _truncated;

    /// <summary>Starts with nothing known but what is certain.</summary>
    /// <param name="network">The network.</param>
    /// <param name="folded">The same as a <see cref="FoldedNetwork"/>.</param>
    /// <param name="demand">The demand.</param>
    /// <param name="treeBytes">The memory for the decomposition's boxes.</param>
    public Bracket(Network network, Network folded, long demand, long treeBytes)
    {
        Demand = demand;
        _decomposition = new Decomposition(folded, demand, treeBytes);
        _guided = new GuidedBounds(network, demand);
        _truncated = new TruncatedSweep(network, demand);
        Split = demand switch
        {
            <= 0 => Split.Works,
            _ when demand > network.MaxFlow() => Split.Fails,
            _ => Split.Unknown,
        };
    }

    public long Demand { get; }

    public Split Split { get; private set; }

    public BoxTree Tree => _decomposition.Tree;

    /// <summary>A guess at the work that reaching a width would take; infinite if there is no telling.</summary>
    public double WorkToReach(double relativeWidth) =>
        Split.IsWithin(relativeWidth) ? 0 : _guided.WorkToReach(relativeWidth);

    public void RunRound(double work, double relativeWidth, Budget budget)
    {
        _decomposition.MayGoDepthFirst = _guided.IsSpent && _truncated.IsSpent;
        foreach (BoundSearch search in (BoundSearch[])[_decomposition, _guided, _truncated])
        {
            double share = ShareOf(search, work, relativeWidth);
            if (share > 0 && !budget.MustStop && !Split.IsWithin(relativeWidth))
            {
                search.Run(share * work, relativeWidth, budget);
                Split = Split.Intersect(search.Split);
            }
        }
    }

    private double ShareOf(BoundSearch search, double work, double relativeWidth)
    {
        bool isGuidedNearlyThere = _guided.WorkToReach(relativeWidth) <= NearlyThere * work;
        if (search.IsSpent || work < search.FirstWork || (isGuidedNearlyThere && search != _guided))
        {
            return 0;
        }

        BoundSearch[] running =
        [
            .. new BoundSearch[] { _decomposition, _guided, _truncated }.Where(other => !other.IsSpent),
        ];
        double narrowest = running.Min(other => other.Split.Undecided);
        bool isPromising = search == _guided && (work <= GuidedHeadStart || isGuidedNearlyThere);
        if (!search.HasRun || search.Split.Undecided <= narrowest || isPromising)
        {
            return 1;
        }

        return search.Split.Undecided > FarBehind * narrowest ? ShareWhenFarBehind : ShareWhenBehind;
    }
}
