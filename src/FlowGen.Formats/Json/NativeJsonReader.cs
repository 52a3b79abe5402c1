using System.Text.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Json;

/// <summary>Reads FlowGen's own JSON format, which mirrors the attributes.</summary>
internal sealed class NativeJsonReader
{
    public const int Version = 1;

    private static readonly string[] s_componentKeys = ["name", "probabilities", "capacities", "process"];
    private static readonly string[] s_linkKeys = [.. s_componentKeys, "from", "to", "directed"];
    private static readonly string[] s_supplyKeys = [.. s_componentKeys, "node"];

    private readonly RawNetwork _raw;
    private readonly HashSet<string> _unknownKeys = [];

    private NativeJsonReader(string file) => _raw = new RawNetwork(file, "FlowGen JSON") { IsNative = true };

    public static RawNetwork Read(JsonValue root, string file, ReadOptions options)
    {
        if (root.AsObject()["version"] is JsonValue version && version.AsDouble() != Version)
        {
            throw version.Error(
                Invariant(
                    $"The file has format version {version.Scalar}, and this FlowGen reads version {Version}. A later FlowGen may read it."
                )
            );
        }

        if (options.Columns?.Count > 0)
        {
            throw new NetworkFileException(file, "FlowGen's own JSON has fixed keys, so --column does not apply.");
        }

        var reader = new NativeJsonReader(file);
        reader.ReadNetwork(root, options.Directed);
        return reader._raw;
    }

    private static Locator LocatorOf(JsonValue value) =>
        (part, element) =>
        {
            JsonValue at = part.Word() is string key ? value[key] ?? value : value;
            return (
                element < at.Items.Count && at.Type == JsonTokenType.StartArray ? at.Items[element.Value] : at
            ).Place;
        };

    private static IReadOnlyList<JsonValue> List(JsonValue root, string key) => root[key]?.AsArray() ?? [];

    private static EquatableArray<T>? ListOf<T>(JsonValue? list, Func<JsonValue, T> read) =>
        list is null ? null : new(list.AsArray().Select(read));

    private static T Choice<T>(JsonValue value)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())];
        return Array.IndexOf(names, value.Scalar) is >= 0 and int index
            ? Enum.GetValues<T>()[index]
            : throw value.Expected($"one of {string.Join(", ", names)}");
    }

    private void ReadNetwork(JsonValue root, bool directed)
    {
        CheckKeys(
            root,
            [
                "$schema",
                "version",
                "description",
                "source",
                "sink",
                "links",
                "nodes",
                "supplies",
                "demands",
                "components",
                "cuts",
                "process",
                "labels",
            ]
        );
        _raw.Description = root["description"]?.AsName();
        if (root["source"] is JsonValue source)
        {
            _raw.Source = new SourceDeclaration(source.AsName()) { Locate = LocatorOf(source) };
        }

        if (root["sink"] is JsonValue sink)
        {
            _raw.Sink = new SinkDeclaration(sink.AsName()) { Locate = LocatorOf(sink) };
        }

        foreach (JsonValue link in List(root, "links"))
        {
            CheckKeys(link, s_linkKeys);
            ComponentKind kind = link["directed"]?.AsBoolean() ?? directed ? ComponentKind.Arc : ComponentKind.Edge;
            _raw.Components.Add(
                Component(link, kind) with
                {
                    From = link.Required("from").AsName(),
                    To = link.Required("to").AsName(),
                }
            );
        }

        _raw.Components.AddRange(
            List(root, "nodes").Select(node => Component(CheckKeys(node, s_componentKeys), ComponentKind.Node))
        );
        _raw.Components.AddRange(
            List(root, "supplies")
                .Select(supply =>
                    Component(CheckKeys(supply, s_supplyKeys), ComponentKind.Supply) with
                    {
                        Node = supply.Required("node").AsName(),
                    }
                )
        );
        _raw.Components.AddRange(
            List(root, "components")
                .Select(component => Component(CheckKeys(component, s_componentKeys), ComponentKind.CutMember))
        );
        _raw.Demands.AddRange(
            List(root, "demands")
                .Select(demand => new DemandDeclaration(
                    CheckKeys(demand, ["node", "amount"]).Required("node").AsName(),
                    demand.Required("amount").AsDecimal()
                )
                {
                    Locate = LocatorOf(demand),
                })
        );
        _raw.Cuts.AddRange(
            List(root, "cuts")
                .Select(cut => new CutDeclaration(ListOf(cut, name => name.AsName())!) { Locate = LocatorOf(cut) })
        );
        foreach (JsonValue label in root["labels"]?.AsObject().Items ?? [])
        {
            _raw.Labels[label.Key!] = label.AsName();
        }

        _raw.SharedProcess = Process(null, root["process"]);
    }

    private ComponentDeclaration Component(JsonValue value, ComponentKind kind)
    {
        var component = new ComponentDeclaration(kind, value.Required("name").AsName())
        {
            Locate = LocatorOf(value),
            Probabilities = ListOf(value["probabilities"], probability => probability.AsDouble()),
            Capacities = ListOf(value["capacities"], capacity => capacity.AsDecimal()),
        };
        if (Process(component.Name, value["process"]) is ProcessDeclaration process)
        {
            _raw.Processes.TryAdd(component.Name, process);
        }

        return component;
    }

    private ProcessDeclaration? Process(string? component, JsonValue? value)
    {
        if (value is null)
        {
            return null;
        }

        // A matrix may be written as a list of rows.
        CheckKeys(value, ["kind", "rates", "holding", "shape"]);
        IReadOnlyList<JsonValue> rates = value.Required("rates").AsArray();
        if (
            rates.FirstOrDefault(row => rates[0].Type == JsonTokenType.StartArray && row.AsArray().Count != rates.Count)
            is JsonValue ragged
        )
        {
            throw ragged.Error(Invariant($"A matrix of {rates.Count} rows needs {rates.Count} rates in each."));
        }

        var process = new ComponentProcess(
            Choice<ProcessKind>(value.Required("kind")),
            rates
                .SelectMany(rate => rates[0].Type == JsonTokenType.StartArray ? rate.Items : [rate])
                .Select(rate => rate.AsDouble()),
            value["holding"] is JsonValue holding ? Choice<HoldingTime>(holding) : HoldingTime.Exponential,
            value["shape"]?.AsDouble() ?? 1
        );
        return new ProcessDeclaration(component, process) { Locate = LocatorOf(value) };
    }

    // A misspelt key would silently change the answer, so it is an error. Any other is the user's own business.
    private JsonValue CheckKeys(JsonValue value, string[] known)
    {
        foreach (JsonValue item in value.AsObject().Items.Where(item => !known.Contains(item.Key)))
        {
            string key = item.Key!;
            string hint = Spelling.Hint(
                key.EndsWith('y') ? key[..^1] + "ie" : key,
                known.Where(name => value[name] is null)
            );
            if (hint.Length > 0)
            {
                throw item.Error($"The key {Text.Quote(key)} is unknown.{hint}");
            }

            if (_unknownKeys.Count < 10 && _unknownKeys.Add(key))
            {
                _raw.Warnings.Add($"{item.Place}: The key {Text.Quote(key)} is unknown, and is ignored.");
            }
        }

        return value;
    }
}
