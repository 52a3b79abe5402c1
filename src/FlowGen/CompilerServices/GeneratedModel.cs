using System.ComponentModel;
using FlowGen.Diagrams;

namespace FlowGen.CompilerServices;

/// <summary>Generated code that declares a network. Only generated code should use this type.</summary>
/// <param name="builder">An empty builder.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void GeneratedDeclarations(NetworkBuilder builder);

/// <summary>
/// Generated code that hands a network its stored structure. Only generated code should use this type.
/// </summary>
/// <param name="network">The network, just built.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public delegate void GeneratedStructure(Network network);

/// <summary>
/// All that a generated class keeps between calls. Each part is made when it is first needed, so a first call need not
/// wait for the network to be built. Only generated code should use this type.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GeneratedModel
{
    private readonly LazyLayout _layout;
    private CompiledNetwork? _stored;
    private Lazy<BoundedNetwork>? _bounded;

    /// <summary>Describes a network without building it.</summary>
    /// <param name="stamp">A hash of its declarations.</param>
    /// <param name="offsets">Each component's offset in the probabilities, and then their number.</param>
    /// <param name="probabilities">The declared probabilities.</param>
    /// <param name="declare">Declares the network.</param>
    public GeneratedModel(long stamp, int[] offsets, double[] probabilities, GeneratedDeclarations declare)
    {
        Stamp = stamp;
        _layout = new LazyLayout(this, offsets, probabilities, declare);
    }

    /// <summary>
    /// The hash of the declarations. Hot reload keeps static fields, so this tells when one is stale.
    /// </summary>
    public long Stamp { get; }

    /// <summary>The declared probabilities.</summary>
    public ReadOnlySpan<double> Probabilities => _layout.Declared;

    /// <summary>The network.</summary>
    public Network Network => _layout.Network;

    /// <summary>The evaluator for all levels.</summary>
    public CompiledNetwork Compiled => _stored ?? CompileAll();

    /// <summary>The evaluator for the design demand.</summary>
    public BoundedNetwork Bounded =>
        _bounded?.Value ?? throw new InvalidOperationException("The class was built without its bounds.");

    private GeneratedStructure? Structure { get; set; }

    /// <summary>
    /// Keeps a model in a field, unless another thread has put an equal one there. Returns the one kept.
    /// </summary>
    public static GeneratedModel Keep(ref GeneratedModel? field, GeneratedModel model)
    {
        while (true)
        {
            GeneratedModel? kept = field;
            if (kept?.Stamp == model.Stamp)
            {
                return kept;
            }

            Interlocked.CompareExchange(ref field, model, kept);
        }
    }

    /// <summary>Attaches the code that gives the network its structure function, paths and cuts.</summary>
    public void UseStructure(GeneratedStructure structure) => Structure = structure;

    /// <summary>
    /// Attaches the diagram, and any code that evaluates one scenario or a register of them in its place.
    /// </summary>
    public void UseDiagram(
        long[] flows,
        GeneratedTable table,
        GeneratedEvaluator? evaluator,
        GeneratedLaneEvaluator? laneEvaluator
    ) =>
        _stored = new CompiledNetwork(
            _layout,
            flows,
            () => PackedCircuit.Unpack(table(), _layout.Length),
            evaluator,
            laneEvaluator
        );

    /// <summary>Attaches the diagram for the design demand, whose last inputs are threats.</summary>
    public void UseBounds(long demand, double headroom, double[] threats, GeneratedTable table) =>
        _bounded = new(() =>
        {
            Circuit circuit = PackedCircuit.Unpack(table(), _layout.Length + threats.Length);
            return new BoundedNetwork(_layout, demand, circuit, threats, headroom);
        });

    /// <summary>An evaluator that is right for one demand. It need not wait for all levels.</summary>
    public CompiledNetwork CompiledFor(long demand) => _stored ?? CompileOne(demand);

    /// <summary>P(flow ≥ demand) for the declared probabilities.</summary>
    public double Reliability(long demand) => _stored?.Reliability(demand) ?? Solve(demand).Reliability(demand);

    /// <summary>P(flow &lt; demand) for the declared probabilities.</summary>
    public double Unreliability(long demand) => _stored?.Unreliability(demand) ?? Solve(demand).Unreliability(demand);

    // These stand apart so that a class with a diagram never loads the types that they use.
    private CompiledNetwork CompileAll() => Network.Compile();

    private CompiledNetwork CompileOne(long demand) => FirstUse.Of(Network).Compiled(demand);

    private FlowDistribution Solve(long demand) => FirstUse.Of(Network).Declared(demand);

    private sealed class LazyLayout(
        GeneratedModel model,
        int[] offsets,
        double[] declared,
        GeneratedDeclarations declare
    ) : ProbabilityLayout(offsets, declared)
    {
        private Network? _network;

        public override Network Network => _network ?? Build();

        private Network Build()
        {
            var builder = new NetworkBuilder();
            declare(builder);
            Network network = builder.Build();
            model.Structure?.Invoke(network);
            if (model._stored is CompiledNetwork stored)
            {
                network.Derived(_ => stored);
            }

            return Interlocked.CompareExchange(ref _network, network, null) ?? network;
        }
    }
}
