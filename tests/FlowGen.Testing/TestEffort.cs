using System.Globalization;

namespace FlowGen.Testing;

/// <summary>How many random cases the tests try. They are few by default, so that the whole suite stays quick.</summary>
public static class TestEffort
{
    /// <summary>The factor that the environment variable FLOWGEN_TEST_EFFORT gives; by default 1.</summary>
    public static int Factor { get; } =
        int.Parse(Environment.GetEnvironmentVariable("FLOWGEN_TEST_EFFORT") ?? "1", CultureInfo.InvariantCulture);
}
