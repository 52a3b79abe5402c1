using System.Xml;
using System.Xml.Linq;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>
/// Reads GraphML, with its keys' defaults, mixed directions and nested graphs. It resolves no entity and fetches
/// nothing.
/// </summary>
internal sealed class GraphMLReader
{
    private static readonly XmlReaderSettings s_settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
    };

    private readonly InputFile _file;
    private readonly XElement _root;
    private readonly XNamespace _namespace;
    private readonly GraphTable _table;
    private readonly Dictionary<(string Id, string Domain), Key> _keys = [];

    private GraphMLReader(XElement root, InputFile file)
    {
        _file = file;
        _root = root;
        _namespace = root.Name.Namespace;
        _table = new GraphTable(file, "GraphML");
    }

    public static bool Recognises(InputFile file) =>
        file.Start[0] == '<' && file.Head.Contains("graphml", StringComparison.Ordinal);

    public static Table Read(InputFile file)
    {
        XElement root = Load(file);
        if (root.Name.LocalName != "graphml")
        {
            throw new NetworkFileException(
                file.Name,
                $"This is XML, but not GraphML: its root element is {Text.Quote(root.Name.LocalName)}."
            );
        }

        var reader = new GraphMLReader(root, file);
        reader.ReadKeys();
        return reader.ReadGraph();
    }

    private static XElement Load(InputFile file)
    {
        // XML allows nothing before its declaration, but people leave blank lines there.
        string text = file.Start.StartsWith("<?xml", StringComparison.Ordinal) ? file.Text.TrimStart() : file.Text;
        XmlReader Open() => XmlReader.Create(Cancellation.OpenText(text, file.CancellationToken), s_settings);

        try
        {
            // The depth is checked before a tree is built.
            using XmlReader scan = Open();
            while (scan.Read())
            {
                Limits.Check(scan.Depth, Limits.Depth, file.Name, "levels of nesting");
            }

            using XmlReader reader = Open();
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException exception)
        {
            throw new NetworkFileException(
                $"{file.Name}:{exception.LineNumber}:{exception.LinePosition}",
                $"This is not well-formed XML. {Text.Printable(exception.Message)}"
            );
        }
    }

    private static XElement? Drawing(XElement owner, string name) =>
        owner
            .Elements()
            .Where(child => child.Name.LocalName == "data")
            .Descendants()
            .FirstOrDefault(inner => inner.Name.LocalName == name);

    private static IEnumerable<Datum> YedAttributes(XElement node)
    {
        if (Drawing(node, "NodeLabel") is XElement label)
        {
            yield return new Datum("label", new Cell(label.Value.Trim()));
        }

        foreach (XAttribute measure in Drawing(node, "Geometry")?.Attributes() ?? [])
        {
            yield return new Datum($"graphics.{measure.Name.LocalName}", new Cell(measure.Value)) { IsNested = true };
        }
    }

    private void ReadKeys()
    {
        foreach (XElement element in _root.Elements(_namespace + "key"))
        {
            string id = Required(element, "id");
            var key = new Key(
                Name: (string?)element.Attribute("attr.name") ?? id,
                Domain: (string?)element.Attribute("for") ?? "all",
                IsNumber: (string?)element.Attribute("attr.type") is "int" or "long" or "float" or "double",
                Default: element.Element(_namespace + "default")?.Value.Trim()
            );
            // The standard wants ids to be unique, but some writers use one for nodes and for edges.
            if (!_keys.TryAdd((id, key.Domain), key))
            {
                throw Error(element, $"The key id {Text.Quote(id)} is used twice.");
            }

            Limits.Check(_keys.Count, Limits.Columns, _file.Name, "keys");
        }
    }

    private Table ReadGraph()
    {
        if (_root.Elements(_namespace + "graph").ToArray() is not [XElement graph])
        {
            throw Error(_root, "The file must hold exactly one graph.");
        }

        // These are the children of this graph and of those nested in it.
        IEnumerable<XElement> members = graph
            .Descendants()
            .Obeying(_file.CancellationToken)
            .Where(element => element.Name.Namespace == _namespace && element.Parent!.Name == graph.Name);
        foreach (XElement member in members)
        {
            switch (member.Name.LocalName)
            {
                case "node":
                    AddNode(member);
                    break;
                case "edge":
                    AddEdge(member);
                    break;
                case "hyperedge" or "locator":
                    throw Error(
                        member,
                        $"A {member.Name.LocalName} has no meaning in a flow network. Write out plain edges."
                    );
            }
        }

        return _table.Finish();
    }

    private void AddNode(XElement node) =>
        _table.AddNode(Required(node, "id"), YedAttributes(node).Concat(Attributes(node)), () => Place(node));

    private void AddEdge(XElement edge)
    {
        IEnumerable<Datum> attributes = Attributes(edge);
        if (edge.Attribute("id") is XAttribute id)
        {
            attributes = attributes.Prepend(new Datum("id", new Cell(id.Value)));
        }

        if (Drawing(edge, "Arrows") is XElement arrows)
        {
            bool Has(string end) => (string?)arrows.Attribute(end) is not (null or "none");

            attributes = attributes.Append(_table.Drawn(IsDirected(edge), Has("source"), Has("target")));
        }

        string from = Required(edge, "source");
        string to = Required(edge, "target");
        _table.AddEdge(from, to, IsDirected(edge), attributes, () => Place(edge));
    }

    private bool? IsDirected(XElement edge) =>
        (edge.Attribute("directed") ?? edge.Parent!.Attribute("edgedefault"))?.Value.Trim() switch
        {
            null => null,
            "true" or "1" or "directed" => true,
            "false" or "0" or "undirected" => false,
            string other => throw Error(edge, $"{Text.Quote(other)} is no direction."),
        };

    // The defaults come first, so that an element's own data replace them.
    private IEnumerable<Datum> Attributes(XElement element)
    {
        foreach (Key key in _keys.Values)
        {
            if (key.Default is not null && key.AppliesTo(element))
            {
                yield return key.With(key.Default);
            }
        }

        foreach (XElement data in element.Elements(_namespace + "data").Where(data => HoldsValue(data, element)))
        {
            string id = Required(data, "key");
            Key key = KeyOf(id, element) ?? throw Error(data, $"The key {Text.Quote(id)} is not declared.");
            yield return key.With(data.Value.Trim());
        }
    }

    // Elements inside are mostly a drawing. But a number or a default shows that the key is for values.
    private bool HoldsValue(XElement data, XElement owner) =>
        !data.HasElements
        || KeyOf((string?)data.Attribute("key") ?? "", owner) is { IsNumber: true } or { Default.Length: > 0 };

    private Key? KeyOf(string id, XElement element) =>
        ((string[])[element.Name.LocalName, "all", "node", "edge", "graph", "graphml", "port"])
            .Select(domain => _keys.GetValueOrDefault((id, domain)))
            .FirstOrDefault(key => key is not null);

    private string Required(XElement element, string attribute) =>
        (string?)element.Attribute(attribute)
        ?? throw Error(element, $"The {element.Name.LocalName} has no {attribute}.");

    private string Place(IXmlLineInfo element) =>
        Invariant($"{_file.Name}:{element.LineNumber}:{element.LinePosition}");

    private NetworkFileException Error(XElement element, Message cause) => new(Place(element), cause);

    private sealed record Key(string Name, string Domain, bool IsNumber, string? Default)
    {
        public bool AppliesTo(XElement element) => Domain == "all" || Domain == element.Name.LocalName;

        public Datum With(string value) => new(Name, new Cell(value, IsNumber && Numbers.TryParse(value, out _)));
    }
}
