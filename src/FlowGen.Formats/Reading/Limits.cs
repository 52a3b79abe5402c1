namespace FlowGen.Formats.Reading;

/// <summary>The limits on a file, all far above what real networks need.</summary>
internal static class Limits
{
    public const int Bytes = 256 << 20,
        Depth = 64,
        Links = 2_000_000,
        Columns = 1_000;

    public static void Check(long value, long limit, string place, string what)
    {
        if (value > limit)
        {
            throw new LimitExceededException(Invariant($"{place}: The file is past the limit of {limit:N0} {what}."));
        }
    }
}
