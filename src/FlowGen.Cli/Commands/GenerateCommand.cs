using System.CommandLine;

namespace FlowGen.Cli.Commands;

internal sealed class GenerateCommand()
    : NetworkCommand(
        "generate",
        "Print the network as an attributed C# class.",
        "bridge.json --class Demo.Bridge --output Bridge.cs",
        s_class,
        WorkFlags.Output
    )
{
    private static readonly Option<string> s_class = Flag.Value(
        "--class",
        "name",
        "The class's name, which may start with a namespace.",
        required: true
    );

    public override void Run(Invocation run) =>
        run.Emit(run.ReadFile().ToCSharp(run.Arguments.GetRequiredValue(s_class)));
}
