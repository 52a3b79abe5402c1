using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Running;
using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli.Commands;

internal sealed class ConvertCommand()
    : NetworkCommand(
        "convert",
        "Write the network as FlowGen JSON, or as DOT for drawing.",
        "links.csv --source A --sink D --output network.json",
        [s_to, WorkFlags.Output, .. ProcessFlags.All]
    )
{
    private static readonly Option<string> s_to = new("--format", "--to")
    {
        HelpName = "json|dot",
        Description = "By default json, or dot for an output file that ends in .dot or .gv.",
    };

    private enum Target
    {
        Json,
        Dot,
    }

    public override void Run(Invocation run)
    {
        Target? chosen = run.Arguments.Choice<Target>(s_to);
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        Target target = chosen ?? TargetOf(run.Output.Path);
        run.Output.Emit(() => target == Target.Dot ? file.ToDot() : file.ToJson());
    }

    private static Target TargetOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            null or "" or ".json" => Target.Json,
            ".dot" or ".gv" => Target.Dot,
            string other => throw new UsageException(
                $"convert writes .json, .dot and .gv, not {Text.Quote(other)}. "
                    + $"To write one of those under this name, give --to."
            ),
        };
}
