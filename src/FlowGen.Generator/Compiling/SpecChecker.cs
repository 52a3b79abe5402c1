using System.Collections.Immutable;
using FlowGen.Generator.Diagnostics;
using FlowGen.Generator.Parsing;
using FlowGen.Model;

namespace FlowGen.Generator.Compiling;

/// <summary>A spec, what validation found in it, and its network; null if no code can be generated.</summary>
internal sealed record CheckedSpec(NetworkSpec Spec, Network? Network, EquatableArray<Finding> Findings);

/// <summary>All the checks that need no diagram, and so are quick enough for every keystroke.</summary>
internal static class SpecChecker
{
    private const int EnumeratedComponentLimit = 64;
    private const double EnumeratedStateLimit = 1L << 32;

    public static CheckedSpec Check(NetworkSpec spec, CancellationToken cancellationToken)
    {
        var builder = new NetworkBuilder(spec.Declarations);
        builder.TryBuild(out Network? network, out ImmutableArray<NetworkProblem> problems, cancellationToken);
        List<Finding> findings = [.. problems.Select(Finding.Of)];

        // The strategy is checked even for an invalid network, so that all errors come at once.
        bool fitsStrategy = spec.Strategy != EvaluationStrategy.Enumeration || CheckEnumerable(spec, findings);
        return new CheckedSpec(spec, fitsStrategy && spec.CanEmit ? network : null, new(findings));
    }

    public static Finding NotEnumerable(TypeSpec type, string reason)
    {
        const string Remedy = "Use the default strategy, which is exact too.";
        string name = Text.Quote(type.Name);
        return new Finding(Rules.TooManyStates, $"{name} is too large for the enumeration strategy. {reason} {Remedy}");
    }

    private static bool CheckEnumerable(NetworkSpec spec, List<Finding> findings)
    {
        ComponentDeclaration[] components = new Draft(spec.Declarations).Components;
        double states = components.Aggregate(1.0, (product, component) => product * Math.Max(1, component.StateCount));
        bool fits = states <= EnumeratedStateLimit && components.Length <= EnumeratedComponentLimit;
        if (!fits)
        {
            string size = Invariant($"{components.Length} components and {states:G3} states");
            string limits = Invariant($"{EnumeratedComponentLimit} and {EnumeratedStateLimit:N0}");
            findings.Add(NotEnumerable(spec.Type, $"It has {size}; the limits are {limits}."));
        }

        return fits;
    }
}
