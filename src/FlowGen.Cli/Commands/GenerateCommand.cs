using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Running;
using FlowGen.Formats;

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

    public override void Run(Invocation run)
    {
        string className = run.Arguments.GetRequiredValue(s_class);
        NetworkFile file = run.Input.Read();
        run.Output.Emit(() => file.ToCSharp(className));
    }
}
