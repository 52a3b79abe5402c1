namespace FlowGen.Formats;

/// <summary>A file cannot be read as a network. Each line of the message gives a place and a cause.</summary>
public sealed class NetworkFileException : Exception
{
    private const int MostShown = 20;

    internal NetworkFileException(string place, string cause)
        : base($"{place}: {cause}") { }

    internal NetworkFileException(IReadOnlyList<string> problems)
        : base(
            string.Join("\n", problems.Take(MostShown))
                + (problems.Count > MostShown ? Invariant($"\n… and {problems.Count - MostShown:N0} more.") : "")
        ) { }
}
