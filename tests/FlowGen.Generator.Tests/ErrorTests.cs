using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace FlowGen.Generator.Tests;

/// <summary>An error in a declaration is the only one, and nothing hides it.</summary>
public class ErrorTests
{
    private const string Marker = """FlowNetwork(Source = "s", Sink = "t", DesignDemand = 1)""";
    private const string Good = $"""[{Marker}, Arc("a", "s", "t", 0.25, 0.75)] partial class Good;""";

    [Theory]
    [InlineData("FG007", """Arc("a", "s", "t", 0.25, 0.7), Requirement(5, 1)""", "a")]
    [InlineData("FG006", """Arc("a", "s", "t", 0, 1), Arc("a", "s", "t", 0, 1)""", "a")]
    [InlineData("FG005", """Arc("a", "t", "s", 0, 1, Count = 2)""", "a_2")]
    [InlineData("FG010", """Arc("a", "s", "t", 0, 1), Risk("r", 0.1, "b")""", "r")]
    [InlineData("FG014", """Arc("a", "s", "t", 0, 1), Arc("", "s", "t", 0, 1)""", "a")]
    [InlineData("FG025", """Arc("a", "s", "t", 0, 1, Capacities = [0, Good.MaxFlow])""", "a")]
    [InlineData("FG025", """Arc("a", "s", "t", 0, Good.MaxFlow, Count = 2)""", "a_2")]
    [InlineData("FG025", """Arc("a", "s", "t", Mttf = Good.MaxFlow, Mttr = 1)""", "a")]
    [InlineData("FG025", """Arc("a", "s", "t", 0, 1), Requirement(Good.MaxFlow, 0.5)""", "a")]
    public void The_members_of_a_type_with_an_error_and_of_its_users_still_compile(
        string id,
        string attributes,
        string name
    )
    {
        string source = $$"""
            {{Good}}
            [{{Marker}}, {{attributes}}] partial class Net : IFlowNetwork;
            [{{Marker}}, Subnetwork("x", "s", "t", typeof(Net))] partial class User;
            class Study
            {
                public Net.Probabilities Scenario = new() { {{name}} = [0, 1] };
                public double Sum => Net.Reliability(Net.MaxFlow, Scenario) + User.UnreliabilityBounds().Low;
                public int Inner => User.Components.x_{{name}};
            }
            """;

        Compilation generated = Harness.Generate(Harness.Parse(source), out ImmutableArray<Diagnostic> diagnostics);

        Assert.Equal(id, Assert.Single(diagnostics).Id);
        Assert.NotEmpty(Harness.Emit(generated));
    }

    [Fact]
    public void A_design_demand_that_cannot_be_read_keeps_its_members()
    {
        const string Source = $$"""
            {{Good}}
            [FlowNetwork(Source = "s", Sink = "t", DesignDemand = Good.MaxFlow), Arc("a", "s", "t", 0, 1)]
            partial class Net { public static Interval Bounds => UnreliabilityBounds(); }
            """;

        Compilation generated = Harness.Generate(Harness.Parse(Source), out ImmutableArray<Diagnostic> diagnostics);

        Assert.Equal("FG025", Assert.Single(diagnostics).Id);
        Assert.NotEmpty(Harness.Emit(generated));
    }

    [Fact]
    public void Neither_a_pragma_nor_an_option_suppresses_an_error()
    {
        Compilation compilation = Harness.Parse(
            $"#pragma warning disable FG007\n[{Marker}, Arc(\"a\", \"s\", \"t\", 0.5, 0.4)] partial class Net;"
        );
        CompilationOptions quiet = compilation.Options.WithSpecificDiagnosticOptions([
            new("FG007", ReportDiagnostic.Suppress),
        ]);

        Diagnostic error = Assert.Single(Harness.Diagnose(compilation.WithOptions(quiet)));

        Assert.Equal(("FG007", DiagnosticSeverity.Error, false), (error.Id, error.Severity, error.IsSuppressed));
    }
}
