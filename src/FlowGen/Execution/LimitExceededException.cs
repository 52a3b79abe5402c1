namespace FlowGen;

/// <summary>The work is past a stated limit. The message names the limit and, where there is one, a better method.</summary>
/// <param name="message">The limit, and what to do instead.</param>
public sealed class LimitExceededException(string message) : Exception(message);
