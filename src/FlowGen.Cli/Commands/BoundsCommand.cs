using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class BoundsCommand()
    : NetworkCommand(
        "bounds",
        "Lower and upper bounds on the reliability from the path and cut vectors.",
        "bridge.json",
        [WorkFlags.Demand, WorkFlags.Complements, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    public override void Run(Invocation run)
    {
        NetworkFile file = run.Input.Read();
        AvailabilityBounds bounds = file.Network.PrepareBounds(run.Demands.Flows(file), run.OptionsNow());
        AtDemand<LevelBounds>[] levels = run.Demands.Pair(file, bounds.Evaluate(), level => level.Demand);
        var words = new Wording(file);
        IEnumerable<BoundRow> rows = levels.Select(level => ToRow(words, level));
        run.Output.Print(BoundRow.AddAll(new Answer(), rows, run.Arguments.GetValue(WorkFlags.Complements)));
    }

    private static BoundRow ToRow(Wording words, AtDemand<LevelBounds> level)
    {
        BoundSet lower = level.Result.Lower;
        BoundSet upper = level.Result.Upper;
        return new BoundRow(
            [("demand", words.Amount(level.Demand))],
            [
                ("path", lower.Path),
                ("cut", lower.Cut),
                ("established", lower.Established),
                ("h", lower.H),
                ("upperEstablished", upper.Established),
                ("upperPath", upper.Path),
                ("upperCut", upper.Cut),
            ]
        );
    }
}
