using FlowGen.Formats.Reading;
using FlowGen.Formats.Sheets;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>Opens the tables of supplies, demands, nodes and risks that belong to a network's file.</summary>
/// <param name="file">The network's file.</param>
/// <param name="raw">What it holds.</param>
/// <param name="graphNodes">
/// Its nodes' attributes, if it is a graph. They are a table once a column of it is chosen.
/// </param>
internal sealed class FurtherTables(InputFile file, RawNetwork raw, Table? graphNodes)
{
    private static readonly Further[] s_all =
    [
        new(
            NodeParts.Nodes,
            ReadOption.Nodes,
            options => options.Nodes,
            ["nodes", "node", "buses", "bus", "sites", "substations"]
        ),
        new(
            NodeParts.Supplies,
            ReadOption.Supplies,
            options => options.Supplies,
            ["supplies", "supply", "generators", "generator", "gen", "generation"]
        ),
        new(NodeParts.Demands, ReadOption.Demands, options => options.Demands, ["demands", "demand", "loads", "load"]),
        new(RiskTable.Kind, ReadOption.Risks, options => options.Risks, ["risks", "risk", "srlg", "srlgs"]),
    ];

    private readonly ReadOptions _options = file.Options;

    /// <summary>Null if nothing in the file or the options could be a further table.</summary>
    public static FurtherTables? Of(InputFile file, RawNetwork raw, Table? graphNodes)
    {
        bool isAsked =
            file.Options.Columns?.Count > 0 || Array.Exists(file.Options.FurtherTables, table => table is not null);
        return isAsked || graphNodes is not null || WorkbookReader.Recognises(file) ? new(file, raw, graphNodes) : null;
    }

    /// <summary>Adds the nodes, supplies and demands, each in place of any that the file has.</summary>
    public void AddComponents()
    {
        CheckChoices();
        RefuseBoth(_options.Supplies, ReadOption.Supplies, _options.Source is not null, ReadOption.Source);
        RefuseBoth(
            _options.Demands,
            ReadOption.Demands,
            _options.Sink is not null || _options.Sinks is not null || _options.AllNodes,
            ReadOption.Sink
        );
        Table? supplies = Open(NodeParts.Supplies);
        if (supplies is not null)
        {
            TerminalOptions.RemoveSupplies(raw, "the table of supplies");
            raw.Source = null;
        }

        // The nodes come first, since the other tables may call one by its label.
        if (Open(NodeParts.Nodes) is Table nodes)
        {
            new NodeTables(nodes, _options).AddNodes();
        }

        if (supplies is not null)
        {
            new NodeTables(supplies, _options).AddSupplies();
        }

        if (Open(NodeParts.Demands) is Table demands)
        {
            if (raw.Demands.Count + raw.Sinks.Count > 0)
            {
                raw.Notes.Add("the table of demands replaces the file's demands or sinks");
            }

            raw.Demands.Clear();
            raw.Sinks.Clear();
            new NodeTables(demands, _options).AddDemands();
        }

        WarnOfWhatIsLeft();
    }

    /// <summary>Adds the risks, once all that they may take down is there.</summary>
    public void AddRisks()
    {
        if (Open(RiskTable.Kind) is Table risks)
        {
            RiskTable.Add(risks, _options);
        }
    }

    private static void RefuseBoth(string? table, OptionName option, bool hasTerminal, OptionName terminal)
    {
        if (table is not null && hasTerminal)
        {
            throw new NetworkFileException(
                option,
                $"This table takes the place of {terminal}. Give only one of the two."
            );
        }
    }

    private void CheckChoices()
    {
        foreach (string choice in _options.Columns?.Keys ?? [])
        {
            string? table = ColumnChoices.TableOf(choice);
            if (table is TableKind.Links or "link" && raw.IsNative)
            {
                throw new NetworkFileException(
                    raw.File,
                    $"FlowGen's own JSON has fixed keys, so {ReadOption.Columns} does not apply."
                );
            }

            if (table is null or TableKind.Links or "link")
            {
                continue;
            }

            Further further = Array.Find(s_all, further => table == further.Kind.Name || table == further.Kind.One)
                ?? throw new NetworkFileException(
                    ReadOption.Columns,
                    $"{Text.Quote(table)} is no table. The tables are links, nodes, supplies, demands and risks."
                );
            if (further.Path(_options) is null && (graphNodes is null || further.Kind == RiskTable.Kind))
            {
                throw new NetworkFileException(
                    ReadOption.Columns,
                    $"{Text.Quote(choice)} needs a table of {further.Kind.Name}. Give it with {further.Option}."
                );
            }
        }
    }

    private Table? Open(TableKind kind)
    {
        if (Array.Find(s_all, further => further.Kind == kind)!.Path(_options) is not string name)
        {
            return new ColumnChoices(_options, kind).Named.Any() ? graphNodes : null;
        }

        bool isSheet = WorkbookReader.SheetNames(file).Contains(name, StringComparer.OrdinalIgnoreCase);
        if (isSheet || (WorkbookReader.Recognises(file) && !Path.HasExtension(name) && !File.Exists(name)))
        {
            return new TableFinder(file, kind).Read(name, raw);
        }

        (string path, string? sheet) = FileReader.SplitSheet(name);
        var other = new InputFile(FileReader.Load(path, file.CancellationToken), path, _options);
        Table table = new TableFinder(other, kind).Read(sheet, raw);
        if (other.EncodingNote is not null)
        {
            raw.Notes.Add($"{other.Name} {other.EncodingNote}");
        }

        return table;
    }

    private void WarnOfWhatIsLeft()
    {
        if (graphNodes is not null)
        {
            NodeTables.WarnOfAttributes(graphNodes, _options);
        }

        foreach (
            string sheet in WorkbookReader
                .SheetNames(file)
                .Except(
                    [.. _options.FurtherTables.OfType<string>(), _options.Sheet ?? ""],
                    StringComparer.OrdinalIgnoreCase
                )
        )
        {
            if (
                Array.Find(s_all, further =>
                    further.Path(_options) is null && further.Sheets.Contains(Header.KeyOf(sheet))
                )
                is Further unused
            )
            {
                raw.Warnings.Add(
                    $"{raw.File}: The sheet {Text.Quote(sheet)} is not read. To use it, name it with {unused.Option}."
                );
            }
        }
    }

    /// <summary>A kind of table, the option that names one, and the usual names of its sheet.</summary>
    private sealed record Further(TableKind Kind, OptionName Option, Func<ReadOptions, string?> Path, string[] Sheets);
}
