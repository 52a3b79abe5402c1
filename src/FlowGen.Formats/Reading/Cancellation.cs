namespace FlowGen.Formats.Reading;

/// <summary>Lets a cancellation stop a pass over a whole file, also one that another library makes.</summary>
internal static class Cancellation
{
    public static IEnumerable<T> Obeying<T>(this IEnumerable<T> items, CancellationToken cancellationToken)
    {
        foreach (T item in items)
        {
            cancellationToken.ThrowIfCancellationRequested();
            yield return item;
        }
    }

    public static TextReader OpenText(string text, CancellationToken cancellationToken) =>
        new Characters(text, cancellationToken);

    public static Stream OpenBytes(ArraySegment<byte> bytes, CancellationToken cancellationToken) =>
        new Bytes(bytes, cancellationToken);

    // The overloads of Read that take a span end up in these too.
    private sealed class Characters(string text, CancellationToken cancellationToken) : StringReader(text)
    {
        public override int Read(char[] buffer, int index, int count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return base.Read(buffer, index, count);
        }
    }

    private sealed class Bytes(ArraySegment<byte> bytes, CancellationToken cancellationToken)
        : MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
    {
        public override int Read(byte[] buffer, int offset, int count)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return base.Read(buffer, offset, count);
        }
    }
}
