using System.CommandLine;
using System.Diagnostics;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Text;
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
        if (CommonOptions.NamedMachineOf(parsed) is { } machine)
            throw new UsageException($"`run` cannot run code for {machine}; leave out `run`, and give the .asm to a simulator");

        var compilation = Sources.Compile(parsed, text);
        var backend = interprets ? null : BackendFor(compilation);

        // The program will run nowhere else.
        if (backend == NativeBackend.Llvm && compilation.Options.Cpu is null)
            compilation = Compilation.Create(compilation.SyntaxTree, compilation.Options with { Cpu = "native" });
        if (!Sources.Report(parsed, compilation.GetDiagnostics()))
            return ExitStatus.SourceErrors;
        if (backend is not null)
            return RunNative(compilation);

        using var input = Terminal.OpenInput();
        return Finish(output => compilation.Run(input, output));
    }

    /// <summary>Null if none can serve.</summary>
    private static NativeBackend? BackendFor(Compilation compilation)
    {
        try
        {
            return compilation.GetBackend();
        }
        catch (ToolchainException exception)
        {
            if (!compilation.HasErrors())
                Terminal.Say($"interpreting, because {exception.Message}");
            return null;
        }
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
            Terminal.Complain(result.Message + "\n");
        return result.Success ? ExitStatus.Success : ExitStatus.RuntimeError;
    }

    private static int RunNative(Compilation compilation)
    {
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
        using var process = Start(executable);
        using var killer = interruption.Token.Register(process.Kill);
        process.WaitForExit();
        return process.ExitCode;
    }

    // The file is removed as soon as the program is running.
    private static Process Start(byte[] program)
    {
        var folder = Directory.CreateTempSubdirectory("alanc-");
        try
        {
            var path = Path.Join(folder.FullName, "program");
            using var files = new OutputFiles();
            files.Add(path, program, isExecutable: true);
            files.Commit();
            return Process.Start(new ProcessStartInfo(path))!;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            const string Advice = "name another folder in TMPDIR, or use --interpret";
            throw new UsageException($"programs cannot be run from {Path.GetTempPath()}; {Advice}");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
