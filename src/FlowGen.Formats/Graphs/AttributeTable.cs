using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>Fills a table with nodes or edges: first the columns that the format fixes, then one for each attribute.</summary>
internal sealed class AttributeTable
{
    private readonly Dictionary<string, int> _columnOf = [];
    private readonly string _what;

    public AttributeTable(Table table, Part[] fixedParts, string what)
    {
        Table = table;
        _what = what;
        foreach (Part part in fixedParts)
        {
            table.Fixed[part] = table.Headers.Count;
            table.Headers.Add(new Header(""));
        }
    }

    public Table Table { get; }

    public void Add(string?[] fixedValues, IEnumerable<Datum> attributes, Func<string> place)
    {
        // A new attribute adds a column, so the row's width is known only after this.
        (int Column, Cell Value)[] values =
        [
            .. attributes.Select(attribute => (ColumnOf(attribute.Name), attribute.Value)),
        ];
        var cells = new Cell[Table.Headers.Count];
        for (int column = 0; column < fixedValues.Length; column++)
        {
            cells[column] = new Cell(fixedValues[column]);
        }

        foreach ((int column, Cell value) in values)
        {
            cells[column] = value;
        }

        Table.Add(new Row(cells, column => place() + PlaceWithin(column)));
    }

    private string PlaceWithin(int? column) =>
        column >= Table.Fixed.Count ? $", attribute {Table.Headers[column.Value].Quoted}" : "";

    private int ColumnOf(string name)
    {
        if (_columnOf.TryAdd(name, Table.Headers.Count))
        {
            Table.Headers.Add(new Header(name));
            Limits.Check(_columnOf.Count, Limits.Columns, Table.Raw.File, _what);
        }

        return _columnOf[name];
    }
}
