namespace FlowGen.Cli.Running;

internal static class ExitStatus
{
    public const int Done = 0;

    /// <summary>Bad arguments, or a file or stream that cannot be read or written.</summary>
    public const int BadInput = 2;

    public const int OverLimit = 3;
    public const int Interrupted = 130;
}
