namespace FlowGen.Testing;

/// <summary>Assertions that xUnit lacks.</summary>
public static class Check
{
    /// <summary>Relative, so that a tiny probability is held to as many digits as a large one.</summary>
    public static void Close(double expected, double actual, double relative = 1e-11, double absolute = 0) =>
        Assert.True(
            Math.Abs(expected - actual) <= (relative * Math.Abs(expected)) + absolute,
            Invariant($"Expected {expected:R}, but got {actual:R}.")
        );

    /// <summary>That bounds hold a value, which was itself rounded while it was summed.</summary>
    public static void Holds(double expected, Interval bounds, double absolute = 0)
    {
        double slack = (1e-13 * expected) + absolute;
        Assert.True(
            bounds.Low - slack <= expected && expected <= bounds.High + slack,
            Invariant($"{expected:R} is not in {bounds}.")
        );
    }

    public static void SameSets<T>(IEnumerable<IEnumerable<T>> expected, IEnumerable<IEnumerable<T>> actual) =>
        SameRows(expected.Select(set => set.Order()), actual.Select(set => set.Order()));

    /// <summary>The same rows, each as often, in any order.</summary>
    public static void SameRows<T>(IEnumerable<IEnumerable<T>> expected, IEnumerable<IEnumerable<T>> actual) =>
        Assert.Equal(
            expected.Select(row => string.Join(",", row)).Order(StringComparer.Ordinal),
            actual.Select(row => string.Join(",", row)).Order(StringComparer.Ordinal)
        );

    /// <summary>The bytes that this thread allocates in a call after the first.</summary>
    public static long Allocated(Action action)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
