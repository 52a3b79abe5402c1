using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Adds a table of supplies, of demands or of nodes to a network that has its links.</summary>
internal sealed class NodeTables(Table table, ReadOptions options)
{
    private const int MostHints = 3;

    private readonly RawNetwork _raw = table.Raw;
    private int _strayNodes;

    // The attributes of a graph's nodes say something of only some of them.
    private bool IsOfAGraph => table.Fixed.Count > 0;

    private HashSet<string> Linked => field ??= [.. _raw.LinkEnds];

    private ILookup<string, string> IdsByLabel => field ??= _raw.Labels.ToLookup(node => node.Value, node => node.Key);

    /// <summary>Warns of what a graph's nodes say about failures, supplies or demands, if none of it is used.</summary>
    public static void WarnOfAttributes(Table nodes, ReadOptions options)
    {
        var choices = new ColumnChoices(options, NodeParts.Nodes);
        if (
            !choices.Named.Any()
            && options.Nodes is null
            && !new ColumnChoices(options, NodeParts.Supplies).Named.Any()
        )
        {
            UnusedColumns.Warn(nodes, new ColumnMap(new Dictionary<Part, int>(), [], choices));
        }

        if (options.Demands is null)
        {
            WarnOfAmount(nodes, "demand", new ColumnChoices(options, NodeParts.Demands), NodeParts.Amount);
        }

        if (options.Supplies is null)
        {
            WarnOfAmount(nodes, "supply", new ColumnChoices(options, NodeParts.Supplies), NodeParts.Output);
        }
    }

    public void AddSupplies()
    {
        ColumnMap map = FindColumns(NodeParts.Supplies, NodeParts.Output, NodeParts.Name);
        if (map[NodeParts.Name] is int column)
        {
            ComponentNames.Free(_raw, [.. table.CellsIn(column).Select(cell => cell.Text).OfType<string>()]);
        }

        var reader = new ComponentReader(table, map, options, NodeParts.Name, NodeParts.Output);
        HashSet<string?> taken =
        [
            .. _raw.Components.Select(component => component.Name),
            .. table.Rows.Select(row => row[map[NodeParts.Name]].Text),
        ];
        int number = 0;
        int sure = 0;
        foreach (Row row in table.Rows.Where(row => !IsOfAGraph || !row[map[NodeParts.Output]].IsMissing))
        {
            number++;
            string? given = reader.Cells.Words(row, NodeParts.Name);
            string name = given ?? InventName(number, taken);
            if (NodeOf(row, reader.Cells, NodeParts.At) is not string node || !reader.IsPresent(row, name))
            {
                continue;
            }

            if (given is null)
            {
                _raw.MadeUpNames.Add(name);
            }

            ComponentDeclaration supply = reader.Read(row, ComponentKind.Supply, name) with { Node = node };
            _raw.Components.Add(
                supply is { Rating: null, Capacities: null }
                    ? throw row.Error(map[NodeParts.Output], "The supply has no capacity.")
                    : supply
            );
            sure += supply is { Probabilities: [0, 1], Rating: > 0 } ? 1 : 0;
        }

        if (sure > 0)
        {
            table.Warn(
                $"{Text.Count(sure, "supply has", "supplies have")} no outages, and so always the full capacity. "
                    + "That is too much for wind, sun or storage."
            );
        }

        Finish(map, reader.Cells);
    }

    public void AddDemands()
    {
        ColumnMap map = FindColumns(NodeParts.Demands, NodeParts.Amount, NodeParts.Label);
        var reader = new ComponentReader(table, map, options, NodeParts.Node, NodeParts.Output);
        var amounts = new AmountColumn(table, reader.Cells[NodeParts.Amount]!) { MayBeNegative = true };
        var demands = new DemandList(_raw);
        foreach (Row row in table.Rows)
        {
            if (NodeOf(row, reader.Cells, NodeParts.Node) is not string node || !reader.IsPresent(row, node))
            {
                continue;
            }

            AddLabel(node, reader.Cells.Words(row, NodeParts.Label));
            if (amounts.One(row) is decimal amount)
            {
                demands.Add(node, amount, (part, _) =>
                    row.Place(part == DeclarationPart.Amount ? amounts.Index : map[NodeParts.Node])
                );
            }
            else if (!IsOfAGraph)
            {
                table.Drop(row, $"The row gives no demand at {_raw.Show(node)}, and is skipped.");
            }
        }

        demands.Finish();
        NodePositions.Read(table, map.Parts[NodeParts.Node]);
        Finish(map, reader.Cells);
        if (!IsOfAGraph)
        {
            OverlookedColumns.WarnInDemands(table, map, options);
        }
    }

    public void AddNodes()
    {
        ColumnMap map = FindColumns(NodeParts.Nodes, NodeParts.Throughput, NodeParts.Label);
        bool mayFail =
            map.GivesProbabilities || map[NodeParts.Throughput] is not null || map[CommonParts.Risks] is not null;
        var reader = new ComponentReader(table, map, options, NodeParts.Node, NodeParts.Throughput);
        (Row Row, string? Node)[] rows =
        [
            .. table.Rows.Select(row => (row, NodeOf(row, reader.Cells, NodeParts.Node))),
        ];
        if (mayFail || map[CommonParts.Status] is not null || map[CommonParts.OutOfService] is not null)
        {
            ComponentNames.Free(_raw, [.. rows.Select(row => row.Node).OfType<string>()]);
        }

        foreach ((Row row, string? node) in rows.Obeying(options.CancellationToken).Where(row => row.Node is not null))
        {
            AddLabel(node!, reader.Cells.Words(row, NodeParts.Label));
            AddNode(row, node!, reader);
        }

        NodePositions.Read(table, map.Parts[NodeParts.Node]);
        Finish(map, reader.Cells);
        if (!IsOfAGraph)
        {
            OverlookedColumns.WarnInNodes(table, map, options);
        }
    }

    private void AddNode(Row row, string id, ComponentReader reader)
    {
        // A node that is out of service stays, with one state, so that nothing passes it.
        ComponentDeclaration node = reader.IsPresent(row, id)
            ? reader.Read(row, ComponentKind.Node, id)
            : new ComponentDeclaration(ComponentKind.Node, id)
            {
                Capacities = new([0]),
                Probabilities = new([1]),
                Locate = (_, _) => row.Place(null),
            };
        bool hasCapacity = node is not { Rating: null, Capacities: null };
        bool hasProbabilities = node is not { Probabilities: null, MeanTimes: null };
        if (!hasCapacity && !hasProbabilities && !_raw.Memberships.ContainsKey(id))
        {
            return;
        }

        if (!Linked.Contains(id))
        {
            // Each hint takes a pass over all nodes.
            string hint = _strayNodes < MostHints ? Spelling.Hint(id, Linked) : "";
            _strayNodes++;
            table.Drop(row, $"No link touches the node {Text.Quote(id)}, so the row is skipped.{hint}");
            _raw.Memberships.Remove(id);
            return;
        }

        _raw.LeftOut.Remove(id);
        _raw.Components.Add(hasCapacity ? node : node with { Rating = Numbers.Unlimited });
    }

    private ColumnMap FindColumns(TableKind kind, Part amount, Part name)
    {
        if (table.RowCount == 0)
        {
            throw table.Error($"The table has no {kind.Name}.");
        }

        var choices = new ColumnChoices(options, kind);
        var finder = new ColumnFinder(table, choices);
        finder.FindFirst(kind.Leading[0]);
        finder.Find(amount);
        if (!kind.Leading.All(finder.Has))
        {
            throw table.Error(
                $"The table needs columns for {kind.Needs}. "
                    + $"{kind.HowToName} There are {Header.List(table.Headers.Select(header => header.Text))}."
            );
        }

        int[] states = kind == NodeParts.Demands ? [] : ProbabilityParts.Find(finder, choices, options);
        CommonParts.Find(finder);
        finder.FindNames(name);
        return finder.Finish(states, options);
    }

    private string? NodeOf(Row row, CellReader cells, Part part)
    {
        string? name = cells.Words(row, part);
        if (name is not null && !Linked.Contains(name) && IdsByLabel[name].ToArray() is [string id])
        {
            return id;
        }

        if (name is null || (!Linked.Contains(name) && Header.KeyOf(name) is "total" or "sum"))
        {
            table.Drop(row, "The row names no node, and is skipped.");
            return null;
        }

        return name;
    }

    private static void WarnOfAmount(Table nodes, string key, ColumnChoices choices, Part amount)
    {
        if (!choices.Settles(amount) && nodes.ColumnWithKey([key]) is int column)
        {
            Header header = nodes.Headers[column];
            nodes.Warn(
                $"The column {header.Quoted} is not used. To use it, give {choices.Kind.Choice(amount, header.Text)}."
            );
        }
    }

    private static string InventName(int number, HashSet<string?> taken)
    {
        string name = Invariant($"g{number}");
        while (taken.Contains(name))
        {
            name += "'";
        }

        return name;
    }

    private void AddLabel(string node, string? label)
    {
        if (label is not null)
        {
            _raw.Labels.TryAdd(node, label);
        }
    }

    private void Finish(ColumnMap map, CellReader cells)
    {
        string commas = cells.HasDecimalCommas ? ", decimal commas" : "";
        _raw.Notes.Add($"{map.Choices.Kind.Name} from {table.Where} with {map.Describe(table)}{commas}");
        if (!IsOfAGraph || map.Choices.Kind == NodeParts.Nodes)
        {
            UnusedColumns.Warn(table, map);
        }
    }
}
