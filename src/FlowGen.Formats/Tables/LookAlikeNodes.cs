using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Warns of nodes such as "Hub" and "hub", or "1" and "1.0". They would otherwise pass as islands or dead ends, which
/// tables are allowed.
/// </summary>
internal static class LookAlikeNodes
{
    private const int GroupsShown = 3;
    private const int NamesShown = 3;
    private const string NeedlessDecimal = ".0";

    public static void Warn(RawNetwork raw, CancellationToken cancellationToken)
    {
        IEnumerable<IGrouping<string, string>> groups = raw
            .LinkEnds.Obeying(cancellationToken)
            .Distinct()
            .GroupBy(WithoutNeedlessDecimal, StringComparer.OrdinalIgnoreCase)
            .Where(group => group.Count() > 1);
        foreach (IGrouping<string, string> alike in groups.Take(GroupsShown))
        {
            string names = string.Join(" and ", alike.Take(NamesShown).Select(Text.Quote));
            raw.Warnings.Add($"{raw.File}: {names} look alike, but are taken as different nodes.");
        }
    }

    private static string WithoutNeedlessDecimal(string node) =>
        node.EndsWith(NeedlessDecimal, StringComparison.Ordinal) ? node[..^NeedlessDecimal.Length] : node;
}
