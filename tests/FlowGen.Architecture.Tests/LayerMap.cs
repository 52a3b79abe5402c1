using System.Text.RegularExpressions;

namespace FlowGen.Architecture.Tests;

/// <summary>A project's parts in layers. A part may use only itself and the layers before its own.</summary>
internal sealed class LayerMap(IEnumerable<IEnumerable<string>> layers)
{
    private readonly Dictionary<string, int> _layerOf = layers
        .SelectMany((parts, layer) => parts.Select(part => (part, layer)))
        .ToDictionary();

    public IEnumerable<string> Parts => _layerOf.Keys;

    /// <summary>Reads the table in the docs whose first column is headed by the project's folder.</summary>
    public static LayerMap FromDocs(string project)
    {
        IEnumerable<string> rows = File.ReadLines(Repository.PathOf("docs", "architecture.md"))
            .SkipWhile(line => !line.StartsWith($"| In `src/{project}` |", StringComparison.Ordinal))
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'));
        return new LayerMap(rows.Select(PartsIn));
    }

    public bool Forbids(Dependency use) =>
        use.User.Part != use.Used.Part && _layerOf[use.Used.Part] >= _layerOf[use.User.Part];

    private static IEnumerable<string> PartsIn(string row) =>
        Regex.Matches(row.Split('|')[1], "`(.+?)`").Select(match => match.Groups[1].Value);
}
