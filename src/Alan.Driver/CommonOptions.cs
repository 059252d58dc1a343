using System.CommandLine;
using System.CommandLine.Parsing;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Driver;

/// <summary>The options that every command takes, before or after its name.</summary>
internal static class CommonOptions
{
    public static readonly Option<bool> Optimize = Flag("-O", "Optimise");
    public static readonly Option<bool> DebugInfo = Flag("-g", "Add debug information, for gdb");
    public static readonly Option<bool> Unchecked =
        Flag("--unchecked", "Leave out the checks of indices and divisors that no `try` can catch");
    public static readonly Option<bool> Strict =
        Flag("--strict", "Refuse a byte as a condition (Dana), and a pointer that may outlive its variable (Zeno)");
    public static readonly Option<bool> NoInitCheck =
        Flag("--no-init-check", "Let a variable be read before it is assigned (SimpLanPlus)");
    public static readonly Option<bool> WarningsAsErrors = Flag("--warnings-as-errors", "Treat every warning as an error");
    public static readonly Option<bool> Verbose =
        Flag("-v", "Show the libLLVM in use, the passes with their times, and each external command, whose files are kept");
    public static readonly Option<string> Cpu =
        new("--cpu") { Description = "The processor whose instructions may be used", HelpName = "NAME|native", Recursive = true };
    public static readonly Option<string> Backend =
        Choice("--backend", "Who makes machine code; auto is llvm for -O, -g, --cpu or ALAN_CC", "auto", "direct", "llvm", "c");
    public static readonly Option<string> Target =
        Choice("--target", "What to make code for; Cimple's mips and riscv link nothing", "linux-x64", "win-x64", "mips", "riscv");
    public static readonly Option<bool> Course = Flag("--course", "Write the files that the language's course hands in");
    public static readonly Option<string> Color =
        Choice("--color", "When to colour diagnostics; auto obeys NO_COLOR", "auto", "always", "never");
    public static readonly Option<string> Lang =
        Choice(
            "--lang",
            "The language; by default that of the extension, or else of the text",
            [.. Language.All.Select(language => language.Name.ToLowerInvariant())]);

    public static IEnumerable<Option> All =>
        [Optimize, DebugInfo, Lang, Unchecked, Backend, Target, Course, Cpu, Strict, NoInitCheck, WarningsAsErrors, Color, Verbose];

    /// <summary>A flag of one command.</summary>
    public static Option<bool> OwnFlag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Argument<string> Source(ArgumentArity? arity = null) =>
        new("SOURCE") { Description = "The program, or - for standard input", Arity = arity ?? ArgumentArity.ExactlyOne };

    public static Argument<string[]> Sources() =>
        new("SOURCE") { Description = "The programs, or - for standard input", Arity = ArgumentArity.OneOrMore };

    public static CompilationOptions Read(ParseResult parsed) => new()
    {
        Optimize = parsed.GetValue(Optimize),
        DebugInfo = parsed.GetValue(DebugInfo),
        Unchecked = parsed.GetValue(Unchecked),
        Strict = parsed.GetValue(Strict),
        CheckInitialization = !parsed.GetValue(NoInitCheck),
        WarningsAsErrors = parsed.GetValue(WarningsAsErrors),
        Backend = parsed.GetValue(Backend) switch
        {
            "direct" => NativeBackend.Direct,
            "llvm" => NativeBackend.Llvm,
            "c" => NativeBackend.C,
            _ => NativeBackend.Auto,
        },
        NativeTarget = parsed.GetValue(Target) switch
        {
            "linux-x64" => NativeTarget.LinuxX64,
            "win-x64" => NativeTarget.WindowsX64,
            _ => NativeTarget.ThisMachine,
        },
        Cpu = parsed.GetValue(Cpu),
        KeepTemporaryFiles = parsed.GetValue(Verbose),
        Log = parsed.GetValue(Verbose) ? Terminal.Say : null,
    };

    /// <summary>Null if none is named.</summary>
    public static Language? LanguageOf(ParseResult parsed) => parsed.GetValue(Lang) is { } name ? Language.FromName(name) : null;

    /// <summary>The machine that <c>--target</c> names, if a simulator runs its code.</summary>
    public static CodeTarget? NamedMachineOf(ParseResult parsed) => parsed.GetValue(Target) is { } name ? CodeTarget.FromName(name) : null;

    /// <summary>The same, or that of the course if <c>--course</c> decides; null if assembly is for a real machine.</summary>
    public static CodeTarget? SimulatedMachineOf(ParseResult parsed, Language language)
    {
        if (parsed.GetValue(Target) is null)
            return parsed.GetValue(Course) ? language.Course.Machine : null;

        var machine = NamedMachineOf(parsed);
        if (machine is not null && !machine.Languages.Contains(language))
            throw new UsageException($"{machine} is a target for {string.Join(" and ", machine.Languages)}, not for {language}");
        return machine;
    }

    public static bool UsesColor(ParseResult parsed) => parsed.GetValue(Color) switch
    {
        "always" => true,
        "never" => false,
        _ => Terminal.ObeysControlCodes && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
    };

    /// <summary>The parser would take a misspelt option for the name of a file.</summary>
    public static void RefuseUnknownOptions(ParseResult parsed, string[] arguments)
    {
        var operands = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens);
        var notOptions = operands.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        var beforeDoubleDash = arguments.TakeWhile(argument => argument != "--");
        var unknown = notOptions.Intersect(beforeDoubleDash).FirstOrDefault(word => word is ['-', _, ..]);
        if (unknown is not null)
            throw new UsageException($"there is no option `{unknown}`; see `alanc --help`, or put `--` before a file of that name");
    }

    private static Option<bool> Flag(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero, Recursive = true };

    private static Option<string> Choice(string name, string description, params string[] values) =>
        new Option<string>(name) { Description = description, Recursive = true }.AcceptOnlyFromAmong(values);
}
