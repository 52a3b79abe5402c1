using System.Collections.Immutable;

namespace FlowGen;

/// <summary>The declarations don't make a valid network.</summary>
public sealed class InvalidNetworkException : Exception
{
    internal InvalidNetworkException(ImmutableArray<NetworkProblem> problems)
        : base(string.Join("\n", problems.Where(problem => problem.IsError).Take(20))) => Problems = problems;

    /// <summary>All errors and warnings. The message holds the first twenty errors.</summary>
    public ImmutableArray<NetworkProblem> Problems { get; }
}
