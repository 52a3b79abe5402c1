using FlowGen.Formats.Reading;

namespace FlowGen.Formats.Tables;

/// <summary>Finds the nodes' coordinates. They serve only for drawing, so what is no number is passed over.</summary>
internal static class NodePositions
{
    private const double MostLongitude = 180;
    private const double MostLatitude = 90;

    private static readonly string[] s_longitudes = ["longitude", "lon", "lng", "long"];
    private static readonly string[] s_latitudes = ["latitude", "lat"];
    private static readonly string[] s_easts = ["x", "xcoord", "posx", "easting"];
    private static readonly string[] s_norths = ["y", "ycoord", "posy", "northing"];
    private static readonly string[] s_pairs = ["pos", "position", "coordinates"];

    // The drawings of yEd, GML and Cytoscape count downwards.
    private static readonly string[] s_rights = ["graphicsx", "positionx"];
    private static readonly string[] s_downs = ["graphicsy", "positiony"];

    /// <summary>Takes the positions from a table of nodes, unless the network has some already.</summary>
    public static void Read(Table table, int idColumn)
    {
        RawNetwork raw = table.Raw;
        if (raw.Positions.Count > 0)
        {
            return;
        }

        if (ReadColumns(table, idColumn, s_longitudes, s_latitudes, north: 1))
        {
            raw.PositionsAreDegrees = raw.Positions.Values.All(IsOnEarth);
        }
        else if (!ReadColumns(table, idColumn, s_easts, s_norths, north: 1) && !ReadPairs(table, idColumn))
        {
            ReadColumns(table, idColumn, s_rights, s_downs, north: -1);
        }
    }

    private static bool IsOnEarth(NodePosition position) =>
        Math.Abs(position.X) <= MostLongitude && Math.Abs(position.Y) <= MostLatitude;

    private static bool ReadColumns(Table table, int idColumn, string[] xKeys, string[] yKeys, int north)
    {
        if (table.ColumnWithKey(xKeys) is int x && table.ColumnWithKey(yKeys) is int y)
        {
            foreach (Row row in table.Rows)
            {
                Add(table.Raw, row[idColumn].Text, row[x].Text, row[y].Text, north);
            }
        }

        return table.Raw.Positions.Count > 0;
    }

    private static bool ReadPairs(Table table, int idColumn)
    {
        if (table.ColumnWithKey(s_pairs) is not int column)
        {
            return false;
        }

        foreach (Row row in table.Rows)
        {
            string pair = row[column].Text ?? "";
            if (
                pair.Split([';', ',', ' ', '(', ')', '[', ']'], StringSplitOptions.RemoveEmptyEntries)
                is [string x, string y]
            )
            {
                Add(table.Raw, row[idColumn].Text, x, y, north: 1);
            }
        }

        return table.Raw.Positions.Count > 0;
    }

    private static void Add(RawNetwork raw, string? node, string? x, string? y, int north)
    {
        if (node is not null && Coordinate(x) is double east && Coordinate(y) is double up)
        {
            raw.Positions[node] = new NodePosition(east, north * up);
        }
    }

    private static double? Coordinate(string? text) =>
        Numbers.TryParse(text?.Replace(',', '.') ?? "", out double value) ? value : null;
}
