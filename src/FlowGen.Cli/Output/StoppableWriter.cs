using System.Text;

namespace FlowGen.Cli.Output;

/// <summary>Passes text on until its token is cancelled, and then throws.</summary>
internal sealed class StoppableWriter(TextWriter inner, CancellationToken stop) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(ReadOnlySpan<char> buffer)
    {
        stop.ThrowIfCancellationRequested();
        inner.Write(buffer);
    }

    public override void Flush()
    {
        stop.ThrowIfCancellationRequested();
        inner.Flush();
    }
}
