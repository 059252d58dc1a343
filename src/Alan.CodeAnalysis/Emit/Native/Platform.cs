using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>All that differs between the systems for which the direct back end makes executables.</summary>
internal abstract class Platform
{
    /// <summary>Null if the direct back end has nothing for this machine, or the library was built without the runtime.</summary>
    public static Platform? Current
    {
        get
        {
            var isLinuxX64 = OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture == Architecture.X64;
            return isLinuxX64 && LinuxX64.HasRuntime ? new LinuxX64() : null;
        }
    }

    /// <exception cref="ToolchainException">There is none.</exception>
    public static Platform Require() =>
        Current ?? throw new ToolchainException("the direct back end cannot make programs for this machine; use --backend llvm");

    /// <summary>The directive with which the system's assembler starts a section.</summary>
    public abstract string DirectiveFor(SectionKind kind);

    /// <summary>The bytes of an executable file, of a program and the runtime.</summary>
    /// <exception cref="ToolchainException">The program is too large.</exception>
    public abstract byte[] Link(ObjectFile program);
}
