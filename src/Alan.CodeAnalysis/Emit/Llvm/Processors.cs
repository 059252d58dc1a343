using System.Runtime.InteropServices;
using System.Text;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Checks the name of a processor, since LLVM ends the process on one that it does not know or that has only 32 bits.</summary>
internal static unsafe class Processors
{
    /// <summary>Those of every version from 15 on that do not depend on a maker.</summary>
    private static readonly string[] Portable = ["x86-64", "x86-64-v2", "x86-64-v3", "x86-64-v4", "generic"];

    /// <summary>What is accepted from a libLLVM that cannot be asked.</summary>
    private static readonly string[] KnownToVersion15 =
    [
        "core2", "nehalem", "westmere", "sandybridge", "ivybridge", "haswell", "broadwell", "skylake", "skylake-avx512", "cascadelake",
        "icelake-client", "icelake-server", "tigerlake", "alderlake", "sapphirerapids", "k8", "btver2", "znver1", "znver2", "znver3",
    ];

    /// <summary>The C API cannot say which names it knows. This is <c>llvm::X86::parseArchX86</c>, with one flag or with two.</summary>
    private static readonly string[] ParserNames =
        ["_ZN4llvm3X8612parseArchX86ENS_9StringRefEb", "_ZN4llvm3X8612parseArchX86ENS_9StringRefEbb"];

    /// <exception cref="ToolchainException">The libLLVM in use does not know it.</exception>
    public static void RequireKnown(string? name)
    {
        if (name is null or "native" || (RuntimeInformation.ProcessArchitecture == Architecture.X64 && IsKnown(name)))
            return;
        throw new ToolchainException(
            $"{LlvmLibrary.Require()} knows no 64-bit processor {Printable.Quote(name)}; "
            + "use native, or on x86-64 a level such as x86-64-v3 or a model such as skylake or znver3");
    }

    private static bool IsKnown(string name)
    {
        if (Portable.Contains(name) || KnownToVersion15.Contains(name))
            return true;

        var address = ParserNames.Select(LlvmLibrary.FindExport).FirstOrDefault(found => found != 0);
        if (address == 0)
            return false;

        const byte Only64Bits = 1;
        const byte Allows16Bits = 0;
        const int UnknownProcessor = 0;
        var parse = (delegate* unmanaged<byte*, nuint, byte, byte, int>)address;
        var bytes = Encoding.UTF8.GetBytes(name);
        fixed (byte* text = bytes)
            return parse(text, (nuint)bytes.Length, Only64Bits, Allows16Bits) != UnknownProcessor;
    }
}
