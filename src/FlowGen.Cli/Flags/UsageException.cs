namespace FlowGen.Cli.Flags;

/// <summary>The arguments are wrong. The message names the flag and the cause.</summary>
internal sealed class UsageException(string message) : Exception(message);
