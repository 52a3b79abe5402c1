namespace FlowGen.Planning;

internal static class Bisection
{
    /// <summary>
    /// The first number from <paramref name="low"/> on for which a test holds that then holds for all later ones. It is
    /// taken to hold at <paramref name="high"/>. The subject is passed to the test, so that this need not allocate.
    /// </summary>
    public static int First<T>(int low, int high, T subject, Func<T, int, bool> holds)
    {
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (holds(subject, middle))
            {
                high = middle;
            }
            else
            {
                low = middle + 1;
            }
        }

        return low;
    }
}
