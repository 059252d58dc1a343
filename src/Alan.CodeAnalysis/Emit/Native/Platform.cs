using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Emit.Native;

/// <summary>All that differs between the systems for which the direct back end makes executables.</summary>
internal abstract class Platform
{
    /// <summary>The resource that holds the runtime, compiled with no C library.</summary>
    public abstract string RuntimeObject { get; }

    /// <summary>Which of the named targets this machine is; <see cref="NativeTarget.ThisMachine"/> if it is none.</summary>
    public static NativeTarget Host => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 when OperatingSystem.IsLinux() => NativeTarget.LinuxX64,
        Architecture.X64 when OperatingSystem.IsWindows() => NativeTarget.WindowsX64,
        _ => NativeTarget.ThisMachine,
    };

    /// <summary>Null if the direct back end has nothing for a target, or the library was built without the runtime.</summary>
    public static Platform? For(NativeTarget target) =>
        Describe(target) is { } platform && RuntimeSources.Has(platform.RuntimeObject) ? platform : null;

    /// <exception cref="ToolchainException">There is none.</exception>
    public static Platform Require(NativeTarget target) => For(target) ?? throw new ToolchainException(
        Describe(target) is null
            ? "the direct back end cannot make programs for this machine; use --backend llvm or --backend c"
            : "this copy of the compiler lacks the direct back end's runtime, which needs gcc on Linux x86-64 to be built");

    /// <summary>The directive with which the system's assembler starts a section.</summary>
    public abstract string DirectiveFor(SectionKind kind);

    /// <summary>The bytes of an executable file, of a program and the runtime.</summary>
    /// <exception cref="ToolchainException">The program is too large.</exception>
    public abstract byte[] Link(ObjectFile program);

    private static Platform? Describe(NativeTarget target) => (target == NativeTarget.ThisMachine ? Host : target) switch
    {
        NativeTarget.LinuxX64 => new LinuxX64(),
        NativeTarget.WindowsX64 => new WindowsX64(),
        NativeTarget.ThisMachine => null,
        var other => throw Unhandled.Member(other),
    };
}
