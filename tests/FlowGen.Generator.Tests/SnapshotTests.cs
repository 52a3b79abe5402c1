using System.Runtime.CompilerServices;

namespace FlowGen.Generator.Tests;

/// <summary>Shows a reviewer how a change reads in generated code. That the code is right is for the other tests to prove.</summary>
public class SnapshotTests
{
    [ModuleInitializer]
    internal static void Initialize() => VerifySourceGenerators.Initialize();

    [Theory]
    [InlineData("bai-bridge", EvaluationStrategy.Diagram)]
    [InlineData("cut-system", EvaluationStrategy.Enumeration)]
    public Task Output(string network, EvaluationStrategy strategy) =>
        Verify(
                Harness
                    .Driver()
                    .RunGenerators(Harness.Parse(Harness.Declare(Repository.Load(network), "Demo.Net", strategy)))
            )
            .UseDirectory("Snapshots")
            .UseFileName(strategy.ToString());
}
