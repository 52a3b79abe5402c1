using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;

namespace FlowGen.Formats.Graphs;

/// <summary>
/// Fills a table with nodes or edges: first the columns that the format fixes, then one for each attribute.
/// </summary>
internal sealed class AttributeTable
{
    // Some files nest a whole matrix of demands in each element.
    private const int MostNested = 200;

    private readonly Dictionary<string, int> _columnOf = [];
    private readonly string _what;
    private readonly int _fixedColumns;
    private int _nestedColumns;

    public AttributeTable(Table table, Part[] fixedParts, string what)
    {
        Table = table;
        _what = what;
        _fixedColumns = fixedParts.Length;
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
            .. attributes.Where(HasRoom).Select(attribute => (ColumnOf(attribute), attribute.Value)),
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
        column >= _fixedColumns ? $", attribute {Table.Headers[column.Value].Quoted}" : "";

    private bool HasRoom(Datum attribute) =>
        !attribute.IsNested || _nestedColumns < MostNested || _columnOf.ContainsKey(attribute.Name);

    private int ColumnOf(Datum attribute)
    {
        if (_columnOf.TryAdd(attribute.Name, Table.Headers.Count))
        {
            Table.Headers.Add(new Header(attribute.Name) { IsNested = attribute.IsNested });
            _nestedColumns += attribute.IsNested ? 1 : 0;
            Limits.Check(_columnOf.Count - _nestedColumns, Limits.Columns, Table.Raw.File, _what);
        }

        return _columnOf[attribute.Name];
    }
}
