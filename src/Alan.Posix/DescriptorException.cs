using System.Runtime.InteropServices;

namespace Alan.Posix;

/// <summary>
/// A read or a write failed. As in .NET's own exceptions, <see cref="Exception.HResult"/> is the system's number for why.
/// </summary>
internal sealed class DescriptorException(int error, bool isRead) : IOException(Marshal.GetPInvokeErrorMessage(error), error)
{
    public bool IsRead => isRead;
}
