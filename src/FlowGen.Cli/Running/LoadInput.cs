using FlowGen.Cli.Flags;
using FlowGen.Formats;

namespace FlowGen.Cli.Running;

/// <summary>Reads the load series that the command line names, and says how.</summary>
internal static class LoadInput
{
    private const decimal MostSteps = 1e18m;

    /// <summary>The loads in the file's units, and the series' own unit; null without <c>--load</c>.</summary>
    public static decimal[]? ReadLoads(this Invocation run, NetworkFile file, out string? unitName)
    {
        unitName = null;
        string? column = run.Arguments.GetValue(LoadFlags.Column);
        if (run.Arguments.GetValue(LoadFlags.Load) is not string path)
        {
            return column is null ? null : throw new UsageException("Give --load-column together with --load.");
        }

        // The sheet that is named is the network's.
        ReadOptions options = FileFlags.Read(run.Arguments) with { Sheet = null };
        LoadSeries series = run.Deadline.Run(stop =>
            LoadSeries.Read(path, column, options with { CancellationToken = stop })
        );
        run.Terminal.Interrupt.ThrowIfCancellationRequested();
        run.Terminal.Say(FlagNames.Translate(series.SummaryMessage));
        foreach (string warning in series.WarningMessages.Select(FlagNames.Translate))
        {
            run.Terminal.Warn(warning);
        }

        unitName = series.UnitName;
        return [.. series.ValuesIn(file.UnitName)];
    }

    /// <summary>Loads in the file's units, as its network takes them.</summary>
    public static decimal[] InSteps(NetworkFile file, decimal[] loads) =>
        loads.Max() <= MostSteps * file.Unit
            ? Array.ConvertAll(loads, load => load / file.Unit)
            : throw new UsageException(
                Invariant($"The load {loads.Max()} is over the limit of 10^18 steps of {file.Unit}.")
            );
}
