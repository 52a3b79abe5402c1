using System.CodeDom.Compiler;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using FlowGen.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace FlowGen.Generator.Tests;

/// <summary>Generated code among the tools and settings of a user's project.</summary>
public class ProjectSettingsTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.Public
        | BindingFlags.NonPublic;

    private const string Links = """
        [Arc("a", "s", "u", 0.25, 0.75, Capacities = [1, 3])]
        [Arc("b", "u", "t", 0.5, 0.5), Arc("c", "s", "t", 0.5, 0.5)]
        """;

    private const string Net = $$"""
        [FlowNetwork(Source = "s", Sink = "t", DesignDemand = 1)] {{Links}}
        partial class Net { public static int Own() => 1; }
        """;

    [Theory]
    [InlineData("0.25, 0.75", "0.75, 0.25")]
    [InlineData("[1, 3]", "[0, 3]")]
    [InlineData("\"b\", \"u\"", "\"b\", \"s\"")]
    [InlineData("DesignDemand = 1", "DesignDemand = 2")]
    public void After_a_hot_reload_the_state_of_the_old_code_is_replaced(string before, string after)
    {
        Assembly old = Harness.Load(Harness.Parse(Net));
        string edited = Net.Replace(before, after, StringComparison.Ordinal);
        Assembly reloaded = Harness.Load(Harness.Parse(edited));
        string stale = Answers(old);

        // Hot reload runs new code on the old fields.
        foreach (FieldInfo field in StaticFields(reloaded))
        {
            FieldInfo? kept = StaticFields(old).FirstOrDefault(other => other.Name == field.Name);
            field.SetValue(null, kept?.GetValue(null));
        }

        Assert.Contains(StaticFields(reloaded), field => field.GetValue(null) is GeneratedModel);
        Assert.Equal(Answers(Harness.Load(Harness.Parse(edited))), Answers(reloaded));
        Assert.NotEqual(stale, Answers(reloaded));
    }

    [Theory]
    [InlineData(EvaluationStrategy.Diagram)]
    [InlineData(EvaluationStrategy.Enumeration)]
    public void Checking_for_overflow_changes_no_answer_and_no_exception(EvaluationStrategy strategy)
    {
        string source = $"""
            [FlowNetwork(Source = "s", Sink = "t", Strategy = EvaluationStrategy.{strategy})] {Links}
            partial class Net;
            """;
        CSharpCompilation compilation = Harness.Parse(source);
        Assembly assembly = Harness.Load(compilation.WithOptions(compilation.Options.WithOverflowChecks(true)));
        var generated = new GeneratedClass(assembly.GetType("Net")!);

        Assert.All([-1, int.MinValue, int.MaxValue], state =>
            Assert.Throws<ArgumentOutOfRangeException>(() => generated.Flow([0, state, 0]))
        );
        Assert.Equal(2, generated.Flow([0, 1, 1]));
        Assert.Equal([1, 0.75, 0], new[] { long.MinValue, 1, long.MaxValue }.Select(generated.Declared));
    }

    [Fact]
    public void All_generated_code_and_none_of_the_users_is_marked_and_kept_out_of_coverage()
    {
        Assembly assembly = Harness.Load(Harness.Parse(Net));
        Type net = assembly.GetType("Net")!;
        MemberInfo[] own = [net, net.GetMethod("Own")!, .. net.GetConstructors()];
        IEnumerable<MemberInfo> generated = net.GetMembers(Declared)
            .Where(member => member is not MethodInfo { IsSpecialName: true })
            .Except(own)
            .Concat(GeneratedTypes(assembly));
        static bool IsMarked(MemberInfo member) => member.IsDefined(typeof(GeneratedCodeAttribute));
        static bool IsExcluded(MemberInfo member) => member.IsDefined(typeof(ExcludeFromCodeCoverageAttribute));

        Assert.All(generated, member => Assert.True(IsMarked(member) && (IsExcluded(member) || member is FieldInfo)));
        Assert.DoesNotContain(own, member => IsMarked(member) || IsExcluded(member));
    }

    [Fact]
    public void Evaluating_builds_no_network_until_one_is_asked_for()
    {
        Assembly assembly = Harness.Load(Harness.Parse(Net));
        var generated = new GeneratedClass(assembly.GetType("Net")!);
        double[] probabilities = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
        _ = generated.Declared(1) + generated.Reliability(1, probabilities) + generated.HBound(1, [1, 1, 1]);
        _ =
            generated.Flow([1, 1, 1])
            + GeneratedClass.Bind<Func<Interval>>(assembly.GetType("Net")!, "UnreliabilityBounds")().Low;
        generated.UnreliabilityBatch(1, probabilities, new double[1]);
        object layout = generated
            .Get<CompiledNetwork>("Compiled")
            .GetType()
            .GetProperty("Layout", Declared)!
            .GetValue(generated.Get<CompiledNetwork>("Compiled"))!;
        FieldInfo network = layout.GetType().GetField("_network", Declared)!;

        Assert.Null(network.GetValue(layout));
        Assert.Same(generated.Get<Network>("Network"), network.GetValue(layout));
        Assert.Same(generated.Get<CompiledNetwork>("Compiled"), generated.Get<Network>("Network").Compile());
    }

    private static IEnumerable<Type> GeneratedTypes(Assembly assembly) =>
        assembly.GetTypes().Where(type => type is { Namespace: "FlowGen.Generated", IsNested: false });

    private static IEnumerable<FieldInfo> StaticFields(Assembly assembly) =>
        GeneratedTypes(assembly).SelectMany(type => type.GetFields(Declared));

    private static string Answers(Assembly assembly)
    {
        Type type = assembly.GetType("Net")!;
        var generated = new GeneratedClass(type);
        object[] answers =
        [
            generated.Flow([0, 1, 1]),
            generated.Declared(2),
            generated.Reliability(2, [0.5, 0.5, 0.5, 0.5, 0.5, 0.5]),
            GeneratedClass.Bind<Func<Interval>>(type, "UnreliabilityBounds")(),
            generated.Get<Network>("Network").Probabilities[0],
            generated.Get<ComponentSets>("MinimalPaths")[0],
        ];
        return string.Join(' ', answers);
    }
}
