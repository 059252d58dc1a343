using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Finds libLLVM and loads it, once for the process.</summary>
internal static unsafe class LlvmLibrary
{
    private const int Oldest = 15;
    private const int Newest = 30;

    /// <summary>From this version on, the file is called <c>libLLVM.so.18.1</c> and not <c>libLLVM-18.so.1</c>.</summary>
    private const int FirstWithNewName = 18;

    /// <summary>Enough for libLLVM and the libraries that it loads.</summary>
    private const long AddressSpaceNeeded = 232 << 20;

    /// <summary>A failure is kept too, and thrown again.</summary>
    private static readonly Lazy<(string Description, nint Handle)> Loaded = new(Load);

    /// <summary>The file that is in use, with its version.</summary>
    /// <exception cref="ToolchainException">There is no usable one.</exception>
    public static string Require() => Loaded.Value.Description;

    /// <summary>The address of a function that only some versions have; 0 in the others.</summary>
    public static nint FindExport(string name) =>
        NativeLibrary.TryGetExport(Loaded.Value.Handle, name, out var address) ? address : 0;

    /// <summary>Makes ready the code generator for x86-64 or for arm64, where that may not be this machine's.</summary>
    public static void RequireTarget(bool isX64)
    {
        lock (Loaded)
        {
            if (!TryInitializeTarget(Loaded.Value.Handle, isX64))
                throw new ToolchainException($"{Require()} has no code generator for that processor");
        }
    }

    private static (string, nint) Load()
    {
        if (OperatingSystem.IsWindows())
            throw new ToolchainException("there is no LLVM back end on Windows; use --backend direct or --backend c");

        AddressSpace.Require(AddressSpaceNeeded);
        var chosen = Environment.GetEnvironmentVariable("ALAN_LLVM");
        string[] names = string.IsNullOrEmpty(chosen) ? Candidates() : [chosen];
        foreach (var name in names)
        {
            if (!NativeLibrary.TryLoad(name, out var library) || !TryInitialize(library))
                continue;
            NativeLibrary.SetDllImportResolver(typeof(LLVM).Assembly, (wanted, _, _) => wanted == LLVM.Library ? library : 0);
            return ($"{name} (LLVM {VersionOf(library)})", library);
        }

        if (names.Select(WhyNotLoaded).FirstOrDefault(reason => reason is not null) is { } reason)
            throw new ToolchainException($"libLLVM is there, but cannot be loaded: {Printable.Escape(reason)}");

        var problem = string.IsNullOrEmpty(chosen)
            ? $"no libLLVM {Oldest} or later was found"
            : $"ALAN_LLVM names {Printable.Escape(chosen)}, which is not a usable libLLVM {Oldest} or later";
        throw new ToolchainException($"{problem}; {Advice.ForLlvm}");
    }

    // What the loader says, which ends the exception's message; null if it is only that there is no such file.
    private static string? WhyNotLoaded(string name)
    {
        try
        {
            NativeLibrary.Free(NativeLibrary.Load(name));
            return null;
        }
        catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
        {
            var reason = exception.Message.TrimEnd().Split('\n')[^1];
            var isAbsent = !OperatingSystem.IsLinux() || reason.StartsWith($"{name}: cannot open", StringComparison.Ordinal);
            return isAbsent ? null : reason;
        }
    }

    private static uint VersionOf(nint library)
    {
        // Version 15 cannot say.
        if (!NativeLibrary.TryGetExport(library, "LLVMGetVersion", out var address))
            return Oldest;

        var getVersion = (delegate* unmanaged<uint*, uint*, uint*, void>)address;
        uint major;
        uint minor;
        uint patch;
        getVersion(&major, &minor, &patch);
        return major;
    }

    private static string[] Candidates()
    {
        if (OperatingSystem.IsMacOS())
            return ["/opt/homebrew/opt/llvm/lib/libLLVM.dylib", "/usr/local/opt/llvm/lib/libLLVM.dylib", "libLLVM.dylib"];

        var names = new List<string>();
        for (var version = Newest; version >= Oldest; version--)
        {
            if (version >= FirstWithNewName)
                names.Add($"libLLVM.so.{version}.1");
            else
                names.AddRange($"libLLVM-{version}.so.1", $"libLLVM-{version}.so");
        }

        return [.. names, "libLLVM.so"];
    }

    private static bool TryInitialize(nint library)
    {
        // Opaque pointers came with version 15, as did this function.
        if (!NativeLibrary.TryGetExport(library, "LLVMPointerTypeInContext", out _))
            return false;

        return TryInitializeTarget(library, isX64: RuntimeInformation.ProcessArchitecture != Architecture.Arm64);
    }

    private static bool TryInitializeTarget(nint library, bool isX64)
    {
        var target = isX64 ? "X86" : "AArch64";
        foreach (var part in (string[])["TargetInfo", "Target", "TargetMC", "AsmPrinter", "AsmParser"])
        {
            if (!NativeLibrary.TryGetExport(library, $"LLVMInitialize{target}{part}", out var initialize))
                return false;
            ((delegate* unmanaged<void>)initialize)();
        }

        return true;
    }
}
