using static FlowGen.Generator.Tests.MarkedSource;

namespace FlowGen.Generator.Tests;

/// <summary>Generated names among the user's own. In a source, # stands for the attributes of a network.</summary>
public class NameTests
{
    private const string Attributes = """[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 0.25, 0.75)]""";

    [Theory]
    [InlineData("class Plant { public long MaxFlow => 500; } # partial class «Net» : Plant;", "'Plant.MaxFlow'")]
    [InlineData("class A { protected int States = 0; } class B : A; # partial class «Net» : B;", "'A.States'")]
    [InlineData("class A { public class Components; } # partial class «Net» : A;", "'A.Components'")]
    [InlineData(
        "class A { public double Reliability(int year) => year; } # partial class «Net» : A;",
        "'A.Reliability'"
    )]
    [InlineData("class A { public long Flow(int[] up) => 0; } # partial class «Net» : A;", "'A.Flow'")]
    [InlineData(
        "abstract class A { public abstract int Levels { get; } } class B : A { public override int Levels => 0; } # partial class «Net» : B;",
        "'B.Levels'"
    )]
    [InlineData(
        "partial class A { const int MaxFlow = 5; # partial class «Net» { long L => MaxFlow; } }",
        "'A.MaxFlow'"
    )]
    public void Hiding_a_member_is_a_warning(string source, string message) =>
        AssertReports("FG107", Expand(source), message);

    [Theory]
    [InlineData("class A { long MaxFlow => 500; } # partial class Net : A;")]
    [InlineData("class A { public string Reliability(string text) => text; } # partial class Net : A;")]
    [InlineData("class A { public class States<T>; } # partial class Net : A;")]
    [InlineData("partial class A { const int MaxFlow = 5; # partial class Net { long L => A.MaxFlow; } }")]
    [InlineData("# partial class Net : Compiled0;")]
    public void What_is_not_hidden_or_is_meant_to_be_gives_no_warning(string source) =>
        Assert.Empty(
            Harness.Diagnose(
                Harness
                    .Parse(Expand(source))
                    .AddReferences(Harness.Library(Expand("# public partial class Compiled0;")))
            )
        );

    [Theory]
    [InlineData("abstract class A { public abstract int Levels { get; } }", "Net.Levels_.Length")]
    [InlineData("abstract class A { public abstract double Reliability(long d); }", "(int)Net.Reliability_(0)")]
    [InlineData("abstract class A { public required int MaxFlow { get; init; } }", "(int)Net.MaxFlow_")]
    public void A_member_that_cannot_be_hidden_is_given_way_to(string baseClass, string expression) =>
        Assert.Equal(1, Harness.Evaluate(expression, baseClass, Expand("# abstract partial class Net : A;")));

    [Theory]
    [InlineData("long Flow(ReadOnlySpan<bool> up) => 7;", "Net.Flow(new[] { true })")]
    [InlineData("long Flow<T>(ReadOnlySpan<int> states) => 7;", "Net.Flow<int>([1])")]
    [InlineData("long Flow(ref ReadOnlySpan<int> states) => 7;", "7L")]
    public void A_legal_overload_stands_beside_the_generated_method_and_its_second_name(string method, string call) =>
        Assert.Equal(
            (1L, 1L, 7L),
            Harness.Evaluate(
                $"(Net.Flow(new Net.States()), Net.Flow_(new Net.States()), {call})",
                Expand($"# partial class Net {{ public static {method} }}")
            )
        );

    [Theory]
    [InlineData("long Flow(in ReadOnlySpan<int> states) => 7;")]
    [InlineData("long Flow<T>(ReadOnlySpan<T> states) => 7;")]
    public void An_overload_whose_calls_would_be_taken_over_keeps_the_name(string method) =>
        Assert.Equal(
            (7L, 1L),
            Harness.Evaluate(
                "(Net.Flow((ReadOnlySpan<int>)[1]), Net.Flow_([1]))",
                Expand($"# partial class Net {{ public static {method} }}")
            )
        );

    [Theory]
    [InlineData("@grid", "# partial class @grid;")]
    [InlineData("@file", "# partial class @file;")]
    [InlineData("@record.@scoped", "partial class @record { # public partial class @scoped; }")]
    [InlineData("Net<int>", "# partial class Net<@required>;")]
    [InlineData("INet<int>.Net<int>", "partial interface INet<@t> { # public partial class Net<@u>; }")]
    [InlineData(
        "Net",
        "[Source(1), Ribbon(new[] { 2 })] # partial class Net; namespace FlowGen { class SourceAttribute(int a) : Attribute { public int A => a; } class RibbonAttribute(object b) : Attribute { public object B => b; } }"
    )]
    public void Escaped_names_and_the_users_own_attributes_build_without_a_warning(string type, string source) =>
        Assert.Equal(0.75, Harness.Evaluate($"{type}.Reliability(1)", Expand(source)));

    [Fact]
    public void A_users_own_attribute_is_not_taken_for_one_of_the_same_name()
    {
        const string Own =
            "namespace FlowGen { class RiskAttribute(int[] name) : Attribute { public int[] Name => name; } }";

        Assert.Empty(Harness.Diagnose(Harness.Parse(Own, Expand("[Risk([1])] # partial class Net;"))));
    }

    [Theory]
    [InlineData(
        "A.Reliability(1, «new B.Probabilities()»)",
        "'B.Probabilities' is passed in place of 'A.Probabilities'"
    )]
    [InlineData("A.Flow(«new B.States()»)", "'A.States'")]
    [InlineData("A.HBound(1, «new A.Probabilities()»)", "'A.Availabilities'")]
    [InlineData("A.ExpectedFlow(probabilities: «new A.Availabilities()»)", "'A.Probabilities'")]
    [InlineData("A.Compiled.Unreliability(1, «new B.Probabilities()»)", "'A.Probabilities'")]
    public void The_wrong_named_vector_is_a_warning(string call, string message) =>
        AssertReports(
            "FG108",
            Expand($"# partial class A; # partial class B; class C {{ object Use => {call}; }}"),
            message
        );

    [Fact]
    public void The_right_vector_a_plain_span_and_the_users_own_methods_give_no_warning()
    {
        const string Source = """
            # partial class A<T> { public static double First(ReadOnlySpan<double> probabilities) => probabilities[0]; }
            # partial class B;
            class C
            {
                double Right => A<int>.Reliability(1, new A<string>.Probabilities());
                double Own => A<int>.First(new B.Probabilities());
                double Unknown(CompiledNetwork compiled) => compiled.Reliability(1, new B.Probabilities());
                double OnPurpose()
                {
                    ReadOnlySpan<double> values = new B.Probabilities();
                    return A<int>.Reliability(1, values);
                }
            }
            """;

        Assert.Empty(Harness.Diagnose(Harness.Parse(Expand(Source))));
    }

    [Fact]
    public void Generic_code_reaches_each_network_through_the_interface()
    {
        const string Source = """
            # partial class Plain : IFlowNetwork;
            # partial struct Renaming : IFlowNetwork { public static double Reliability(long demand) => -1; }
            # partial class Explicit : IFlowNetwork { static long IFlowNetwork.MaxFlow => 9; }
            [FlowNetwork(Source = "s", Sink = "t"), Arc("b", "s", "t", 0.5, 0, 0.5)] partial class Derived : Plain;
            static class Study
            {
                public static (long, double) Of<T>() where T : IFlowNetwork => (T.MaxFlow, T.Reliability(1));
            }
            """;

        Assert.Equal(
            ((1L, 0.75), (1L, 0.75), (9L, 0.75), (2L, 0.5)),
            Harness.Evaluate(
                "(Study.Of<Plain>(), Study.Of<Renaming>(), Study.Of<Explicit>(), Study.Of<Derived>())",
                Expand(Source)
            )
        );
    }

    [Fact]
    public void Named_vectors_print_their_names_and_values() =>
        Assert.Equal(
            "{ a = 0, b c = 2 } { a = [0.25, 0.75], b c = [0.1, 0.2, 0.7] } { a = [0.75], b c = [0.9, 0.7] }",
            Harness.Evaluate(
                """$"{new Net.States { a = 0 }} {new Net.Probabilities()} {new Net.Availabilities()}" """,
                Expand("""# [Arc("b c", "s", "t", 0.1f, 0.2f, 0.7f)] partial class Net;""")
            )
        );

    private static string Expand(string source) => source.Replace("#", Attributes, StringComparison.Ordinal);
}
