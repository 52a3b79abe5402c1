using System.CommandLine;
using FlowGen.Cli.Flags;
using FlowGen.Cli.Running;

namespace FlowGen.Cli.Commands;

/// <summary>A command of the tool.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, string example, IEnumerable<Option> options)
        : base(name, description)
    {
        Example = example;
        foreach (Option option in options)
        {
            Add(option);
        }
    }

    /// <summary>The arguments of a typical call, for the help.</summary>
    public string Example { get; }

    public abstract void Run(Invocation run);
}

/// <summary>A command that reads a network file.</summary>
internal abstract class NetworkCommand : ToolCommand
{
    protected NetworkCommand(string name, string description, string example, params Option[] options)
        : base(name, description, example, options.Concat(FileFlags.All)) => Add(FileFlags.File);
}
