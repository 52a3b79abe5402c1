using System.CommandLine;
using FlowGen.Cli.Output;
using FlowGen.Formats;

namespace FlowGen.Cli.Commands;

internal sealed class ReliabilityCommand() : NetworkCommand(
    "reliability",
    "How likely it is that the network carries each demand.",
    "bridge.json --demand 3",
    [WorkFlags.Demand, s_method, s_ordering, WorkFlags.Format, .. WorkFlags.Sampling, .. WorkFlags.Limits])
{
    private static readonly Option<string> s_method = Flag.Value("--method", "name", $"One of {Flag.Choices<Method>()}. By default auto.");
    private static readonly Option<string> s_ordering = Flag.Value("--ordering", "name", "For rsdp: o1 (the default) to o4, or none. For rsdp-cuts: o5 (the default) or none.");

    public override void Run(Invocation run)
    {
        Method method = run.Arguments.Choice<Method>(s_method) ?? Method.Auto;
        NetworkFile file = run.ReadFile();
        ReliabilityResult result = file.Network.Solve(method, run.Flows(file), run.Arguments.Choice<VectorOrdering>(s_ordering), run.Options);
        if (result.Note is not null)
        {
            run.Terminal.Say("note: " + result.Note);
        }

        run.Print(new Answer(("method", Flag.Spell(result.Method)), ("exact", result.IsExact)).With(
            "levels",
            run.ByDemand(file, result.Levels, level => level.Demand).Select(row => new Row(
                ("demand", row.Demand),
                ("reliability", row.Result.Reliability),
                ("unreliability", row.Result.Unreliability),
                ("standardError", row.Result.StandardError),
                ("unreliabilityInterval", row.Result.UnreliabilityInterval),
                ("unreliabilityBounds", row.Result.UnreliabilityBounds),
                ("runs", row.Result.Runs),
                ("terms", row.Result.Terms)))));
    }
}
