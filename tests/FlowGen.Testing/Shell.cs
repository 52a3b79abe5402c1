using System.Diagnostics;

namespace FlowGen.Testing;

public sealed record ProcessResult(int Status, string Output, string Error)
{
    /// <summary>The output, after asserting that the program succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(Status == 0, Output + Error);
        return Output;
    }
}

public static class Shell
{
    public static ProcessResult Run(
        string program,
        IEnumerable<string> arguments,
        string folder,
        params (string Name, string Value)[] environment
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // An MSBuild node that outlived the command would hold its pipes open. The compiler's server does not.
        foreach (
            (string name, string value) in environment.Concat([
                ("MSBUILDDISABLENODEREUSE", "1"),
                ("DOTNET_CLI_USE_MSBUILD_SERVER", "0"),
                ("DOTNET_TieredPGO", "0"),
            ])
        )
        {
            start.Environment[name] = value;
        }

        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
        }

        process.WaitForExit();
        return new ProcessResult(process.ExitCode, output.Result, error.Result);
    }
}
