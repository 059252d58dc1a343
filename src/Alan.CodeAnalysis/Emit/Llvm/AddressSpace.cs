using System.Runtime.InteropServices;
using Alan.Posix;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>LLVM ends the process when it runs out of memory. Graders set caps, so room is looked for before it is called.</summary>
internal static unsafe class AddressSpace
{
    /// <exception cref="ToolchainException">A cap leaves fewer bytes than these.</exception>
    public static void Require(long bytes)
    {
        if (!Libc.IsAddressSpaceCapped)
            return;
        try
        {
            NativeMemory.Free(NativeMemory.Alloc((nuint)bytes));
        }
        catch (OutOfMemoryException)
        {
            throw new ToolchainException("the limit on virtual memory leaves too little for LLVM; raise it with `ulimit -v`");
        }
    }
}
