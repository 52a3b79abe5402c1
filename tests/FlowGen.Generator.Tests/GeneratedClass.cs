using System.Reflection;

namespace FlowGen.Generator.Tests;

/// <summary>Calls the members of a generated class that was loaded at run time.</summary>
internal sealed class GeneratedClass(Type type)
{
    public Func<ReadOnlySpan<int>, long> Flow { get; } = Bind<Func<ReadOnlySpan<int>, long>>(type, "Flow");

    public Func<long, double> Declared { get; } = Bind<Func<long, double>>(type, "Reliability");

    public Func<long, ReadOnlySpan<double>, double> Reliability { get; } =
        Bind<Func<long, ReadOnlySpan<double>, double>>(type, "Reliability");

    public Func<long, ReadOnlySpan<double>, double> Unreliability { get; } =
        Bind<Func<long, ReadOnlySpan<double>, double>>(type, "Unreliability");

    public Func<long, ReadOnlySpan<double>, double> HBound { get; } =
        Bind<Func<long, ReadOnlySpan<double>, double>>(type, "HBound");

    public Action<ReadOnlySpan<double>, Span<double>> FlowDistribution { get; } =
        Bind<Action<ReadOnlySpan<double>, Span<double>>>(type, "FlowDistribution");

    public Action<long, ReadOnlySpan<double>, Span<double>> UnreliabilityBatch { get; } =
        Bind<Action<long, ReadOnlySpan<double>, Span<double>>>(type, "UnreliabilityBatch");

    public long MaxFlow => (long)type.GetField("MaxFlow")!.GetRawConstantValue()!;

    public T Get<T>(string property) => (T)type.GetProperty(property)!.GetValue(null)!;

    /// <summary>The availabilities that belong to a vector of probabilities.</summary>
    public static double[] Availabilities(Network network, double[] probabilities) =>
        [
            .. network.Components.SelectMany(c =>
                Enumerable
                    .Range(1, c.TopState)
                    .Select(state => probabilities[(c.Offset + state)..(c.Offset + c.StateCount)].Sum())
            ),
        ];

    public static T Bind<T>(Type type, string name)
        where T : Delegate =>
        type.GetMethod(
                    name,
                    BindingFlags.Public | BindingFlags.Static,
                    [.. typeof(T).GetMethod("Invoke")!.GetParameters().Select(parameter => parameter.ParameterType)]
                )!
            .CreateDelegate<T>();
}
