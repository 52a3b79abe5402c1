using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Cli.Running;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class CutsCommand()
    : NetworkCommand(
        "cuts",
        "List the minimal cuts, smallest first.",
        "bridge.json --max-order 2",
        [WorkFlags.Count, s_maxOrder, WorkFlags.Format, .. WorkFlags.Limits]
    )
{
    private static readonly Option<string> s_maxOrder = Flag.Value(
        "--max-order",
        "k",
        "Only the cuts of at most this many components."
    );

    public override void Run(Invocation run)
    {
        int? maxOrder = run.Arguments.PositiveWhole<int>(s_maxOrder);
        NetworkFile file = run.Input.Read(needsProbabilities: false);
        Network network = file.Network;
        Answer answer = run.Arguments.GetValue(WorkFlags.Count)
            ? new Answer(("count", network.StreamMinimalCuts(maxOrder, run.OptionsNow()).Count()))
            : SetAnswers.List("cut", network.MinimalCuts(maxOrder, run.OptionsNow()), new Wording(file));
        run.Output.Print(answer);
    }
}
