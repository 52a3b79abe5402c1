using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Tests;

public class TypeShapeTests
{
    private const string Attributes = """[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 0.25, 0.75)]""";

    [Theory]
    [InlineData("Net", "# public partial class Net;")]
    [InlineData("A.B.Net", "namespace A.B; # public static partial class Net;")]
    [InlineData("Net", "# public partial record Net(int Size);")]
    [InlineData("Net", "# public readonly partial record struct Net;")]
    [InlineData("Net", "# public ref partial struct Net;")]
    [InlineData("Net<int>", "# public abstract partial class Net<T> where T : struct;")]
    [InlineData(
        "Outer<int>.Inner.Net<string>",
        "public partial struct Outer<T> { public partial record Inner { # public partial class Net<U>; } }"
    )]
    [InlineData("IOuter<int>.Net", "public partial interface IOuter<T> { # public partial class Net; }")]
    [InlineData("@class.@event", "namespace @class { # public partial class @event; }")]
    [InlineData("Сеть", "# public partial class Сеть;")]
    [InlineData("Evaluator", "# public partial class Evaluator; class Math; class Span<T>; class GeneratedNetwork;")]
    [InlineData("A.Net", "namespace A { # public partial class Net; class System; class FlowGen; }")]
    [InlineData("Derived", "# public partial class Base; # public partial class Derived : Base;")]
    [InlineData("Net", "# public partial class Net { public static string Reliability(string overload) => overload; }")]
    public void Any_kind_of_type_can_be_a_network(string type, string source) =>
        Assert.Equal(
            0.75,
            Harness.Evaluate(
                $"{type}.Reliability(1, new {type}.Probabilities())",
                source.Replace("#", Attributes, StringComparison.Ordinal)
            )
        );

    [Fact]
    public void One_name_serves_in_two_namespaces_arities_and_cases()
    {
        static string Net(string declaration, string up) =>
            $"""[FlowNetwork(Source = "s", Sink = "t"), Arc("a", "s", "t", 1 - {up}, {up})] partial class {declaration};""";

        Assert.Equal(
            (0.5, 0.25, 0.125, 0.75),
            Harness.Evaluate(
                "(A.Net.Reliability(1), B.Net.Reliability(1), B.Net<int>.Reliability(1), B.NET.Reliability(1))",
                $"namespace A {{ {Net("Net", "0.5")} }} namespace B {{ {Net("Net", "0.25")} {Net("Net<T>", "0.125")} {Net("NET", "0.75")} }}"
            )
        );
    }

    [Fact]
    public void Attributes_may_be_spread_over_parts_and_take_constants_whole_numbers_and_named_arguments() =>
        Assert.Equal(
            (7L, 0.75),
            Harness.Evaluate(
                "(Net.MaxFlow, Net.Reliability(7))",
                """[FlowNetwork(Source = Start, Sink = nameof(Net)), Arc("a", Start, "u", 0, 1, Capacities = new long[] { 0, Size })] partial class Net { const string Start = "s"; const int Size = 7; }""",
                """[Edge(to: "u", from: "Net", name: "b", probabilities: [1 / 4f, 0.75], Capacities = [0, 9])] partial class Net;"""
            )
        );

    [Theory]
    [InlineData("class", "@class")]
    [InlineData("main line", "main_line")]
    [InlineData("7", "_7")]
    [InlineData("管道", "管道")]
    [InlineData("value", "value")]
    [InlineData("Reliability", "Reliability")]
    [InlineData("States", "States_")]
    [InlineData("ToString", "ToString_")]
    [InlineData("_values", "_values_")]
    [InlineData("get_a_b", "get_a_b_")]
    [InlineData("a b", "a_b_")]
    [InlineData("\"q\" \\ */ <b>&\n\u2028\0\u200d😀½", "_q________b_________")]
    public void Any_text_can_name_a_component_or_a_node(string name, string identifier)
    {
        // Test data can't carry half a surrogate pair.
        name = name.Replace('½', '\ud800');
        string literal = $"\"{string.Concat(name.Select(c => $"\\u{(int)c:x4}"))}\"";
        string source =
            $"""[FlowNetwork(Source = {literal}, Sink = "t", Strategy = #), Arc("a_b", {literal}, "t", 0.5, 0.5), Arc({literal}, {literal}, "t", 0.5, 0.5, Capacities = [1, 3])]""";

        Assert.Equal(
            (name, 2L, 0.5),
            Harness.Evaluate(
                $"(A.Network.Components[A.Components.{identifier}].Name, A.Flow(new A.States {{ {identifier} = 0 }}), B.Reliability(4, new B.Probabilities {{ {identifier} = [0, 1] }}))",
                source.Replace("#", "EvaluationStrategy.Diagram", StringComparison.Ordinal) + "public partial class A;",
                source.Replace("#", "EvaluationStrategy.Enumeration", StringComparison.Ordinal)
                    + "public partial class B;"
            )
        );
    }

    [Theory]
    [InlineData("# partial class Network;", "Network.Network_.Components.Length")]
    [InlineData("# partial class Flow;", "(int)Flow.Flow_([1])")]
    [InlineData("# partial class Net<Levels>;", "Net<int>.Levels_.Length")]
    [InlineData("# partial class Net { public const int States = 0, States_ = 0; }", "new Net.States__().a")]
    [InlineData(
        "# partial class Net { public static double Reliability(long demand) => Reliability_(demand - 1); }",
        "(int)Net.Reliability(1)"
    )]
    [InlineData("# partial class Net(long MaxFlow) { public int Own => (int)MaxFlow - 41; }", "new Net(42).Own")]
    [InlineData(
        "# partial class Net { public static int get_Network() => Network_.Components.Length; }",
        "Net.get_Network()"
    )]
    public void A_generated_member_steps_aside_for_a_name_that_is_taken(string source, string expression) =>
        Assert.Equal(1, Harness.Evaluate(expression, source.Replace("#", Attributes, StringComparison.Ordinal)));

    [Fact]
    public void Generated_code_gives_no_warning_in_a_CLS_compliant_assembly() =>
        Assert.NotEmpty(
            Harness.Emit(
                Harness.Generate(
                    Harness.Parse(
                        """
                        [assembly: System.CLSCompliant(true)]
                        #pragma warning disable CS3016 // Any attribute with a params array gives this, in the user's own file.
                        /// <summary>A network.</summary>
                        [FlowNetwork(Source = "s", Sink = "t"), Arc("1", "s", "t", 0.5, 0.5), Arc("a", "s", "t", 0.5, 0.5), Arc("A", "s", "t", 0.5, 0.5)]
                        public partial class Net;
                        """
                    ),
                    out _
                )
            )
        );

    [Fact]
    public void The_compilers_culture_changes_nothing()
    {
        static string Output(CultureInfo culture)
        {
            CultureInfo.CurrentCulture = culture;
            Compilation generated = Harness.Generate(
                Harness.Parse(
                    File.ReadAllText(Repository.PathOf("samples", "Bridge", "Bridge.cs")),
                    Harness.Declare(Repository.Load("grid-5"), "Grid"),
                    """[FlowNetwork, Arc("a", "s", "t", -0.5, 1.25)] partial class Bad;"""
                ),
                out var diagnostics
            );
            return string.Join("\n", generated.SyntaxTrees)
                + string.Join(
                    "\n",
                    diagnostics.Select(diagnostic => diagnostic.GetMessage(CultureInfo.InvariantCulture))
                );
        }

        CultureInfo original = CultureInfo.CurrentCulture;
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        comma.NumberFormat.NumberGroupSeparator = ".";
        comma.NumberFormat.NegativeSign = "−";
        try
        {
            Assert.Equal(Output(CultureInfo.InvariantCulture), Output(comma));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Two_assemblies_joined_by_InternalsVisibleTo_compile_without_a_warning()
    {
        CSharpCompilation library = Harness.Parse(
            $"""[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend")] {Attributes} partial class First;"""
        );
        CSharpCompilation friend = Harness
            .Parse(
                $"{Attributes} partial class Second {{ public static double Both => First.Reliability(1) * Reliability(1); }}"
            )
            .WithAssemblyName("Friend")
            .AddReferences(MetadataReference.CreateFromImage(Harness.Emit(Harness.Generate(library, out _))));

        Assert.NotEmpty(Harness.Emit(Harness.Generate(friend, out var diagnostics)));
        Assert.Empty(diagnostics);
    }
}
