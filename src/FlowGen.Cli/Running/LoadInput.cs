using FlowGen.Cli.Flags;
using FlowGen.Formats;

namespace FlowGen.Cli.Running;

/// <summary>Reads the load series that the command line names, and says how.</summary>
internal static class LoadInput
{
    /// <summary>Null without <c>--load</c>.</summary>
    public static LoadSeries? ReadLoads(this Invocation run)
    {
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

        return series;
    }
}
