using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>Keeps names apart when several tables each number their rows from 1.</summary>
internal static class ComponentNames
{
    /// <summary>Renames the links and supplies that have one of these names, as in "link 7".</summary>
    public static void Free(RawNetwork raw, HashSet<string> names)
    {
        Dictionary<string, string> renamed = [];
        for (int i = 0; i < raw.Components.Count; i++)
        {
            ComponentDeclaration component = raw.Components[i];
            if (component.Kind != ComponentKind.Node && names.Contains(component.Name))
            {
                renamed[component.Name] = $"{(component.IsLink ? "link" : "supply")} {component.Name}";
                raw.Components[i] = component with { Name = renamed[component.Name] };
            }
        }

        if (renamed.Count > 0)
        {
            Follow(raw, renamed);
            raw.SharedNames.UnionWith(renamed.Keys);
            raw.Notes.Add($"names that two tables use are told apart, as in {Text.Quote(renamed.Values.First())}");
        }
    }

    private static void Follow(RawNetwork raw, Dictionary<string, string> renamed)
    {
        string Rename(string name) => renamed.GetValueOrDefault(name, name);

        foreach ((string old, string name) in renamed)
        {
            if (raw.Memberships.Remove(old, out Membership? membership))
            {
                raw.Memberships[name] = membership;
            }

            if (raw.Processes.Remove(old, out ProcessDeclaration? process))
            {
                raw.Processes[name] = new ProcessDeclaration(name, process.Process) { Locate = process.Locate };
            }
        }

        for (int i = 0; i < raw.Risks.Count; i++)
        {
            raw.Risks[i] = raw.Risks[i] with { Members = new(raw.Risks[i].Members.Select(Rename)) };
        }

        for (int i = 0; i < raw.MadeUpNames.Count; i++)
        {
            raw.MadeUpNames[i] = Rename(raw.MadeUpNames[i]);
        }
    }
}
