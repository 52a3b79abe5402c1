using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>The network, unless only its terminals are missing.</summary>
internal sealed record Assembled(Network? Network, decimal Unit, IReadOnlyList<string> MissingTerminals);

/// <summary>Scales a file's capacities to whole numbers, passes it through the builder, and gives each problem its place.</summary>
internal sealed class Assembler
{
    private const int WarningsShown = 3;

    private readonly Declaration[] _declarations;
    private readonly decimal _unit;
    private readonly (decimal Amount, Locator Locate) _finest;

    private Assembler(RawNetwork raw)
    {
        _declarations = [.. raw.Declarations];
        _finest = _declarations
            .SelectMany(
                declaration => declaration.Amounts,
                (declaration, amount) => (Amount: amount, declaration.Locate)
            )
            .DefaultIfEmpty()
            .MaxBy(entry => entry.Amount.Scale == 0 ? 0 : Numbers.Trim(entry.Amount).Scale);
        _unit = new decimal(1, 0, 0, false, Numbers.Trim(_finest.Amount).Scale);
    }

    public static Assembled Assemble(RawNetwork raw)
    {
        var assembler = new Assembler(raw);
        var builder = new NetworkBuilder(assembler._declarations.Select(assembler.Prepare));
        builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems);
        string Show(NetworkProblem problem) =>
            $"{(problem.Declaration is int index ? assembler._declarations[index].Locate(problem.Part, problem.Element) : raw.File)}: {problem}";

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

    // Questions about structure need no probabilities, so a component without any is always in its top state.
    private static Declaration WithProbabilities(Declaration declaration)
    {
        if (declaration is not ComponentDeclaration { Probabilities: null, MeanTimes: null } component)
        {
            return declaration;
        }

        int states = component.Capacities?.Count ?? 2;
        return component with
        {
            Probabilities = new(Enumerable.Range(1, states).Select(state => state == states ? 1.0 : 0)),
        };
    }

    private Declaration Prepare(Declaration declaration)
    {
        DeclarationPart part = declaration is DemandDeclaration ? DeclarationPart.Amount : DeclarationPart.Capacities;
        Declaration scaled = WithProbabilities(declaration)
            .ConvertAmounts(amount => Scale(amount, declaration.Locate, part));

        // A locator holds on to the whole file, which the network must not.
        return scaled with
        {
            Locate = Declaration.Nowhere,
        };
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
