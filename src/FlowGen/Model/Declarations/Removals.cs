namespace FlowGen.Model;

/// <summary>Takes components out of a builder's declarations.</summary>
/// <remarks>
/// A risk keeps naming a removed member until the network is built. So a link that is declared anew, say with more
/// capacity, does not silently leave its duct.
/// </remarks>
internal sealed class Removals
{
    // For each member that has lost components: the bystanders, which its name would now cover as a prefix although
    // it never stood for them. Without 'pump', the member 'pump' must not come to mean 'pump.motor'.
    private readonly Dictionary<(int RiskPosition, string Member), HashSet<string>> _bystanders = [];

    /// <summary>The declarations without what the names stand for.</summary>
    public List<Declaration> Remove(IReadOnlyList<Declaration> declarations, string[] names)
    {
        var draft = new Draft(declarations);
        HashSet<string> gone = new(StringComparer.Ordinal);
        foreach (string name in names)
        {
            string[] covered = Covered(name ?? "", draft);
            if (covered.Length == 0)
            {
                string hint = Spelling.Hint(name ?? "", draft.MemberNames);
                throw new ArgumentException($"There is no component {Text.Quote(name ?? "")}.{hint}", nameof(names));
            }

            gone.UnionWith(covered);
        }

        Array.ForEach(draft.Risks, risk => NoteLostMembers(risk, gone, draft));
        return [.. declarations.SelectMany(declaration => Without(declaration, gone, draft))];
    }

    /// <summary>Lets risks forget the members that were not declared again. A risk with none left goes too.</summary>
    public IReadOnlyList<Declaration> Settle(IReadOnlyList<Declaration> declarations)
    {
        if (_bystanders.Count == 0)
        {
            return declarations;
        }

        var draft = new Draft(declarations);
        HashSet<string> emptied = new(StringComparer.Ordinal);
        List<Declaration> settled = [];
        foreach (Declaration declaration in declarations)
        {
            if (declaration is not RiskDeclaration { Members.Count: > 0 } risk)
            {
                settled.Add(declaration);
                continue;
            }

            EquatableArray<string> members = new(risk.Members.SelectMany(member => Remaining(risk, member, draft)));
            if (members.Count > 0)
            {
                settled.Add(risk with { Members = members });
            }
            else
            {
                emptied.Add(risk.Name);
            }
        }

        settled.RemoveAll(other => other is ProcessDeclaration { Component: string name } && emptied.Contains(name));
        return settled;
    }

    private static string[] NamesOf(int[] indices, Draft draft) =>
        Array.ConvertAll(indices, index => draft.Components[index].Name);

    // Unlike a risk's member, a prefix here covers risks too, so that a subnetwork goes as a whole.
    private static string[] Covered(string name, Draft draft) =>
        draft.Find(name) is { Length: > 0 } found
            ? NamesOf(found, draft)
            : [.. draft.IndexOf.Keys.Where(other => other.StartsWith(name + ".", StringComparison.Ordinal))];

    private static IEnumerable<Declaration> Without(Declaration declaration, HashSet<string> gone, Draft draft)
    {
        string[] Copies(string name) => NamesOf(draft.Find(name), draft);
        bool Loses(string name) => Copies(name).Any(gone.Contains);
        IEnumerable<string> Kept(string name) => Copies(name).Where(copy => !gone.Contains(copy));

        // A count that loses only some copies is spelt out, so its plain name is no longer known.
        string[] InCut(string name) => Loses(name) && Kept(name).Any() ? Copies(name) : [name];

        switch (declaration)
        {
            case ComponentDeclaration component when Loses(component.Name):
                return Kept(component.Name).Select(copy => component with { Name = copy, Count = null });
            case RiskDeclaration risk when gone.Contains(risk.Name):
                return [];
            case ProcessDeclaration { Component: string name } process when Loses(name):
                return Kept(name).Select(copy => process with { Component = copy });
            case AllNodesDeclaration all:
                return [all with { EarlierNodes = new(all.EarlierNodes.Union(draft.Topology.Names)) }];
            case CutDeclaration cut:
                return [cut with { Names = new(cut.Names.SelectMany(InCut)) }];
            case SubnetworkDeclaration { Body.Fault: null } subnetwork
                when Covered(subnetwork.Name, draft).Any(gone.Contains):
                return subnetwork.Expand().SelectMany(inner => Without(inner, gone, draft));
            default:
                return [declaration];
        }
    }

    private void NoteLostMembers(RiskDeclaration risk, HashSet<string> gone, Draft draft)
    {
        foreach (string member in risk.Members)
        {
            string[] meant = NamesOf(draft.FindMembers(member), draft);
            if (meant.Any(gone.Contains))
            {
                string[] underPrefix = NamesOf(draft.FindMembers(member + "."), draft);
                _bystanders.TryAdd((risk.Position, member), [.. underPrefix.Except(meant)]);
            }
        }
    }

    private string[] Remaining(RiskDeclaration risk, string member, Draft draft)
    {
        if (!_bystanders.TryGetValue((risk.Position, member), out HashSet<string>? bystanders))
        {
            return [member];
        }

        string[] found = NamesOf(draft.FindMembers(member), draft);
        string[] meant = Array.FindAll(found, name => !bystanders.Contains(name));
        bool nameStillServes = meant.Length > 0 && meant.Length == found.Length;
        return nameStillServes ? [member] : meant;
    }
}
