using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>Finds libLLVM and loads it, once for the process.</summary>
internal static unsafe class LlvmLibrary
{
    private const int Oldest = 15, Newest = 30;

    private static readonly Lazy<(string? Name, string? Problem)> Loaded = new(Load);

    /// <summary>The file that is in use, with its version.</summary>
    /// <exception cref="ToolchainException">There is no usable one.</exception>
    public static string Require() => Loaded.Value.Name ?? throw new ToolchainException(Loaded.Value.Problem!);

    private static (string?, string?) Load()
    {
        var chosen = Environment.GetEnvironmentVariable("ALAN_LLVM");
        foreach (var name in string.IsNullOrEmpty(chosen) ? Candidates() : [chosen])
        {
            // Opaque pointers came with version 15, as did this function.
            if (!NativeLibrary.TryLoad(name, out var library)
                || !NativeLibrary.TryGetExport(library, "LLVMPointerTypeInContext", out _) || !InitializeTarget(library))
                continue;

            NativeLibrary.SetDllImportResolver(typeof(LLVM).Assembly, (wanted, _, _) => wanted == LLVM.Library ? library : 0);
            uint major = Oldest, minor, patch;
            if (NativeLibrary.TryGetExport(library, "LLVMGetVersion", out var getVersion))
                ((delegate* unmanaged<uint*, uint*, uint*, void>)getVersion)(&major, &minor, &patch);
            return ($"{name} (LLVM {major})", null);
        }

        var problem = string.IsNullOrEmpty(chosen)
            ? $"no libLLVM {Oldest} or later was found"
            : $"ALAN_LLVM names {Printable.Escape(chosen)}, which is not a usable libLLVM {Oldest} or later";
        return (null, $"{problem}; install one (on Debian: apt-get install libllvm19), or name its file in ALAN_LLVM");
    }

    private static IEnumerable<string> Candidates()
    {
        if (OperatingSystem.IsMacOS())
            return ["/opt/homebrew/opt/llvm/lib/libLLVM.dylib", "/usr/local/opt/llvm/lib/libLLVM.dylib", "libLLVM.dylib"];
        return Enumerable.Range(Oldest, Newest - Oldest + 1).Reverse()
            .SelectMany(version =>
                (string[])(version >= 18 ? [$"libLLVM.so.{version}.1"] : [$"libLLVM-{version}.so.1", $"libLLVM-{version}.so"]))
            .Append("libLLVM.so");
    }

    private static bool InitializeTarget(nint library)
    {
        var target = RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "AArch64" : "X86";
        foreach (var part in (string[])["TargetInfo", "Target", "TargetMC", "AsmPrinter"])
        {
            if (!NativeLibrary.TryGetExport(library, $"LLVMInitialize{target}{part}", out var initialize))
                return false;
            ((delegate* unmanaged<void>)initialize)();
        }

        return true;
    }
}
