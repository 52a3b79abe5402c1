using System.Xml;
using System.Xml.Linq;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Model;

namespace FlowGen.Formats.Graphs;

/// <summary>Reads GraphML, with its keys' defaults, mixed directions and nested graphs. It resolves no entity and fetches nothing.</summary>
internal sealed class GraphMLReader
{
    private static readonly XmlReaderSettings s_settings = new()
    {
        DtdProcessing = DtdProcessing.Ignore,
        XmlResolver = null,
        IgnoreComments = true,
    };

    private readonly string _file;
    private readonly XNamespace _namespace;
    private readonly Dictionary<string, Key> _keys = [];

    private GraphMLReader(XElement root, string file)
    {
        _file = file;
        _namespace = root.Name.Namespace;
        foreach (XElement key in root.Elements(_namespace + "key"))
        {
            string id = Required(key, "id");
            bool isNumber = (string?)key.Attribute("attr.type") is "int" or "long" or "float" or "double";
            if (
                !_keys.TryAdd(
                    id,
                    new Key(
                        (string?)key.Attribute("attr.name") ?? id,
                        (string?)key.Attribute("for") ?? "all",
                        isNumber,
                        key.Element(_namespace + "default")?.Value.Trim()
                    )
                )
            )
            {
                throw Error(key, $"The key id {Text.Quote(id)} is used twice.");
            }

            Limits.Check(_keys.Count, Limits.Columns, file, "keys");
        }
    }

    public static LinkTable Read(string text, string file, CancellationToken cancellationToken)
    {
        XElement root = Load(text, file, cancellationToken);
        return root.Name.LocalName == "graphml"
            ? new GraphMLReader(root, file).ReadGraph(root, cancellationToken)
            : throw new NetworkFileException(
                file,
                $"This is XML, but not GraphML: its root element is {Text.Quote(root.Name.LocalName)}."
            );
    }

    private static XElement Load(string text, string file, CancellationToken cancellationToken)
    {
        try
        {
            // The depth is checked before a tree is built.
            text = text.TrimStart().StartsWith("<?xml", StringComparison.Ordinal) ? text.TrimStart() : text;
            using (var scan = XmlReader.Create(new StringReader(text), s_settings))
            {
                while (scan.Read())
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    Limits.Check(scan.Depth, Limits.Depth, file, "levels of nesting");
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), s_settings);
            return XElement.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException exception)
        {
            throw new NetworkFileException(
                Invariant($"{file}:{exception.LineNumber}:{exception.LinePosition}"),
                $"This is not well-formed XML. {Text.Printable(exception.Message)}"
            );
        }
    }

    private LinkTable ReadGraph(XElement root, CancellationToken cancellationToken)
    {
        if (root.Elements(_namespace + "graph").ToArray() is not [XElement graph])
        {
            throw Error(root, "The file must hold exactly one graph.");
        }

        var table = new GraphTable(_file, "GraphML");
        foreach (
            XElement element in graph
                .Descendants()
                .Where(element => element.Name.Namespace == _namespace && element.Parent!.Name == graph.Name)
        )
        {
            cancellationToken.ThrowIfCancellationRequested();
            switch (element.Name.LocalName)
            {
                case "node":
                    table.AddNode(Required(element, "id"), YedLabel(element).Concat(Attributes(element)), () =>
                        Place(element)
                    );
                    break;
                case "edge":
                    IEnumerable<(string, Cell)> id = element.Attribute("id") is XAttribute own
                        ? [("id", new Cell(own.Value))]
                        : [];
                    table.AddEdge(
                        Required(element, "source"),
                        Required(element, "target"),
                        IsDirected(element),
                        id.Concat(Attributes(element)),
                        () => Place(element)
                    );
                    break;
                case "hyperedge" or "locator":
                    throw Error(
                        element,
                        $"A {element.Name.LocalName} has no meaning in a flow network. Write out plain edges."
                    );
            }
        }

        return table.Finish();
    }

    private static IEnumerable<(string, Cell)> YedLabel(XElement node) =>
        node.Elements()
            .Where(child => child.Name.LocalName == "data")
            .Descendants()
            .Where(inner => inner.Name.LocalName == "NodeLabel")
            .Take(1)
            .Select(label => ("label", new Cell(label.Value.Trim())));

    private bool? IsDirected(XElement edge) =>
        (edge.Attribute("directed") ?? edge.Parent!.Attribute("edgedefault"))?.Value.Trim() switch
        {
            null => null,
            "true" or "1" or "directed" => true,
            "false" or "0" or "undirected" => false,
            string other => throw Error(edge, $"{Text.Quote(other)} is no direction."),
        };

    private IEnumerable<(string, Cell)> Attributes(XElement element)
    {
        IEnumerable<(Key Key, string? Value)> defaults = _keys
            .Values.Where(key =>
                key.Default is not null && (key.Domain == "all" || key.Domain == element.Name.LocalName)
            )
            .Select(key => (key, key.Default));
        IEnumerable<(Key Key, string? Value)> own = element
            .Elements(_namespace + "data")
            .Where(data => !data.HasElements)
            .Select(data =>
                (
                    _keys.GetValueOrDefault(Required(data, "key"))
                        ?? throw Error(data, $"The key {Text.Quote(Required(data, "key"))} is not declared."),
                    (string?)data.Value.Trim()
                )
            );
        return defaults
            .Concat(own)
            .Select(entry =>
                (entry.Key.Name, new Cell(entry.Value, entry.Key.IsNumber && Numbers.TryParse(entry.Value!, out _)))
            );
    }

    private string Required(XElement element, string attribute) =>
        (string?)element.Attribute(attribute)
        ?? throw Error(element, $"The {element.Name.LocalName} has no {attribute}.");

    private string Place(XElement element) =>
        Invariant($"{_file}:{((IXmlLineInfo)element).LineNumber}:{((IXmlLineInfo)element).LinePosition}");

    private NetworkFileException Error(XElement element, string cause) => new(Place(element), cause);

    private sealed record Key(string Name, string Domain, bool IsNumber, string? Default);
}
