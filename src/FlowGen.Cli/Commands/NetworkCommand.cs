using System.CommandLine;

namespace FlowGen.Cli.Commands;

/// <summary>A command that reads a network file.</summary>
internal abstract class NetworkCommand : Command
{
    protected NetworkCommand(string name, string description, string example, params Option[] options)
        : base(name, description)
    {
        Example = example;
        Add(FileFlags.File);
        foreach (Option option in options.Concat(FileFlags.All))
        {
            Add(option);
        }
    }

    /// <summary>The arguments of a typical call, for the help.</summary>
    public string Example { get; }

    public abstract void Run(Invocation run);
}
