using FlowGen.Cli.Output;

namespace FlowGen.Cli.Running;

/// <summary>Sends a command's answer where it should go, within the deadline.</summary>
internal sealed class Printer(OutputFormat format, string? path, Terminal terminal, Deadline deadline)
{
    /// <summary>The file that <c>--output</c> names; null for standard output.</summary>
    public string? Path => path;

    public void Print(Answer answer)
    {
        terminal.ClearProgress();
        if (terminal.Interrupt.IsCancellationRequested)
        {
            terminal.Note("Interrupted. This is the answer so far.");
        }

        if (answer.OutlastsDeadline)
        {
            AnswerWriter.Write(answer, format, terminal.Output);
        }
        else
        {
            WriteInTime(output => AnswerWriter.Write(answer, format, output));
        }
    }

    /// <summary>Makes a text, and writes it to the output file, or else to standard output.</summary>
    public void Emit(Func<string> compose)
    {
        string text = deadline.Run(_ => compose());
        terminal.Interrupt.ThrowIfCancellationRequested();
        if (path is null)
        {
            WriteInTime(output => output.Write(text));
        }
        else
        {
            AtomicFile.Write(path, text);
        }
    }

    private void WriteInTime(Action<TextWriter> write) =>
        deadline.Run(stop =>
        {
            var output = new StoppableWriter(terminal.Output, stop);
            write(output);
            output.Flush();
            return output;
        });
}
