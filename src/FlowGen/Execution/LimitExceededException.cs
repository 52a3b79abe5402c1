namespace FlowGen;

/// <summary>
/// The work is past a stated limit. The message names the limit and, where there is one, a better method.
/// </summary>
/// <param name="limit">The sentence that names the limit.</param>
/// <param name="advice">What to do instead.</param>
public sealed class LimitExceededException(string limit, string advice = "") : Exception($"{limit} {advice}".TrimEnd())
{
    /// <summary>The part of the message that names the limit.</summary>
    public string Limit { get; } = limit;
}
