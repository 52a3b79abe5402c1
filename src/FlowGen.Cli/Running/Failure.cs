using FlowGen.Cli.Flags;
using FlowGen.Cli.Output;
using FlowGen.Formats;
using FlowGen.Model;

namespace FlowGen.Cli.Running;

/// <summary>Why a run ended without its answer: the exit status, and the words for the user.</summary>
internal sealed record Failure(int Status, string Cause)
{
    /// <summary>Null for an exception that can only be a defect, which should show its stack.</summary>
    public static Failure? Of(Exception exception) =>
        exception switch
        {
            UsageException or NetworkFileException or InvalidNetworkException or ArgumentException => new(
                ExitStatus.BadInput,
                Describe(exception)
            ),
            IOException or UnauthorizedAccessException => new(ExitStatus.BadInput, Describe(exception)),
            LimitExceededException => new(ExitStatus.OverLimit, Describe(exception)),
            OutOfMemoryException => new(
                ExitStatus.OverLimit,
                "The machine ran out of memory. Set a lower --memory-limit."
            ),
            OperationCanceledException => new(ExitStatus.Interrupted, "Interrupted."),
            _ => null,
        };

    /// <summary>Says the cause, and returns the exit status.</summary>
    public int Report(Terminal terminal)
    {
        try
        {
            terminal.Say("error: " + Cause);
            return Status;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The status is the only way left to say that the messages were lost.
            return ExitStatus.BadInput;
        }
    }

    private static string Describe(Exception exception)
    {
        if (Message.Of(exception) is Message message)
        {
            return FlagNames.Translate(message);
        }

        // .NET appends the name of a parameter, which means nothing on the command line.
        string text = exception.Message;
        string suffix = exception is ArgumentException { ParamName: string name } ? $" (Parameter '{name}')" : "";
        int start = text.LastIndexOf(suffix, StringComparison.Ordinal);
        return start < 0 ? text : text.Remove(start, suffix.Length);
    }
}
