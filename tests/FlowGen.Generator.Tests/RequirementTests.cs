using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

public class RequirementTests
{
    private const string Line = """
        [FlowNetwork(Source = "s", Sink = "t")]
        [Arc("valve", "s", "u", 0.001, 0.999), Arc("pump", "u", "t", 0.1, 0.9, Count = 2), Risk("flood", 0.02, "pump")]
        """;

    [Fact]
    public void A_shortfall_is_an_error_with_the_value_and_what_to_improve()
    {
        Diagnostic diagnostic = Assert.Single(
            Diagnose($"{Line} [Requirement(1, 0.9), Requirement(1, 0.99)] partial class Net;")
        );

        Assert.Equal(("FG022", DiagnosticSeverity.Error), (diagnostic.Id, diagnostic.Severity));
        Assert.Equal("0.99", diagnostic.Location.SourceTree!.GetText().ToString(diagnostic.Location.SourceSpan));
        Assert.Equal(
            "'Net' carries 1 with a reliability of 0.9692298 (an unreliability of 0.0307702), below the required 0.99. "
                + "Improve 'flood' first: if it never struck, the reliability would be 0.98901.",
            Message(diagnostic)
        );
    }

    [Theory]
    [InlineData("0.0001, 0.9999", "1, 0.9999", "")]
    [InlineData("0.1, 0.9", "1, 0.9", "")]
    [InlineData("0.1, 0.9", "1, 0.9000001", "FG022")]
    [InlineData("0, 1", "1, 1", "")]
    [InlineData("1e-20, 1", "1, 1", "FG022")]
    [InlineData("0.1, 0.9", "2, 0", "")]
    [InlineData("0.1, 0.9", "2, 1e-30", "FG022")]
    [InlineData("1, 0", "1, 1e-30", "FG106")]
    [InlineData("0.9, 0.1", "1, 1e-30", "")]
    public void A_tie_passes_and_the_least_shortfall_does_not(string probabilities, string requirement, string ids)
    {
        string source = $"""
            [FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", {probabilities}), Requirement({requirement})]
            partial class Net;
            """;

        Assert.Equal(ids, string.Concat(Diagnose(source).Select(diagnostic => diagnostic.Id)));
    }

    [Theory]
    [MemberData(nameof(RandomNetworks.Families), MemberType = typeof(RandomNetworks))]
    public void The_component_that_is_named_gains_most_by_brute_force(Family family) =>
        RandomNetworks.ForEach(
            family,
            3,
            network =>
            {
                long demand = Math.Max(1, network.MaxFlow());
                var oracle = new Oracle(network);
                double Perfect(Component component)
                {
                    double[] probabilities = [.. network.Probabilities];
                    Array.Clear(probabilities, component.Offset, component.TopState);
                    probabilities[component.Offset + component.TopState] = 1;
                    return oracle.Reliability(demand, probabilities);
                }

                string[] errors = [.. Require(network, demand, 1).Where(each => each.Id == "FG022").Select(Message)];
                Match named = Regex.Match(string.Concat(errors), "Improve '(.*)' first");
                double best = named.Success ? Perfect(network[named.Groups[1].Value]) : oracle.Reliability(demand);

                Assert.Equal(oracle.Unreliability(demand) > 0 ? 1 : 0, errors.Length);
                Check.Close(network.Components.Max(Perfect), best, relative: 1e-8);
            },
            stateLimit: 1000
        );

    [Fact]
    public void Bounds_decide_what_they_can_and_warn_of_the_rest()
    {
        Network network = LargeNetworks.Plants;
        double truth = LargeNetworks.Unreliability(network, LargeNetworks.PlantsDemand, network.Probabilities.AsSpan());

        ImmutableArray<Diagnostic> diagnostics = Require(
            network,
            LargeNetworks.PlantsDemand,
            1 - (1.01 * truth),
            1 - truth,
            1 - (0.99 * truth)
        );
        Diagnostic[] verdicts = [.. diagnostics.Where(diagnostic => diagnostic.Id != "FG104")];

        Assert.Equal(["FG106", "FG022"], verdicts.Select(diagnostic => diagnostic.Id));
        Assert.Equal(DiagnosticSeverity.Warning, verdicts[0].Severity);
        Assert.Matches("reliability from .* Improve 'a[0-9]+' first", Message(verdicts[1]));
    }

    private static string Message(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    private static ImmutableArray<Diagnostic> Require(Network network, long demand, params double[] targets)
    {
        string requirements = string.Concat(
            targets.Select(target => Invariant($"[Requirement({demand}, {target:R})]"))
        );
        return Diagnose(Harness.Declare(network, "Net"), $"{requirements} partial class Net;");
    }

    private static ImmutableArray<Diagnostic> Diagnose(params string[] sources)
    {
        Harness.Generate(Harness.Parse(sources), out ImmutableArray<Diagnostic> diagnostics);
        return diagnostics;
    }
}
