namespace Alan.CodeAnalysis.Emit;

/// <summary>The system that machine code is for. Only <see cref="NativeBackend.Direct"/> makes it for another than this one.</summary>
public enum NativeTarget
{
    /// <summary>Whichever system the compiler runs on.</summary>
    ThisMachine,

    /// <summary>Linux on x86-64.</summary>
    LinuxX64,

    /// <summary>Windows on x86-64.</summary>
    WindowsX64,
}
