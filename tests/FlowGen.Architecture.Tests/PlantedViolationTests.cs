using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Emit;

namespace FlowGen.Architecture.Tests;

/// <summary>Shows that the check sees a use of a higher layer, however it is written.</summary>
public class PlantedViolationTests
{
    private const string High = """
        namespace Demo
        {
            public static class Extensions { public static int Twice(this int value) => 2 * value; }
        }

        namespace Demo.High
        {
            public class Tool { public const int Size = 3; public static int Count; public class Inner { } }
            public class Box<T> { }
            public class MarkAttribute : System.Attribute { }
            public class Failure : System.Exception { }
            public interface IShape { }
            public enum Colour { Red, Green }
            public delegate void Callback();
        }
        """;

    private static readonly LayerMap s_map = new([
        ["Low", "Beside"],
        ["High"],
    ]);

    [Theory]
    [InlineData("int F() => 1.Twice();", "Demo.Extensions")]
    [InlineData("object F() => new Demo.High.Tool();", "Demo.High.Tool")]
    [InlineData("int F() => High.Tool.Count;", "Demo.High.Tool")]
    [InlineData("int F() => High.Tool.Size;", "Demo.High.Tool")]
    [InlineData("int F() => (int)High.Colour.Green;", "Demo.High.Colour")]
    [InlineData("System.Func<int, int> F() => x => x.Twice();", "Demo.Extensions")]
    [InlineData("System.Collections.IEnumerable F() { yield return 1.Twice(); }", "Demo.Extensions")]
    [InlineData("object F() => System.Array.Empty<High.Colour>();", "Demo.High.Colour")]
    [InlineData("object F() => typeof(High.Box<>);", "Demo.High.Box`1")]
    [InlineData("System.Lazy<High.Tool.Inner[]> Field;", "Demo.High.Tool")]
    [InlineData("void F(ref High.Callback callback) { }", "Demo.High.Callback")]
    [InlineData("void F<T>() where T : High.IShape { }", "Demo.High.IShape")]
    [InlineData("class Nested : High.IShape { }", "Demo.High.IShape")]
    [InlineData("class Nested : High.Tool { }", "Demo.High.Tool")]
    [InlineData("void F([High.Mark] int x) { }", "Demo.High.MarkAttribute")]
    [InlineData("[System.Diagnostics.DebuggerTypeProxy(typeof(High.Tool))] class Nested { }", "Demo.High.Tool")]
    [InlineData("void F() { try { F(); } catch (High.Failure) { } }", "Demo.High.Failure")]
    public void A_use_of_a_higher_layer_is_found(string member, string used)
    {
        Project project = Compile(
            ("High/Types.cs", High),
            ("Low/User.cs", $"namespace Demo; class User {{ {member} }}")
        );

        Dependency found = Assert.Single(project.Dependencies, s_map.Forbids);

        Assert.Equal($"Demo.User (Low) uses {used} (High)", found.ToString());
    }

    [Fact]
    public void A_lower_layer_may_be_used_but_not_a_neighbour()
    {
        Project project = Compile(
            ("Low/A.cs", "class A { }"),
            ("Beside/B.cs", "class B : A { }"),
            ("High/Deep/C.cs", "class C : B { A a; }")
        );

        Assert.Equal(3, project.Dependencies.Count);
        Assert.Equal("B (Beside) uses A (Low)", Assert.Single(project.Dependencies, s_map.Forbids).ToString());
    }

    [Fact]
    public void A_cycle_is_found_through_other_classes()
    {
        Project project = Compile(
            ("Low/All.cs", "class A { B b; } class B { C c; } class C { A a; D d; } class D { }")
        );

        Assert.Equal(["AB", "BC", "CA"], project.CyclesIn("Low").Select(use => use.User.Name + use.Used.Name).Order());
    }

    private static Project Compile(params (string Path, string Text)[] files)
    {
        SyntaxTree[] sources = [.. files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path))];
        var compilation = CSharpCompilation.Create(
            "Planted",
            sources,
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release
            )
        );

        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return new Project(image.ToArray(), sources);
    }
}
