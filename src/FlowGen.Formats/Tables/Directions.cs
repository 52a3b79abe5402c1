using FlowGen.Model;

namespace FlowGen.Formats.Tables;

/// <summary>Reads which links are directed, and warns where the table seems to mean otherwise.</summary>
internal sealed class Directions(Table table, ColumnMap map, ReadOptions options)
{
    private readonly int? _twoWay = map[LinkParts.TwoWay];
    private readonly int? _directed = map[LinkParts.Directed];

    public bool IsDirected(Row row) =>
        !options.Undirected
        && (Says(row, _twoWay, LinkParts.TwoWay) ?? Says(row, _directed, LinkParts.Directed) ?? options.Directed);

    public void Warn()
    {
        if (options.Undirected || map.Choices.Settles(LinkParts.Directed) || map.Choices.Settles(LinkParts.TwoWay))
        {
            return;
        }

        foreach (int column in table.Columns.Where(column => !map.Uses(column)))
        {
            WarnOfContradiction(column, LinkParts.Directed);
            WarnOfContradiction(column, LinkParts.TwoWay);
        }

        if (options.Directed || _twoWay is not null || _directed is not null)
        {
            return;
        }

        Message advice = $"Say which is meant with {ReadOption.Directed} or {ReadOption.Undirected}.";
        if (KeyOf(LinkParts.From) == "bus0" && KeyOf(LinkParts.Capacity) == "pnom")
        {
            table.Warn(
                $"These look like PyPSA's links, which are one-way unless p_min_pu is negative, "
                    + $"but they are read as undirected. {advice}"
            );
        }
        else if (ListsBothWays())
        {
            table.Warn(
                $"Every link is listed in both directions, and each row is read as an undirected link of its own. "
                    + $"{advice}"
            );
        }
    }

    private string? KeyOf(Part part) => map[part] is int column ? table.Headers[column].Key : null;

    private static bool? Says(Row row, int? column, Part part)
    {
        Cell cell = row[column];
        if (cell.IsMissing)
        {
            return null;
        }

        return Switches.IsDirected(cell, yes: part == LinkParts.Directed)
            ?? throw row.Error(
                column,
                $"{Text.Quote(cell.Text!)} does not say whether the link is directed. "
                    + $"Write true or false, or ignore the column with {LinkParts.Kind.Omission(part)}."
            );
    }

    private void WarnOfContradiction(int column, Part part)
    {
        Header header = table.Headers[column];
        bool Contradicts(Row row) =>
            !row[column].IsMissing
            && Switches.IsDirected(row[column], yes: part == LinkParts.Directed) != IsDirected(row);

        bool isAboutDirection = part.HasKeyOf(header) || part.Resembles?.Invoke(header) == true;
        if (isAboutDirection && table.Rows.Any(Contradicts))
        {
            table.Warn(
                $"The column {header.Quoted} is not used, and may give other directions. To use it, "
                    + $"give {LinkParts.Kind.Choice(part, header.Text)}."
            );
        }
    }

    private bool ListsBothWays()
    {
        List<ComponentDeclaration> links = table.Raw.Components;
        ComponentDeclaration first = links[0];
        if (!links.Exists(link => link.From == first.To && link.To == first.From))
        {
            return false;
        }

        HashSet<(string?, string?)> ends = [.. links.Select(link => (link.From, link.To))];
        return ends.Count > 2 && ends.All(link => ends.Contains((link.Item2, link.Item1)));
    }
}
