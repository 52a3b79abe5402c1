namespace FlowGen.Formats.Reading;

/// <summary>The limits on a file, all far above what real networks need.</summary>
internal static class Limits
{
    public const int Bytes = 256 << 20;
    public const int Depth = 64;
    public const int Links = 2_000_000;
    public const int Columns = 1_000;

    public static void Check(long value, long limit, string place, string what)
    {
        if (value > limit)
        {
            throw Exceeded(limit, place, what);
        }
    }

    public static LimitExceededException Exceeded(long limit, string place, string what) =>
        new(Invariant($"{place}: The file is past the limit of {limit:N0} {what}."));
}
