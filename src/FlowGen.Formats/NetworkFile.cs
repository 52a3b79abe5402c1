using System.Collections.Immutable;
using FlowGen.Formats.Reading;
using FlowGen.Formats.Tables;
using FlowGen.Formats.Writing;
using FlowGen.Model;

namespace FlowGen.Formats;

/// <summary>A network read from a file, with what is needed to speak of it in the file's own terms.</summary>
public sealed class NetworkFile
{
    private const decimal MostSteps = 1e18m;

    private readonly RawNetwork _raw;
    private readonly Assembled _assembled;

    private NetworkFile(InputFile file)
    {
        ReadOptions options = file.Options;
        (RawNetwork raw, Table? nodes) = FileFormats.Read(file);
        FurtherTables? tables = FurtherTables.Of(file, raw, nodes);
        tables?.AddComponents();
        TerminalOptions.Apply(raw, options);
        ThroughTraffic.Forbid(raw);
        FailingNodes.Add(raw, options);
        tables?.AddRisks();
        Limits.Check(raw.Components.Count + raw.Risks.Count, Limits.Links, raw.File, "components");
        new Gaps(raw, options).Fill();
        _raw = raw;
        _assembled = new Assembler(raw, options.CancellationToken).Assemble();
        SummaryMessage = ReadingSummary.Of(raw);
    }

    /// <summary>The network. Its capacities are whole multiples of <see cref="Unit"/>.</summary>
    /// <exception cref="NetworkFileException">Neither the file nor the options name the terminals.</exception>
    public Network Network => _assembled.Network ?? throw new NetworkFileException(_assembled.MissingTerminals);

    /// <summary>
    /// What a capacity of 1 in <see cref="Network"/> is in the file's units: 1, or a power of ten below it if the file
    /// has fractions.
    /// </summary>
    public decimal Unit => _assembled.Scale.Unit;

    /// <summary>The name of the file's unit of capacity, such as <c>MW</c>; null if it gives none.</summary>
    public string? UnitName => _raw.UnitName;

    /// <summary>One line that says how the file was read, and what <see cref="Unit"/> is unless it is 1.</summary>
    public string Summary
    {
        get
        {
            string step = Text.Printable(new FlowUnitName(UnitName).Text(Unit));
            return Unit == 1 ? $"{SummaryMessage}" : $"{SummaryMessage} The network counts in steps of {step}.";
        }
    }

    /// <summary>What was dropped or looks unintended, each with its place.</summary>
    public IReadOnlyList<string> Warnings => field ??= [.. WarningMessages.Select(warning => warning.ToString())];

    /// <summary>The label of each node that has one, by id.</summary>
    public IReadOnlyDictionary<string, string> Labels => _raw.Labels;

    /// <summary>The position of each node that the file places, by id.</summary>
    public IReadOnlyDictionary<string, NodePosition> Positions => _raw.Positions;

    /// <summary>Whether the <see cref="Positions"/> are longitudes and latitudes.</summary>
    public bool PositionsAreDegrees => _raw.PositionsAreDegrees;

    /// <summary>What the file declares, in whole multiples of <see cref="Unit"/>, with or without terminals.</summary>
    internal IReadOnlyList<Declaration> Declarations => field ??= [.. _assembled.Declarations];

    internal Message SummaryMessage { get; }

    internal IReadOnlyList<Message> WarningMessages => _raw.Warnings;

    private HashSet<string> MadeUpNames => field ??= [.. _raw.MadeUpNames];

    /// <summary>Reads a file. Its content shows its format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file lacks or leaves ambiguous.</param>
    /// <exception cref="NetworkFileException">The file is missing, malformed or no valid network.</exception>
    /// <exception cref="LimitExceededException">The file is past a limit of size or nesting.</exception>
    public static NetworkFile Read(string path, ReadOptions? options = null) =>
        Parse(FileReader.Load(path, options?.CancellationToken ?? default), path, options);

    /// <summary>Reads a file's content from memory.</summary>
    /// <param name="content">The bytes.</param>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="options">What the file lacks or leaves ambiguous.</param>
    /// <exception cref="NetworkFileException">The content is malformed or no valid network.</exception>
    /// <exception cref="LimitExceededException">The content is past a limit of size or nesting.</exception>
    public static NetworkFile Parse(byte[] content, string name, ReadOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        ArgumentNullException.ThrowIfNull(name);
        options ??= new ReadOptions();
        if (options.Directed && options.Undirected)
        {
            throw new NetworkFileException(
                ReadOption.Undirected,
                $"This contradicts {ReadOption.Directed}. Give only one of the two."
            );
        }

        if (
            options.CutRate is not (null or (>= 0 and < double.PositiveInfinity))
            || options.RepairTime is not (null or (> 0 and < double.PositiveInfinity))
        )
        {
            throw new NetworkFileException(
                ReadOption.RepairTime,
                $"It must be a positive number, and {ReadOption.CutRate} not negative."
            );
        }

        return new NetworkFile(new InputFile(content, name, options));
    }

    /// <summary>Whether the file gave a component no name, so that it got one such as <c>e7</c>.</summary>
    /// <param name="component">The component's name.</param>
    public bool HasMadeUpName(string component) => MadeUpNames.Contains(component);

    /// <summary>The least flow of <see cref="Network"/> that meets a demand given in the file's units.</summary>
    /// <param name="demand">The demand in the file's units.</param>
    public long ToFlow(decimal demand)
    {
        if (demand <= 0)
        {
            return 0;
        }

        return demand >= long.MaxValue * Unit
            ? long.MaxValue
            : Math.Max(1, (long)Math.Ceiling(_assembled.Scale.Round(demand) / Unit));
    }

    /// <summary>A flow or capacity of <see cref="Network"/> in the file's units.</summary>
    /// <param name="flow">The flow or capacity.</param>
    public decimal ToFileUnits(long flow) => Numbers.Trim(flow * Unit);

    /// <summary>
    /// Hourly loads as <see cref="Network"/> and changed copies of it take them: converted to the file's unit, and then
    /// to multiples of <see cref="Unit"/>, without rounding. An energy found from them is in that step too.
    /// </summary>
    /// <param name="loads">The series.</param>
    /// <exception cref="NetworkFileException">The units measure different things, or a load is too large.</exception>
    public ImmutableArray<decimal> ToFlows(LoadSeries loads)
    {
        ArgumentNullException.ThrowIfNull(loads);
        ImmutableArray<decimal> values = loads.ValuesIn(UnitName);
        decimal peak = values.Max();
        if (peak > MostSteps * Unit)
        {
            throw new NetworkFileException(_raw.File, $"The load {peak} is over the limit of 10^18 steps of {Unit}.");
        }

        return [.. values.Select(load => load / Unit)];
    }

    /// <summary>The loss-of-load indices under a series, with the energy in the file's unit times hours.</summary>
    /// <param name="loads">The series. If both it and the file name a unit, it is converted.</param>
    /// <param name="options">As for <see cref="NetworkPlanning.Adequacy"/>.</param>
    /// <exception cref="NetworkFileException">The units measure different things, or a load is too large.</exception>
    public AdequacyResult Adequacy(LoadSeries loads, AnalysisOptions? options = null) =>
        Network.Adequacy(ToFlows(loads), options).WithEnergyTimes((double)Unit);

    /// <summary>The network as FlowGen JSON, in the file's units and the lowest version that holds it.</summary>
    public string ToJson() => new JsonWriter(_raw).Write();

    /// <summary>The graph in Graphviz's DOT language, for drawing.</summary>
    /// <exception cref="NetworkFileException">The network is a cut system, which has no graph.</exception>
    public string ToDot() => new DotWriter(_raw).Write();

    /// <summary>The network as an attributed partial class.</summary>
    /// <param name="className">The class's name, which may start with a namespace.</param>
    /// <exception cref="ArgumentException">The name is not a C# name.</exception>
    public string ToCSharp(string className) => CSharpWriter.Write(Network, Unit, className, UnitName);
}
