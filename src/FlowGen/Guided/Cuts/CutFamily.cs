using FlowGen.Diagrams;

namespace FlowGen.Guided;

/// <summary>A way for a cut to go on through a step.</summary>
/// <param name="To">Its front afterwards.</param>
/// <param name="Crosses">Whether the step's variable adds to its capacity.</param>
/// <param name="Fixed">What is added whatever the variable's value.</param>
internal readonly record struct CutMove(int To, bool Crosses, long Fixed = 0);

/// <summary>
/// The cuts of one piece, as paths through layers. A cut's front is all that its future depends on: in a graph the side
/// of each frontier vertex, and in a cut system its lane.
/// </summary>
internal abstract class CutFamily(Variable[] variables)
{
    /// <summary>The front of the cuts that have all their variables.</summary>
    public const int Finished = 0;

    /// <summary>The front of the cuts that have not begun, those of later pieces among them.</summary>
    public const int Waiting = 1;

    protected const int FirstOwnFront = 2;

    public Variable[] Variables => variables;

    /// <summary>A number above every front in the layer after a step.</summary>
    public abstract int FrontLimit(int step);

    /// <summary>Whether a step gives a front that has begun more than one move.</summary>
    public virtual bool Branches(int step) => false;

    public void AddMoves(int step, int front, List<CutMove> moves)
    {
        if (front is Finished or Waiting)
        {
            moves.Add(new CutMove(front, Crosses: false));
        }

        if (front != Finished)
        {
            AddOwnMoves(step, front, moves);
        }
    }

    protected abstract void AddOwnMoves(int step, int front, List<CutMove> moves);
}

/// <summary>A folded piece has one cut: its variable.</summary>
internal sealed class SingleCut(Variable variable) : CutFamily([variable])
{
    public override int FrontLimit(int step) => FirstOwnFront;

    protected override void AddOwnMoves(int step, int front, List<CutMove> moves) =>
        moves.Add(new CutMove(Finished, Crosses: true));
}

/// <summary>The cuts that a cut system lists.</summary>
internal sealed class ListedCuts(CutLanes lanes) : CutFamily([.. lanes.Steps.Select(step => step.Variable)])
{
    private readonly ILookup<int, Transfer>[] _transfersFrom =
    [
        .. lanes.Steps.Select(step => step.Transfers.ToLookup(transfer => FrontOf(transfer.From))),
    ];

    public override int FrontLimit(int step) => FirstOwnFront + lanes.Steps[step].Room.Length;

    protected override void AddOwnMoves(int step, int front, List<CutMove> moves) =>
        moves.AddRange(
            _transfersFrom[step][front].Select(transfer => new CutMove(FrontOf(transfer.To), transfer.Adds))
        );

    private static int FrontOf(int lane) =>
        lane switch
        {
            CutLanes.Finished => Finished,
            CutLanes.Unopened => Waiting,
            _ => FirstOwnFront + lane,
        };
}

/// <summary>The cuts of a graph: every way to put its vertices on the two sides.</summary>
internal sealed class GraphCuts(Frontier frontier) : CutFamily(frontier.Variables)
{
    public override int FrontLimit(int step) => FirstOwnFront + (1 << frontier.Steps[step].Width);

    public override bool Branches(int step) => frontier.Steps[step].WorkWidth > frontier.Steps[step].EarlierWidth;

    protected override void AddOwnMoves(int step, int front, List<CutMove> moves)
    {
        if (front == Waiting && step > 0)
        {
            return;
        }

        FrontierStep link = frontier.Steps[step];
        bool isLast = step == frontier.Steps.Length - 1;
        int earlier = front == Waiting ? 0 : front - FirstOwnFront;
        for (int sides = 0; sides < 1 << (link.WorkWidth - link.EarlierWidth); sides++)
        {
            int subset = earlier | (sides << link.EarlierWidth);
            int after = link.After(subset);
            if (after != FrontierStep.NoCut && !IsNeedless(link, step, subset))
            {
                moves.Add(new CutMove(isLast ? Finished : FirstOwnFront + after, link.Crosses(subset)));
            }
        }
    }

    private bool IsNeedless(FrontierStep link, int step, int subset)
    {
        bool startsWithoutItsDebt = step == 0 && frontier.Goal == Goal.EverySink && (subset & Frontier.OwesASink) == 0;

        // With a vertex's entry on the sink side, its exit would be better off there too.
        (int entry, int exit) = link.Arcs[0];
        bool turnsBack = link.IsLimit && ((subset >> entry) & 1) < ((subset >> exit) & 1);
        return startsWithoutItsDebt || turnsBack;
    }
}
