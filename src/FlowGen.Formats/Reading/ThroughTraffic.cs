using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>
/// Keeps flow from passing through a road network's zones, by closing the ways out of those where none starts.
/// </summary>
internal static class ThroughTraffic
{
    public static void Forbid(RawNetwork raw)
    {
        if (raw.Zones.Count == 0)
        {
            return;
        }

        HashSet<string?> starts = [raw.Source?.Node, .. raw.Components.Select(component => component.Node)];
        starts.Remove(null);
        string zones = Text.Count(raw.Zones.Count, "zone");
        if (starts.Count == 0 || raw.Links.Any(link => link.Kind == ComponentKind.Edge))
        {
            raw.Warnings.Add(
                $"{raw.File}: The file lets no traffic pass through its {zones}. That is not kept, "
                    + $"since it needs one-way links and {ReadOption.Source}."
            );
            return;
        }

        bool LeavesAZone(ComponentDeclaration link) =>
            link.IsLink && raw.Zones.Contains(link.From!) && !starts.Contains(link.From);

        raw.LeftOut.UnionWith(raw.Components.Where(LeavesAZone).Select(link => link.Name));
        int closed = raw.Components.RemoveAll(LeavesAZone);
        if (closed > 0)
        {
            raw.Warnings.Add(
                $"{raw.File}: The file lets no traffic pass through its {zones}, so what leaves the others "
                    + $"than the source is left out ({Text.Count(closed, "link")})."
            );
        }
    }
}
