using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class BoundsCommand() : NetworkCommand(
    "bounds", "Lower and upper bounds on the reliability from the path and cut vectors.", "bridge.json", [WorkFlags.Demand, WorkFlags.Format, .. WorkFlags.Limits])
{
    public override void Run(Invocation run)
    {
        NetworkFile file = run.ReadFile();
        IEnumerable<(decimal Demand, LevelBounds Bounds)> levels = run.ByDemand(file, file.Network.PrepareBounds(run.Flows(file), run.Options).Evaluate(), level => level.Demand);
        static (string, object?)[] Fields(LevelBounds level, Func<Bound, double> value) =>
        [
            ("path", value(level.Lower.Path)), ("cut", value(level.Lower.Cut)), ("established", value(level.Lower.Established)), ("h", value(level.Lower.H)),
            ("upperEstablished", value(level.Upper.Established)), ("upperPath", value(level.Upper.Path)), ("upperCut", value(level.Upper.Cut)),
        ];

        IEnumerable<Row> rows = levels.Select(level => new Row([("demand", level.Demand), .. Fields(level.Bounds, bound => bound.Availability)]));
        run.Print(new Answer().With(
            "levels",
            rows.Zip(levels, (row, level) => new Row([.. row.Fields, ("complements", new Row(Fields(level.Bounds, bound => bound.Unavailability)))])),
            rows));
    }
}
