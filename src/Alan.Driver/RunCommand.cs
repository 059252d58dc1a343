using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing;
using Alan.Fuzzing.Running;
using Alan.Posix;

namespace Alan.Driver;

/// <summary><c>alanc run</c>.</summary>
internal static class RunCommand
{
    public static Command Create()
    {
        var source = CommonOptions.Source();
        var interpret = CommonOptions.OwnFlag("--interpret", "Run the quads in the interpreter, and make no machine code");
        var cells = new Option<int>("--svm-memory")
        {
            Description = "The cells of the SVM's memory",
            DefaultValueFactory = _ => SvmProgram.DefaultMemoryCells,
            HelpName = "N",
        };
        var command = new Command("run", "Compile and run a program, leaving no file; bytecode runs on the SVM")
        {
            source, interpret, cells,
        };
        command.SetAction(parsed =>
        {
            var text = Sources.Read(parsed.GetRequiredValue(source));
            if (SvmProgram.IsBytecode(text))
                return RunBytecode(parsed, text, parsed.GetValue(cells));
            return Run(parsed, text, parsed.GetValue(interpret));
        });
        return command;
    }

    private static int RunBytecode(ParseResult parsed, SourceText text, int cells)
    {
        if (cells is < 1 or > SvmProgram.MaxMemoryCells)
            throw new UsageException($"--svm-memory must be from 1 to {SvmProgram.MaxMemoryCells}");
        var program = SvmProgram.Assemble(text);
        if (!Sources.Report(parsed, program.Diagnostics))
            return ExitStatus.SourceErrors;
        return Finish(output => program.Run(output, cells));
    }

    private static int Run(ParseResult parsed, SourceText text, bool interprets)
    {
        if (parsed.GetValue(CommonOptions.Target) is { } target && target != ThisProcess.Target)
            throw new UsageException($"`run` cannot run code for {target} here; leave out `run` to write it");

        var compilation = Sources.Compile(parsed, text);
        if (!Sources.Report(parsed, compilation.GetDiagnostics()))
            return ExitStatus.SourceErrors;

        if (!interprets && TryRunNative(compilation) is { } status)
            return status;

        using var input = Terminal.OpenTextInput();
        return Finish(output => compilation.Run(input, output));
    }

    private static int Finish(Func<Stream, RunResult> run)
    {
        RunResult result;
        try
        {
            using var output = Terminal.OpenOutput();
            result = run(output);
        }
        catch (DescriptorException exception) when (exception.IsRead)
        {
            throw FileErrors.CannotRead("the input", exception);
        }
        catch (IOException exception)
        {
            throw FileErrors.CannotWrite("the output", exception);
        }

        if (!result.Success)
            Terminal.Complain(result.FullMessage + "\n");
        return result.Success ? ExitStatus.Success : ExitStatus.RuntimeError;
    }

    /// <summary>The exit status; null, after saying why, if the program cannot be built or started.</summary>
    private static int? TryRunNative(Compilation compilation)
    {
        try
        {
            return RunNative(compilation);
        }
        catch (ToolchainException exception) when (compilation.Options.Cpu is null)
        {
            Terminal.Say($"interpreting, because {exception.Message}");
        }
        catch (Win32Exception)
        {
            Terminal.Say($"interpreting, because programs cannot be run from {Path.GetTempPath()}");
        }

        return null;
    }

    private static int RunNative(Compilation compilation)
    {
        // The program will run nowhere else.
        if (compilation.GetBackend() == NativeBackend.Llvm && compilation.Options.Cpu is null)
            compilation = Compilation.Create(compilation.SyntaxTree, compilation.Options with { Cpu = "native" });

        var executable = Build(compilation);
        ThisProcess.Become(executable);
        return RunAsChild(executable);
    }

    private static byte[] Build(Compilation compilation)
    {
        using var interruption = new Interruption();
        return compilation.GetExecutable(interruption.Token);
    }

    private static int RunAsChild(byte[] executable)
    {
        using var interruption = new Interruption();
        using var folder = new ScratchFolder();
        using var process = Start(folder[SystemShell.Current.Executable], executable);

        // Windows cannot remove the file of a running program. Elsewhere that is done at once, lest this process be killed.
        if (!OperatingSystem.IsWindows())
            folder.Dispose();

        using var killer = interruption.Token.Register(process.Kill);
        process.WaitForExit();
        return process.ExitCode;
    }

    private static Process Start(string path, byte[] program)
    {
        using var files = new OutputFiles();
        files.Add(path, program, isExecutable: true);
        files.Commit();
        return Process.Start(new ProcessStartInfo(path))!;
    }
}
