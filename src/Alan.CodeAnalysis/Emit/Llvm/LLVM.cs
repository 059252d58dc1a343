using System.Runtime.InteropServices;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>The part of libLLVM's C API that the compiler uses, named as in the package LLVMSharp.Interop.</summary>
internal static unsafe partial class LLVM
{
    public const string Library = "libLLVM";

    [LibraryImport(Library, EntryPoint = "LLVMParseCommandLineOptions", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void ParseCommandLineOptions(int count, string[] arguments, string overview);

    [LibraryImport(Library, EntryPoint = "LLVMContextCreate")]
    public static partial LLVMContextRef ContextCreate();

    [LibraryImport(Library, EntryPoint = "LLVMContextDispose")]
    public static partial void ContextDispose(LLVMContextRef context);

    [LibraryImport(Library, EntryPoint = "LLVMCreateMemoryBufferWithMemoryRange", StringMarshalling = StringMarshalling.Utf8)]
    public static partial LLVMMemoryBufferRef CreateMemoryBufferWithMemoryRange(
        byte* data,
        nuint length,
        string name,
        int isTerminated);

    [LibraryImport(Library, EntryPoint = "LLVMGetBufferStart")]
    public static partial byte* GetBufferStart(LLVMMemoryBufferRef buffer);

    [LibraryImport(Library, EntryPoint = "LLVMGetBufferSize")]
    public static partial nuint GetBufferSize(LLVMMemoryBufferRef buffer);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeMemoryBuffer")]
    public static partial void DisposeMemoryBuffer(LLVMMemoryBufferRef buffer);

    [LibraryImport(Library, EntryPoint = "LLVMParseIRInContext")]
    public static partial int ParseIRInContext(
        LLVMContextRef context,
        LLVMMemoryBufferRef buffer,
        out LLVMModuleRef module,
        out nint message);

    [LibraryImport(Library, EntryPoint = "LLVMVerifyModule")]
    public static partial int VerifyModule(LLVMModuleRef module, int action, out nint message);

    [LibraryImport(Library, EntryPoint = "LLVMGetDefaultTargetTriple")]
    public static partial nint GetDefaultTargetTriple();

    [LibraryImport(Library, EntryPoint = "LLVMGetHostCPUName")]
    public static partial nint GetHostCPUName();

    [LibraryImport(Library, EntryPoint = "LLVMGetHostCPUFeatures")]
    public static partial nint GetHostCPUFeatures();

    [LibraryImport(Library, EntryPoint = "LLVMGetTargetFromTriple", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GetTargetFromTriple(string triple, out LLVMTargetRef target, out nint message);

    [LibraryImport(Library, EntryPoint = "LLVMCreateTargetMachine", StringMarshalling = StringMarshalling.Utf8)]
    public static partial LLVMTargetMachineRef CreateTargetMachine(
        LLVMTargetRef target,
        string triple,
        string cpu,
        string features,
        int level,
        int relocation,
        int codeModel);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeTargetMachine")]
    public static partial void DisposeTargetMachine(LLVMTargetMachineRef machine);

    [LibraryImport(Library, EntryPoint = "LLVMCreateTargetDataLayout")]
    public static partial LLVMTargetDataRef CreateTargetDataLayout(LLVMTargetMachineRef machine);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeTargetData")]
    public static partial void DisposeTargetData(LLVMTargetDataRef layout);

    [LibraryImport(Library, EntryPoint = "LLVMSetTarget", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetTarget(LLVMModuleRef module, string triple);

    [LibraryImport(Library, EntryPoint = "LLVMSetModuleDataLayout")]
    public static partial void SetModuleDataLayout(LLVMModuleRef module, LLVMTargetDataRef layout);

    [LibraryImport(Library, EntryPoint = "LLVMCreatePassBuilderOptions")]
    public static partial LLVMPassBuilderOptionsRef CreatePassBuilderOptions();

    [LibraryImport(Library, EntryPoint = "LLVMPassBuilderOptionsSetSLPVectorization")]
    public static partial void PassBuilderOptionsSetSLPVectorization(LLVMPassBuilderOptionsRef options, int isOn);

    [LibraryImport(Library, EntryPoint = "LLVMDisposePassBuilderOptions")]
    public static partial void DisposePassBuilderOptions(LLVMPassBuilderOptionsRef options);

    [LibraryImport(Library, EntryPoint = "LLVMRunPasses", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint RunPasses(
        LLVMModuleRef module,
        string passes,
        LLVMTargetMachineRef machine,
        LLVMPassBuilderOptionsRef options);

    [LibraryImport(Library, EntryPoint = "LLVMGetErrorMessage")]
    public static partial nint GetErrorMessage(nint error);

    [LibraryImport(Library, EntryPoint = "LLVMTargetMachineEmitToMemoryBuffer")]
    public static partial int TargetMachineEmitToMemoryBuffer(
        LLVMTargetMachineRef machine,
        LLVMModuleRef module,
        int fileType,
        out nint message,
        out LLVMMemoryBufferRef buffer);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeMessage")]
    public static partial void DisposeMessage(nint message);
}

// The handles of the API, each with a type of its own so that they cannot be confused.
internal readonly record struct LLVMContextRef(nint Handle);

internal readonly record struct LLVMModuleRef(nint Handle);

internal readonly record struct LLVMMemoryBufferRef(nint Handle);

internal readonly record struct LLVMTargetRef(nint Handle);

internal readonly record struct LLVMTargetMachineRef(nint Handle);

internal readonly record struct LLVMTargetDataRef(nint Handle);

internal readonly record struct LLVMPassBuilderOptionsRef(nint Handle);
