using FlowGen.Formats.Reading;
using FlowGen.Formats.Writing;

namespace FlowGen.Formats;

/// <summary>A network read from a file, with what is needed to speak of it in the file's own terms.</summary>
public sealed class NetworkFile
{
    private readonly RawNetwork _raw;
    private readonly Assembled _assembled;

    private NetworkFile(RawNetwork raw, ReadOptions options)
    {
        _raw = raw;
        Gaps.Fill(raw, options);
        _assembled = Assembler.Assemble(raw);
        Summary = raw.Describe();
    }

    /// <summary>The network. Its capacities are whole multiples of <see cref="Unit"/>.</summary>
    /// <exception cref="NetworkFileException">Neither the file nor the options name the terminals.</exception>
    public Network Network => _assembled.Network ?? throw new NetworkFileException(_assembled.MissingTerminals);

    /// <summary>What a capacity of 1 in <see cref="Network"/> is in the file's units: 1, or a power of ten below it if the file has fractions.</summary>
    public decimal Unit => _assembled.Unit;

    /// <summary>One line that says how the file was read.</summary>
    public string Summary { get; }

    /// <summary>What was dropped or looks unintended, each with its place.</summary>
    public IReadOnlyList<string> Warnings => _raw.Warnings;

    /// <summary>The label of each node that has one, by id.</summary>
    public IReadOnlyDictionary<string, string> Labels => _raw.Labels;

    /// <summary>Reads a file. Its content shows its format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">What the file lacks or leaves ambiguous.</param>
    /// <exception cref="NetworkFileException">The file is missing, malformed or no valid network.</exception>
    /// <exception cref="LimitExceededException">The file is past a limit of size or nesting.</exception>
    public static NetworkFile Read(string path, ReadOptions? options = null) =>
        Parse(FileReader.Load(path), path, options);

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
        return new NetworkFile(FileReader.Read(content, name, options), options);
    }

    /// <summary>The least flow of <see cref="Network"/> that meets a demand given in the file's units.</summary>
    /// <param name="demand">The demand in the file's units.</param>
    public long ToFlow(decimal demand)
    {
        if (demand <= 0)
        {
            return 0;
        }

        return demand >= long.MaxValue * Unit ? long.MaxValue : (long)Math.Ceiling(demand / Unit);
    }

    /// <summary>A flow or capacity of <see cref="Network"/> in the file's units.</summary>
    /// <param name="flow">The flow or capacity.</param>
    public decimal ToFileUnits(long flow) => Numbers.Trim(flow * Unit);

    /// <summary>The network in FlowGen's JSON format, in the file's units.</summary>
    public string ToJson() => JsonWriter.Write(_raw);

    /// <summary>The graph in Graphviz's DOT language, for drawing.</summary>
    /// <exception cref="NetworkFileException">The network is a cut system, which has no graph.</exception>
    public string ToDot() => DotWriter.Write(_raw);

    /// <summary>The network as an attributed partial class.</summary>
    /// <param name="className">The class's name, which may start with a namespace.</param>
    /// <exception cref="ArgumentException">The name is not a C# name.</exception>
    public string ToCSharp(string className) => CSharpWriter.Write(Network, Unit, className);
}
