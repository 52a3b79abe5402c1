using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Running;
using FlowGen.Formats;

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
        Description = "By default dot for an output file that ends in .dot or .gv, and otherwise json.",
    };

    private enum Target
    {
        Json,
        Dot,
    }

    public override void Run(Invocation run)
    {
        Target target = run.Arguments.Choice<Target>(s_to) ?? TargetOf(run.Output.Path);
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        run.Output.Emit(() => target == Target.Dot ? file.ToDot() : file.ToJson());
    }

    private static Target TargetOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() is ".dot" or ".gv" ? Target.Dot : Target.Json;
}
