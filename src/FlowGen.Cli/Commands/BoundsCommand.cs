using FlowGen.Cli.Output;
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
        NetworkFile file = run.ReadFile();
        IEnumerable<(decimal Demand, LevelBounds Bounds)> levels = run.ByDemand(
            file,
            file.Network.PrepareBounds(run.Flows(file), run.Options).Evaluate(),
            level => level.Demand
        );
        static (string, Bound?)[] Name(LevelBounds level) =>
            [
                ("path", level.Lower.Path),
                ("cut", level.Lower.Cut),
                ("established", level.Lower.Established),
                ("h", level.Lower.H),
                ("upperEstablished", level.Upper.Established),
                ("upperPath", level.Upper.Path),
                ("upperCut", level.Upper.Cut),
            ];

        run.Print(
            BoundRows.AddTo(
                new Answer(),
                run.Arguments.GetValue(WorkFlags.Complements),
                levels.Select(level => new BoundRows.Level([("demand", level.Demand)], Name(level.Bounds)))
            )
        );
    }
}
