using System.Collections.Immutable;
using FlowGen.Model;

namespace FlowGen.Formats.Reading;

/// <summary>The network, unless only its terminals are missing. A file can be converted without them.</summary>
internal sealed record Assembled(
    Network? Network,
    CapacityScale Scale,
    IReadOnlyList<Message> MissingTerminals,
    IEnumerable<Declaration> Declarations
);

/// <summary>Passes a file's declarations through the builder, and gives each problem its place.</summary>
internal sealed class Assembler(RawNetwork raw, CancellationToken cancellationToken)
{
    // Finding a place can take a pass over the file, so only a few problems get one.
    private const int ErrorsShown = 20;
    private const int WarningsShown = 3;

    private readonly Declaration[] _declarations = UnlimitedCapacities.Replace(raw);

    public Assembled Assemble()
    {
        IEnumerable<Declaration> declarations = _declarations.Obeying(cancellationToken);
        var scale = new CapacityScale(declarations);
        var builder = new NetworkBuilder(Scaled(declarations, scale));
        builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems, cancellationToken);

        NetworkProblem[] errors = [.. problems.Where(problem => problem.IsError)];
        if (errors.Any(error => error.Kind != ProblemKind.MissingTerminal))
        {
            throw Refusal(errors);
        }

        if (scale.IsRounded)
        {
            raw.Warnings.Add(scale.RoundingWarning);
        }

        raw.Warnings.AddRange(raw.UnknownUnits.Against(raw.UnitName));
        Warn([.. problems.Where(problem => !problem.IsError)]);
        return new Assembled(network, scale, Array.ConvertAll(errors, AskForTerminals), Scaled(_declarations, scale));
    }

    private static IEnumerable<Declaration> Scaled(IEnumerable<Declaration> declarations, CapacityScale scale) =>
        declarations.Select(WithProbabilities).Select(scale.Apply).Select(WithoutPlace);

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

    // A locator holds on to the whole file, which the network must not.
    private static Declaration WithoutPlace(Declaration declaration) =>
        declaration with
        {
            Locate = Declaration.Nowhere,
        };

    private NetworkFileException Refusal(NetworkProblem[] errors)
    {
        List<Message> lines = [.. errors.Take(ErrorsShown).Select(Show)];
        if (errors.Length > ErrorsShown)
        {
            lines.Add($"… and {errors.Length - ErrorsShown:N0} more.");
        }

        // A direction that was read wrongly, or a row left out, may be the cause.
        lines.AddRange(
            errors.Any(error => error.Kind == ProblemKind.UnreachableSink || error.Kind == ProblemKind.UnknownTerminal)
                ? raw.Warnings.Take(WarningsShown)
                : []
        );
        return new NetworkFileException(lines);
    }

    private void Warn(NetworkProblem[] warnings)
    {
        if (raw.IsNative)
        {
            raw.Warnings.AddRange(warnings.Take(WarningsShown).Select(Show));
            if (warnings.Length > WarningsShown)
            {
                string more = Text.Count(warnings.Length - WarningsShown, "more warning");
                raw.Warnings.Add($"{raw.File}: {more} of links and nodes that carry no flow.");
            }
        }
        else if (warnings.Length > 0)
        {
            raw.Warnings.AddRange(warnings.Where(IsOfADemand).Take(WarningsShown).Select(Show));

            // Published topologies are full of spurs and islands, which are no mistake there.
            raw.Notes.Add($"dead ends and other islands are ignored ({warnings.Length:N0} found)");
        }
    }

    private bool IsOfADemand(NetworkProblem problem) =>
        problem.Declaration is int index && _declarations[index] is DemandDeclaration;

    private Message AskForTerminals(NetworkProblem missing) => $"{Show(missing)} {ReadOption.GiveTerminals}.";

    private Message Show(NetworkProblem problem)
    {
        cancellationToken.ThrowIfCancellationRequested();
        Message place = problem.Declaration is int index
            ? _declarations[index].Locate(problem.Part, problem.Element)
            : raw.File;
        return $"{place}: {problem}";
    }
}
