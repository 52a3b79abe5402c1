using System.Text.Json;
using FlowGen.Cli.Output;

namespace FlowGen.Cli.Tests;

internal sealed record Outcome(int Status, string Output, string Error)
{
    public JsonElement Json
    {
        get
        {
            Assert.True(Status == 0, Error);
            return JsonElement.Parse(Output);
        }
    }

    /// <summary>Asserts a failure with a message, and nothing else.</summary>
    public void Fails(int status, params string[] parts)
    {
        Assert.Equal((status, ""), (Status, Output));
        Assert.All(parts, part => Assert.Contains(part, Error, StringComparison.Ordinal));
        Assert.DoesNotContain("   at ", Error, StringComparison.Ordinal);
    }
}

/// <summary>Runs the command line in this process.</summary>
internal static class Tool
{
    public static Outcome Run(params string[] arguments) => Run(CancellationToken.None, arguments);

    public static Outcome Run(CancellationToken interrupt, params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        return new Outcome(
            App.Run(arguments, new Terminal(output, error, ShowsProgress: false, interrupt)),
            output.ToString(),
            error.ToString()
        );
    }

    /// <summary>Runs a command on a sample network.</summary>
    public static Outcome On(string command, string network, params string[] flags) =>
        Run([command, Repository.NetworkPath(network), .. flags]);

    /// <summary>Runs a command on a file with this content.</summary>
    public static Outcome OnText(string command, string content, params string[] flags)
    {
        using var folder = new TemporaryFolder();
        return Run([command, folder.Write("net", content), .. flags]);
    }
}
