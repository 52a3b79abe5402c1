using System.Text.Json;
using FlowGen.Formats.Reading;
using FlowGen.Model;

namespace FlowGen.Formats.Json;

/// <summary>Reads FlowGen's own JSON format, which mirrors the attributes.</summary>
internal sealed class NativeJsonReader
{
    private readonly JsonValue _root;
    private readonly ReadOptions _options;
    private readonly RawNetwork _raw;
    private readonly KeyChecker _keys;

    private NativeJsonReader(JsonValue root, string file, ReadOptions options)
    {
        _root = root;
        _options = options;
        _raw = new RawNetwork(file, "FlowGen JSON") { IsNative = true };
        _keys = new KeyChecker(root, _raw);
    }

    /// <summary>Whether a JSON text has the lists of this format.</summary>
    public static bool Holds(JsonValue root) => root["links"] is not null || root["components"] is not null;

    public static RawNetwork Read(JsonValue root, string file, ReadOptions options)
    {
        var reader = new NativeJsonReader(root, file, options);
        reader.ReadNetwork();
        return reader._raw;
    }

    // A declaration's parts have the names of its keys, so a problem leads straight to its value.
    private static Locator LocatorOf(JsonValue declaration) =>
        (part, element) =>
        {
            JsonValue value = (part.Word() is string key ? declaration[key] : null) ?? declaration;
            bool isInList = value.Type == JsonTokenType.StartArray && element < value.Items.Count;
            return isInList ? value.Items[element!.Value].Place : value.Place;
        };

    private static EquatableArray<T>? ListOf<T>(JsonValue? list, Func<JsonValue, T> read) =>
        list is null ? null : new(list.AsArray().Select(read));

    private static EquatableArray<string> Names(JsonValue list) => new(list.AsArray().Select(name => name.AsName()));

    private static TerminalDeclaration ReadSinks(JsonValue sinks) =>
        sinks switch
        {
            { Type: JsonTokenType.StartArray } => new SinksDeclaration(Names(sinks)) { Locate = LocatorOf(sinks) },
            { Scalar: JsonKeys.AllNodes } => new AllNodesDeclaration { Locate = LocatorOf(sinks) },
            _ => throw sinks.Expected($"a list of nodes, or \"{JsonKeys.AllNodes}\""),
        };

    private static string ReadUnit(JsonValue unit) =>
        unit.Type == JsonTokenType.String && !string.IsNullOrWhiteSpace(unit.Scalar)
            ? unit.Scalar
            : throw unit.Expected("the name of a unit, such as \"MW\"");

    private static CutDeclaration ReadCut(JsonValue cut) => new(Names(cut)) { Locate = LocatorOf(cut) };

    private void ReadNetwork()
    {
        _keys.Check(_root, JsonKeys.Network);
        _raw.Description = _root["description"]?.AsName();
        _raw.UnitName = _keys.OfVersion2(_root, "unit") is JsonValue unit ? ReadUnit(unit) : null;
        ReadTerminals();

        _raw.Components.AddRange(ItemsOf(_root["links"]).Select(ReadLink));
        _raw.Components.AddRange(ItemsOf(_root["nodes"]).Select(ReadNode));
        _raw.Components.AddRange(ItemsOf(_root["supplies"]).Select(ReadSupply));
        _raw.Components.AddRange(ItemsOf(_root["components"]).Select(ReadCutMember));
        _raw.Demands.AddRange(ItemsOf(_root["demands"]).Select(ReadDemand));
        _raw.Cuts.AddRange(ItemsOf(_root["cuts"]).Select(ReadCut));
        _raw.Risks.AddRange(ItemsOf(_keys.OfVersion2(_root, "risks")).Select(ReadRisk));

        foreach (JsonValue label in _root["labels"]?.AsObject().Items ?? [])
        {
            _raw.Labels[label.Key!] = label.AsName();
        }

        DrawingJson.Read(_root, _raw);
        _raw.SharedProcess = ReadProcess(_root, component: null);
    }

    private IEnumerable<JsonValue> ItemsOf(JsonValue? list) =>
        (list?.AsArray() ?? []).Obeying(_options.CancellationToken);

    private void ReadTerminals()
    {
        if (_root["source"] is JsonValue source)
        {
            _raw.Source = new SourceDeclaration(source.AsName()) { Locate = LocatorOf(source) };
        }

        if (_root["sink"] is JsonValue sink)
        {
            _raw.Sinks.Add(new SinkDeclaration(sink.AsName()) { Locate = LocatorOf(sink) });
        }

        if (_keys.OfVersion2(_root, "sinks") is JsonValue sinks)
        {
            _raw.Sinks.Add(ReadSinks(sinks));
        }
    }

    private ComponentDeclaration ReadLink(JsonValue link)
    {
        _keys.Check(link, JsonKeys.Link);
        bool isDirected = (link["directed"]?.AsBoolean() ?? _options.Directed) && !_options.Undirected;
        return ReadComponent(link, isDirected ? ComponentKind.Arc : ComponentKind.Edge) with
        {
            From = link.Required("from").AsName(),
            To = link.Required("to").AsName(),
        };
    }

    private ComponentDeclaration ReadNode(JsonValue node)
    {
        _keys.Check(node, JsonKeys.Component);
        return ReadComponent(node, ComponentKind.Node);
    }

    private ComponentDeclaration ReadSupply(JsonValue supply)
    {
        _keys.Check(supply, JsonKeys.Supply);
        return ReadComponent(supply, ComponentKind.Supply) with { Node = supply.Required("node").AsName() };
    }

    private ComponentDeclaration ReadCutMember(JsonValue member)
    {
        _keys.Check(member, JsonKeys.Component);
        return ReadComponent(member, ComponentKind.CutMember);
    }

    private ComponentDeclaration ReadComponent(JsonValue value, ComponentKind kind)
    {
        var component = new ComponentDeclaration(kind, value.Required("name").AsName())
        {
            Probabilities = ListOf(value["probabilities"], probability => probability.AsDouble()),
            Capacities = ListOf(value["capacities"], ReadCapacity),
            MeanTimes = ReadMeanTimes(value),
            Count = _keys.OfVersion2(value, "count")?.AsInteger(),
            Locate = LocatorOf(value),
        };

        // Version 1 refuses such a component in any case, and this names the true cause.
        bool willBeRefused =
            component is { Probabilities: null, MeanTimes: null }
            && _options is { Probabilities: null, RequireProbabilities: true };
        if (willBeRefused && value["mttf"] is JsonValue ignored)
        {
            throw KeyChecker.NeedsVersion2(ignored);
        }

        AddOwnProcess(value, component.Name);
        return component;
    }

    private decimal ReadCapacity(JsonValue capacity) =>
        _keys.HasVersion2 && capacity.Type == JsonTokenType.String && Numbers.IsUnlimited(capacity.Scalar!)
            ? Numbers.Unlimited
            : capacity.AsDecimal();

    private RiskDeclaration ReadRisk(JsonValue risk)
    {
        _keys.Check(risk, JsonKeys.Risk);
        string name = risk.Required("name").AsName();
        AddOwnProcess(risk, name);
        return new RiskDeclaration(name, risk["probability"]?.AsDouble(), Names(risk.Required("members")))
        {
            MeanTimes = ReadMeanTimes(risk),
            Locate = LocatorOf(risk),
        };
    }

    private DemandDeclaration ReadDemand(JsonValue demand)
    {
        _keys.Check(demand, JsonKeys.Demand);
        return new DemandDeclaration(demand.Required("node").AsName(), demand.Required("amount").AsDecimal())
        {
            Locate = LocatorOf(demand),
        };
    }

    private MeanTimes? ReadMeanTimes(JsonValue owner) =>
        MeanTimes.Of(_keys.OfVersion2(owner, "mttf")?.AsDouble(), _keys.OfVersion2(owner, "mttr")?.AsDouble());

    // A name that is used twice is for validation to report.
    private void AddOwnProcess(JsonValue owner, string name)
    {
        if (ReadProcess(owner, name) is ProcessDeclaration process)
        {
            _raw.Processes.TryAdd(name, process);
        }
    }

    private ProcessDeclaration? ReadProcess(JsonValue owner, string? component)
    {
        if (owner["process"] is not JsonValue process)
        {
            return null;
        }

        _keys.Check(process, JsonKeys.Process);
        return new ProcessDeclaration(component, ProcessJson.Read(process)) { Locate = LocatorOf(process) };
    }
}
