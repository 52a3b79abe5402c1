using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>The network, unless only its terminals are missing.</summary>
internal sealed record Assembled(Network? Network, decimal Unit, IReadOnlyList<string> MissingTerminals);

/// <summary>Scales a file's capacities to whole numbers, passes it through the builder, and gives each problem its place.</summary>
internal sealed class Assembler
{
    private const int WarningsShown = 3;

    private readonly NetworkBuilder _builder = new();
    private readonly List<Locator> _locators = [];
    private readonly decimal _unit;
    private readonly (decimal Amount, Locator Locate) _finest;

    private Assembler(RawNetwork raw)
    {
        IEnumerable<(decimal Amount, Locator Locate)> amounts = raw
            .Components.SelectMany(
                component => component.Capacities ?? [],
                (component, capacity) => (capacity, component.Locate)
            )
            .Concat(raw.Demands.Select(demand => (demand.Amount, demand.Locate)));
        _finest = amounts
            .DefaultIfEmpty()
            .MaxBy(entry => entry.Amount.Scale == 0 ? 0 : Numbers.Trim(entry.Amount).Scale);
        _unit = new decimal(1, 0, 0, false, Numbers.Trim(_finest.Amount).Scale);
        if (raw.Source is not null)
        {
            Declare(raw.Source.Locate).Source(raw.Source.Node);
        }

        if (raw.Sink is not null)
        {
            Declare(raw.Sink.Locate).Sink(raw.Sink.Node);
        }

        raw.Components.ForEach(Add);
        raw.Demands.ForEach(demand =>
            Declare(demand.Locate).Demand(demand.Node, Scale(demand.Amount, demand.Locate, DeclarationPart.Amount))
        );
        raw.Cuts.ForEach(cut => Declare(cut.Locate).Cut(cut.Names));
    }

    public static Assembled Assemble(RawNetwork raw)
    {
        var assembler = new Assembler(raw);
        assembler._builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems);
        string Show(NetworkProblem problem) =>
            $"{(problem.Declaration is int index ? assembler._locators[index](problem.Part, problem.Element) : raw.File)}: {problem}";

        NetworkProblem[] errors = [.. problems.Where(problem => problem.IsError)];
        if (errors.Any(error => error.Kind != ProblemKind.MissingTerminal))
        {
            // Finding a place can take a pass over the file, so those past the ones shown stay without.
            throw new NetworkFileException([.. errors.Select((error, i) => i < 20 ? Show(error) : "")]);
        }

        // Published topologies are full of spurs and islands, which are no mistake there.
        NetworkProblem[] warnings = [.. problems.Where(problem => !problem.IsError)];
        int shown = raw.IsNative ? WarningsShown : 0;
        raw.Warnings.AddRange(warnings.Take(shown).Select(Show));
        if (warnings.Length > shown)
        {
            (raw.IsNative ? raw.Warnings : raw.Notes).Add(
                raw.IsNative
                    ? $"{raw.File}: {Text.Count(warnings.Length - shown, "more warning")} of links and nodes that carry no flow."
                    : Invariant($"dead ends and other islands are ignored ({warnings.Length:N0} found)")
            );
        }

        return new Assembled(
            network,
            assembler._unit,
            [.. errors.Select(error => $"{Show(error)} On the command line, use --source and --sink.")]
        );
    }

    private NetworkBuilder Declare(Locator locator)
    {
        _locators.Add(locator);
        return _builder;
    }

    private void Add(RawComponent component)
    {
        int states = component.Probabilities?.Length ?? component.Capacities?.Length ?? 2;
        double[] probabilities = component.Probabilities
            ?? [.. Enumerable.Range(1, states).Select(state => state == states ? 1.0 : 0)];
        long[] capacities = Array.ConvertAll(
            component.Capacities ?? [.. Enumerable.Range(0, states).Select(state => (decimal)state)],
            capacity => Scale(capacity, component.Locate, DeclarationPart.Capacities)
        );
        NetworkBuilder builder = Declare(component.Locate);
        _ = component.Kind switch
        {
            ComponentKind.Arc => builder.Arc(component.Name, component.From!, component.To!, probabilities, capacities),
            ComponentKind.Edge => builder.Edge(
                component.Name,
                component.From!,
                component.To!,
                probabilities,
                capacities
            ),
            ComponentKind.Node => builder.Node(component.Name, probabilities, capacities),
            ComponentKind.Supply => builder.Supply(component.Name, component.Node!, probabilities, capacities),
            _ => builder.Component(component.Name, probabilities, capacities),
        };
        if (component.Process is RawProcess process)
        {
            Declare(process.Locate).Process(component.Name, process.Process);
        }
    }

    private long Scale(decimal amount, Locator locate, DeclarationPart part) =>
        Math.Abs(amount) <= 1e18m * _unit
            ? (long)(amount / _unit)
            : throw (
                Math.Abs(amount) > 1e18m
                    ? new NetworkFileException(
                        locate(part),
                        $"{Numbers.Show(amount)} is past the limit of 10^18. Use a larger unit."
                    )
                    : new NetworkFileException(
                        _finest.Locate(DeclarationPart.Capacities),
                        $"{Numbers.Show(_finest.Amount)} has too many decimals: counted in its last digit, {Numbers.Show(amount)} is past the limit of 10^18. Round it."
                    )
            );
}
