using System.Runtime.InteropServices;

namespace Alan.Posix;

/// <summary>
/// Reads or writes a descriptor that the process was started with. .NET's own streams will not do: a file stream keeps a
/// position of its own, and the console's hides a closed pipe and sends control codes to the terminal.
/// </summary>
internal sealed unsafe class DescriptorStream(int descriptor) : SequentialStream
{
    // If it was closed, .NET may since have opened something of its own under that number. Those are never inherited.
    private readonly bool _isOpen = (Libc.Control(descriptor, Libc.GetDescriptorFlags) & Libc.CloseOnExec) == 0;

    /// <summary>An input that is not open for reading is empty.</summary>
    public override int Read(Span<byte> buffer)
    {
        fixed (byte* bytes = buffer)
        {
            while (_isOpen)
            {
                var count = Libc.Read(descriptor, bytes, (nuint)buffer.Length);
                if (count >= 0)
                    return (int)count;

                var error = Marshal.GetLastPInvokeError();
                if (error == Libc.BadDescriptor)
                    break;
                PrepareToRetry(error, Libc.Readable);
            }
        }

        return 0;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (!_isOpen && !buffer.IsEmpty)
            throw new DescriptorException(Libc.BadDescriptor, isRead: false);

        fixed (byte* bytes = buffer)
        {
            nint done = 0;
            while (done < buffer.Length)
            {
                var count = Libc.Write(descriptor, bytes + done, (nuint)(buffer.Length - done));
                if (count >= 0)
                    done += count;
                else
                    PrepareToRetry(Marshal.GetLastPInvokeError(), Libc.Writable);
            }
        }
    }

    // Whoever shares the descriptor may have made it non-blocking.
    private void PrepareToRetry(int error, short readiness)
    {
        if (error == Libc.Interrupted)
            return;
        if (error != Libc.WouldBlock)
            throw new DescriptorException(error, isRead: readiness == Libc.Readable);

        var request = new Libc.PollRequest { Descriptor = descriptor, Wanted = readiness };
        _ = Libc.Poll(&request, 1, Timeout.Infinite);
    }
}
