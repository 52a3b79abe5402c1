using System.CommandLine;

namespace FlowGen.Cli.Flags;

/// <summary>The flags that name a series of hourly loads.</summary>
internal static class LoadFlags
{
    public static readonly Option<string> Load = Flag.Value(
        "--load",
        "file",
        "A table with one load an hour: CSV, TSV or xlsx, and book.xlsx#Sheet for one of its sheets."
    );

    public static readonly Option<string> Column = Flag.Value(
        "--load-column",
        "name",
        "The column that holds the load, if there are several."
    );

    public static Option[] All => [Load, Column];
}
