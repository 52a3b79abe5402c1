namespace FlowGen.Cli.Tests;

/// <summary>Runs the tool as a process of its own, from a shell that gives it faulty streams.</summary>
public sealed class StreamTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [LinuxTheory]
    [InlineData("flowgen reliability $small 2>/dev/full")]
    [InlineData("flowgen reliability $small 2</dev/null")]
    [InlineData("flowgen reliability missing.json 2>/dev/full")]
    [InlineData("flowgen --help >/dev/full 2>/dev/full")]
    public void Messages_that_cannot_be_written_give_status_2(string script) =>
        Assert.Equal(new ProcessResult(2, "", ""), Run(script));

    [LinuxTheory]
    [InlineData("flowgen reliability $small 1</dev/null")]
    [InlineData("flowgen reliability $small --method monte-carlo --runs 10 >/dev/full")]
    [InlineData("flowgen paths $large --format csv >/dev/full")]
    [InlineData("flowgen --help 1</dev/null")]
    public void Output_that_cannot_be_written_gives_status_2_and_the_cause(string script)
    {
        ProcessResult result = Run(script);

        Assert.Equal(2, result.Status);
        Assert.Matches(@"(^|\n)error: Standard output cannot be written\. \w[^\n]*\n$", result.Error);
    }

    [LinuxTheory]
    [InlineData("csv", "size,path")]
    [InlineData("json", "{\"count\":")]
    public void A_closed_pipe_ends_the_run_quietly(string format, string start)
    {
        ProcessResult result = Run($"flowgen paths $large --format {format} | head -c {start.Length}");

        Assert.Equal((0, start), (result.Status, result.Output));
        Assert.Matches("^Read [^\n]*\n$", result.Error);
    }

    // Its 8,512 paths take 4 GB to print, which would pass the limit on processor time.
    [LinuxTheory]
    [InlineData("csv")]
    [InlineData("table")]
    public void A_closed_pipe_ends_the_printing(string format)
    {
        string padding = new('x', 30_000);
        Network grid = Repository.Load("grid-5");
        _folder.Write(
            "names.csv",
            "name,from,to\n"
                + string.Concat(grid.Components.Select(link => $"{link.Name}{padding},{link.From},{link.To}\n"))
        );

        string flags = $"--source {grid.Source} --sink {grid.Sink} --format {format}";

        ProcessResult result = Run($"ulimit -t 4; flowgen paths names.csv {flags} | head -c 1");

        Assert.True(result.Status == 0, result.Error);
    }

    [LinuxTheory]
    [InlineData("exec 3> >(true); wait $!; flowgen paths $small --count 2>&3")]
    public void The_answer_does_not_need_a_reader_for_the_messages(string script) =>
        Assert.Equal(new ProcessResult(0, "count: 4\n", ""), Run(script));

    [LinuxTheory]
    [InlineData("mkfifo stuck; exec 3<>stuck; flowgen paths stuck --time-limit 2")]
    [InlineData("mkfifo stuck; exec 3<>stuck; flowgen paths $large --time-limit 2 >stuck")]
    public void The_time_limit_ends_the_wait_for_a_pipe(string script)
    {
        ProcessResult result = Run(script);

        Assert.Equal(3, result.Status);
        Assert.EndsWith("error: The time limit of 2 s is up.\n", result.Error, StringComparison.Ordinal);
    }

    private ProcessResult Run(string script) =>
        Shell.Run(
            "bash",
            ["-c", $"set -o pipefail; flowgen() {{ dotnet \"$tool\" \"$@\"; }}; IFS=; {script}"],
            _folder.Root,
            ("tool", typeof(App).Assembly.Location),
            ("small", Repository.NetworkPath("bai-bridge")),
            ("large", Repository.NetworkPath("grid-5"))
        );
}

/// <summary>A test that needs /dev/full and bash.</summary>
internal sealed class LinuxTheoryAttribute : TheoryAttribute
{
    public LinuxTheoryAttribute() => Skip = OperatingSystem.IsLinux() ? null : "It needs Linux.";
}
