using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>
/// Adds a table of risks. Their members are listed there, or in a column of each component's own table.
/// </summary>
internal sealed class RiskTable
{
    private static readonly Part s_name = new("name", Content.Words)
    {
        Aliases = ["risk", "srlg"],
        Keys =
        [
            "risk",
            "riskid",
            "riskname",
            "srlg",
            "srlgid",
            "riskgroup",
            "name",
            "id",
            "event",
            "hazard",
            "duct",
            "group",
        ],
    };

    private static readonly Part s_members = new("members", Content.Words)
    {
        Keys = ["members", "member", "links", "components", "lines", "affects", "affected"],
    };

    private readonly Table _table;
    private readonly RawNetwork _raw;
    private readonly ColumnMap _map;
    private readonly CellReader _cells;
    private readonly ProbabilityReader _probabilities;
    private readonly Dictionary<string, List<string>> _membersOf = [];

    private RiskTable(Table table, ReadOptions options)
    {
        _table = table;
        _raw = table.Raw;
        var choices = new ColumnChoices(options, Kind);
        var finder = new ColumnFinder(table, choices);
        finder.FindFirst(s_name);
        finder.Find(s_members);
        if (!ProbabilityParts.All.Any(choices.Names))
        {
            finder.FindIfAlone(ProbabilityParts.Failure, header => header.Key is "probability" or "prob" or "p");
        }

        ProbabilityParts.Find(finder, choices, options);
        _map = finder.Finish([], options);
        if (_map[s_name] is null || !_map.GivesProbabilities)
        {
            throw table.Error(
                $"The table needs columns for {Kind.Needs}. "
                    + $"{Kind.HowToName} There are {Header.List(table.Headers.Select(header => header.Text))}."
            );
        }

        _cells = new CellReader(table, _map, options);
        _probabilities = new ProbabilityReader(table, _cells, options);
    }

    public static TableKind Kind { get; } =
        new(
            "risks",
            "risk",
            [s_name, s_members, .. ProbabilityParts.All.Where(part => part != ProbabilityParts.Probabilities)]
        )
        {
            Leading = [s_name, ProbabilityParts.Failure],
            IsHeader = (headers, choices) => choices.IsAmong(s_name, headers),
            Needs = "a risk's name and probability",
        };

    private HashSet<string> ComponentNames => field ??= [.. _raw.Components.Select(component => component.Name)];

    public static void Add(Table table, ReadOptions options)
    {
        var risks = new RiskTable(table, options);
        risks.ReadNames();
        if (table.RowCount == 0)
        {
            table.Warn("The table has no risks.");
        }

        risks.ReadMemberships();
        foreach (Row row in table.Rows)
        {
            risks.AddRisk(row);
        }

        table.Raw.Notes.Add($"risks from {table.Where} with {risks._map.Describe(table)}");
        UnusedColumns.Warn(table, risks._map);
        OverlookedColumns.WarnInRisks(table, risks._map, risks._map[s_members]);
    }

    // A name may hold a comma or a space, so these part a list only where the whole is no name.
    private static IEnumerable<string> Names(string list, Func<string, bool> isKnown)
    {
        IEnumerable<string> Split(string text, char[] marks) =>
            isKnown(text)
                ? [text]
                : text.Split(marks, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                    .Select(name => isKnown(name) ? name : name.Trim('\'', '"'));

        string bare = !isKnown(list) && list is ['[' or '(' or '{', .., ']' or ')' or '}'] ? list[1..^1] : list;
        return Split(bare, [';', '|', '\n'])
            .SelectMany(item => Split(item, [',']))
            .SelectMany(item => Split(item, [' ']).All(isKnown) ? Split(item, [' ']) : [item]);
    }

    private void ReadNames()
    {
        foreach (Row row in _table.Rows)
        {
            if (_cells.Words(row, s_name) is string name && !_membersOf.TryAdd(name, []))
            {
                throw row.Error(
                    _map[s_name],
                    $"The risk {Text.Quote(name)} is listed twice. List its members in one cell, parted by semicolons."
                );
            }
        }

        if (_map[s_members] is null && _raw.Memberships.Count == 0)
        {
            throw _table.Error(
                $"Nothing says which components each risk takes down. Name a column of the links with "
                    + $"{LinkParts.Kind.Choice(CommonParts.Risks)}, or one of this table with {Kind.Choice(s_members)}."
            );
        }
    }

    private void ReadMemberships()
    {
        foreach (
            string component in _raw.Components.Select(component => component.Name).Where(_raw.Memberships.ContainsKey)
        )
        {
            Membership membership = _raw.Memberships[component];
            foreach (string risk in Names(membership.Risks, _membersOf.ContainsKey))
            {
                List<string> members = _membersOf.GetValueOrDefault(risk)
                    ?? throw new NetworkFileException(
                        membership.Place(),
                        $"There is no risk {Text.Quote(risk)} in {_table.Where}.{Spelling.Hint(risk, _membersOf.Keys)}"
                    );
                members.Add(component);
            }
        }
    }

    private void AddRisk(Row row)
    {
        if (_cells.Words(row, s_name) is not string name)
        {
            _table.Drop(row, "The row names no risk, and is skipped.");
            return;
        }

        string[] members = [.. ListedMembers(row).Concat(_membersOf[name]).Distinct()];
        if (members.Length == 0)
        {
            _table.Drop(row, $"Nothing in service belongs to the risk {Text.Quote(name)}, so it is left out.");
            return;
        }

        RowProbabilities given = _probabilities.Read(row)
            ?? throw row.Error(null, $"The risk {Text.Quote(name)} has no probability.");

        // Groups are often numbered, like the links.
        string unique = ComponentNames.Contains(name) ? $"risk {name}" : name;
        _raw.Risks.Add(
            new RiskDeclaration(unique, given.MeanTimes is null ? given.Values[0] : null, new(members))
            {
                MeanTimes = given.MeanTimes,
                Locate = (_, _) => row.Place(null),
            }
        );
    }

    private IEnumerable<string> ListedMembers(Row row)
    {
        foreach (string member in Names(_cells.Words(row, s_members) ?? "", ComponentNames.Contains))
        {
            if (_raw.SharedNames.Contains(member))
            {
                throw row.Error(
                    _map[s_members],
                    $"Two tables have a {Text.Quote(member)}. "
                        + $"Say which is at risk in a column 'risks' of its own table."
                );
            }

            if (ComponentNames.Contains(member) || !_raw.LeftOut.Contains(member))
            {
                yield return member;
            }
        }
    }
}
