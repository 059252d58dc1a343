using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

/// <summary>
/// Has libLLVM parse, verify, optimise and translate a module, in this process. Each call has a context of its own.
/// </summary>
internal static unsafe class CodeGenerator
{
    // Members of the C API's enums.
    private const int ReturnStatus = 2;
    private const int AssemblyFile = 0;
    private const int StaticRelocation = 1;
    private const int PicRelocation = 2;
    private const int NoOptimization = 0;
    private const int DefaultOptimization = 2;
    private const int DefaultCodeModel = 0;

    /// <summary>LLVM recurses on deep code, and cannot be guarded from here.</summary>
    private const int StackSize = 32 << 20;

    /// <summary>What LLVM needs for each character of a module, at a generous guess.</summary>
    private const int BytesPerCharacter = 48;

    /// <summary>What only an option changes in every version. One that LLVM does not know is ignored.</summary>
    private static readonly string[] Tuning =
    [
        // A short loop that lies across two cache lines can take half as long again, and LLVM aligns loops only to 16 bytes.
        "-x86-experimental-pref-innermost-loop-alignment=6",

        // A loop that starts early in its line is left there, as the padding would run at each entry.
        "-max-bytes-for-alignment=32",

        // It would turn selects back into branches, as if all were easy to predict. Those that are, a step has marked.
        "-x86-cmov-converter=false",

        // With four vectors a round, a loop over a row of some hundred cells would spend its time on those left over.
        "-force-target-max-vector-interleave=2",

        // Among a few cases that recur in a pattern, comparisons are predicted better than a jump through a table.
        "-min-jump-table-entries=12",
    ];

    /// <summary>Options are the process's.</summary>
    private static readonly Lazy<bool> IsTuned = new(Tune);

    /// <summary>
    /// LLVM cannot be interrupted. So it runs on a thread of its own, which a cancelled call leaves behind to finish its
    /// step and free its memory.
    /// </summary>
    public static string Translate(string ir, LlvmOptions options, Action? meanwhile, CancellationToken cancellationToken)
    {
        var library = LlvmLibrary.Require();
        options.Log?.Invoke($"libLLVM: {library}");
        Processors.RequireKnown(options.Cpu);
        AddressSpace.Require(2L * StackSize + (long)BytesPerCharacter * ir.Length);

        var assembly = new TaskCompletionSource<string>();
        void Work()
        {
            try
            {
                assembly.SetResult(TranslateHere(ir, options, cancellationToken));
            }
            catch (Exception exception)
            {
                assembly.SetException(exception);
            }
        }

        new Thread(Work, StackSize) { IsBackground = true }.Start();
        meanwhile?.Invoke();
        Task.WaitAny([assembly.Task], cancellationToken);
        return assembly.Task.GetAwaiter().GetResult();
    }

    private static string TranslateHere(string ir, LlvmOptions options, CancellationToken cancellationToken)
    {
        var triple = options.Triple ?? Take(LLVM.GetDefaultTargetTriple());
        var machine = CreateMachine(triple, options);
        var context = LLVM.ContextCreate();
        try
        {
            var module = Timed("parse", options, () => Parse(context, ir), cancellationToken);
            var layout = LLVM.CreateTargetDataLayout(machine);
            LLVM.SetTarget(module, triple);
            LLVM.SetModuleDataLayout(module, layout);
            LLVM.DisposeTargetData(layout);
            if (options.Optimize)
                Timed("optimise", options, () => Optimize(module, machine), cancellationToken);
            return Timed("generate code", options, () => Emit(module, machine), cancellationToken);
        }
        finally
        {
            // The context owns the module.
            LLVM.ContextDispose(context);
            LLVM.DisposeTargetMachine(machine);
        }
    }

    private static LLVMTargetMachineRef CreateMachine(string triple, LlvmOptions options)
    {
        var isX64 = triple.StartsWith("x86_64", StringComparison.Ordinal);
        if (options.Triple is not null)
            LlvmLibrary.RequireTarget(isX64);
        Require(LLVM.GetTargetFromTriple(triple, out var target, out var message), message);
        if (isX64)
            _ = IsTuned.Value;

        var isNative = options.Cpu == "native";
        var portable = isX64 ? "x86-64" : "";
        var cpu = isNative ? Take(LLVM.GetHostCPUName()) : options.Cpu ?? portable;
        var features = isNative ? Take(LLVM.GetHostCPUFeatures()) : "";
        var level = options.Optimize ? DefaultOptimization : NoOptimization;
        var relocation = options.IsPositionIndependent ? PicRelocation : StaticRelocation;
        return LLVM.CreateTargetMachine(target, triple, cpu, features, level, relocation, DefaultCodeModel);
    }

    private static bool Tune()
    {
        foreach (var option in Tuning)
            LLVM.ParseCommandLineOptions(2, ["alanc", option], overview: "");
        return true;
    }

    private static LLVMModuleRef Parse(LLVMContextRef context, string ir)
    {
        var bytes = Encoding.UTF8.GetBytes(ir + '\0');
        fixed (byte* text = bytes)
        {
            var buffer = LLVM.CreateMemoryBufferWithMemoryRange(text, (nuint)bytes.Length - 1, "program", isTerminated: 1);
            Require(LLVM.ParseIRInContext(context, buffer, out var module, out var message), message);
            Require(LLVM.VerifyModule(module, ReturnStatus, out message), message);
            return module;
        }
    }

    private static LLVMModuleRef Optimize(LLVMModuleRef module, LLVMTargetMachineRef machine)
    {
        var settings = LLVM.CreatePassBuilderOptions();
        LLVM.PassBuilderOptionsSetSLPVectorization(settings, 1);
        var error = LLVM.RunPasses(module, "default<O2>", machine, settings);
        LLVM.DisposePassBuilderOptions(settings);
        return error == 0
            ? module
            : throw new ToolchainException($"LLVM could not optimise the program: {Marshal.PtrToStringUTF8(LLVM.GetErrorMessage(error))}");
    }

    private static string Emit(LLVMModuleRef module, LLVMTargetMachineRef machine)
    {
        Require(LLVM.TargetMachineEmitToMemoryBuffer(machine, module, AssemblyFile, out var message, out var buffer), message);
        var assembly = Encoding.UTF8.GetString(LLVM.GetBufferStart(buffer), (int)LLVM.GetBufferSize(buffer));
        LLVM.DisposeMemoryBuffer(buffer);
        return assembly;
    }

    private static T Timed<T>(string step, LlvmOptions options, Func<T> work, CancellationToken cancellationToken)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        cancellationToken.ThrowIfCancellationRequested();
        options.Log?.Invoke($"LLVM: {step}: {Stopwatch.GetElapsedTime(start).TotalMilliseconds:F1} ms");
        return result;
    }

    private static void Require(int status, nint message)
    {
        var text = Take(message);
        if (status != 0)
            throw new ToolchainException($"LLVM refused the program: {text.Trim()}");
    }

    private static string Take(nint message)
    {
        var text = Marshal.PtrToStringUTF8(message) ?? "";
        LLVM.DisposeMessage(message);
        return text;
    }
}
