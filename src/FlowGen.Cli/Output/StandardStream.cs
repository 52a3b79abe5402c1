using System.Runtime.InteropServices;

namespace FlowGen.Cli.Output;

/// <summary>Nobody reads standard output any more.</summary>
internal sealed class OutputClosedException : Exception;

/// <summary>
/// Standard output or error, written straight to its Unix file descriptor. The console's own streams hide a closed
/// pipe, and share a lock, so that a blocked output would keep an error from being told.
/// </summary>
internal sealed class StandardStream : Stream
{
    private const int OutputDescriptor = 1;
    private const int ErrorDescriptor = 2;

    // EINTR, EPIPE and EAGAIN.
    private const int InterruptedCall = 4;
    private const int BrokenPipe = 32;
    private static readonly int s_wouldBlock = OperatingSystem.IsLinux() ? 11 : 35;

    private readonly int _descriptor;

    private StandardStream(int descriptor) => _descriptor = descriptor;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public static Stream OpenOutput() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardOutput() : new StandardStream(OutputDescriptor);

    public static Stream OpenError() =>
        OperatingSystem.IsWindows() ? Console.OpenStandardError() : new StandardStream(ErrorDescriptor);

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            buffer = buffer[WriteSome(buffer)..];
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint SystemWrite(int descriptor, ref byte bytes, nint count);

    /// <summary>Returns the number of bytes that are done with.</summary>
    private int WriteSome(ReadOnlySpan<byte> bytes)
    {
        nint written = SystemWrite(_descriptor, ref MemoryMarshal.GetReference(bytes), bytes.Length);
        if (written >= 0)
        {
            return (int)written;
        }

        int error = Marshal.GetLastPInvokeError();
        if (error == InterruptedCall || error == s_wouldBlock)
        {
            Thread.Sleep(millisecondsTimeout: 1);
            return 0;
        }

        bool isOutput = _descriptor == OutputDescriptor;
        if (error == BrokenPipe)
        {
            // Somebody who has stopped reading the messages may still be waiting for the answer.
            return isOutput ? throw new OutputClosedException() : bytes.Length;
        }

        string name = isOutput ? "Standard output" : "Standard error";
        throw new IOException($"{name} cannot be written. {Marshal.GetPInvokeErrorMessage(error)}.");
    }
}
