using System.CommandLine;
using Alan.CodeAnalysis;

namespace Alan.Driver;

/// <summary><c>alanc emit</c>.</summary>
internal static class EmitCommand
{
    private static readonly Dictionary<string, Target> Targets =
        new() { ["llvm"] = Target.Llvm, ["asm"] = Target.Assembly, ["mips"] = Target.Mips, ["svm"] = Target.Svm };

    public static Command Create()
    {
        var stage = new Argument<string>("STAGE") { Description = "What to print; mips is for Cimple, and svm for SimpLanPlus" };
        stage.AcceptOnlyFromAmong(["tokens", "syntax", "symbols", "bound", "quads", "cfg", .. Targets.Keys]);
        var source = CommonOptions.Source();
        var command = new Command("emit", "Print one stage of the compilation") { stage, source };
        command.SetAction(parsed => Emit(parsed, parsed.GetRequiredValue(stage), parsed.GetRequiredValue(source)));
        return command;
    }

    public static int Emit(ParseResult parsed, string stage, string path)
    {
        var compilation = Sources.Compile(parsed, path);
        var (tree, language) = (compilation.SyntaxTree, compilation.Language);
        if (Targets.TryGetValue(stage, out var target) && !language.Targets.Contains(target))
            throw new UsageException($"{language} has no target {stage}; its targets are {string.Join(", ", Targets.Keys.Where(name => language.Targets.Contains(Targets[name])))}");

        // Trees are there to be looked at even when the program is wrong.
        var isValid = Sources.Report(parsed, stage is "tokens" or "syntax" ? tree.GetDiagnostics() : compilation.GetDiagnostics());
        Terminal.Print(stage switch
        {
            "tokens" => tree.ToTokenList(),
            "syntax" => tree.ToOutline(),
            _ when !isValid => "",
            "bound" => compilation.GetBoundProgram().ToString(),
            "symbols" => compilation.GetSymbolListing(),
            "quads" => compilation.GetQuads().ToString(),
            "cfg" => compilation.GetQuads().ToGraphviz(),
            _ => compilation.GetCode(target),
        });
        return isValid ? ExitStatus.Success : ExitStatus.SourceErrors;
    }
}
