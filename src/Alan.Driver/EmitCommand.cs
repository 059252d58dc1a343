using System.CommandLine;
using Alan.CodeAnalysis;

namespace Alan.Driver;

/// <summary><c>alanc emit</c>.</summary>
internal static class EmitCommand
{
    public static Command Create()
    {
        var special = CodeTarget.All.Where(target => target.Languages.Length < Language.All.Length);
        var limits = special.Select(target => $"; {target} is for {string.Join(" and ", target.Languages)}");
        var stage = new Argument<string>("STAGE") { Description = "What to print" + string.Concat(limits) };
        var targets = CodeTarget.All.Select(target => target.Name);
        stage.AcceptOnlyFromAmong(["tokens", "syntax", "symbols", "bound", "quads", "cfg", .. targets]);

        var source = CommonOptions.Source();
        var command = new Command("emit", "Print one stage of the compilation") { stage, source };
        command.SetAction(parsed => Emit(parsed, parsed.GetRequiredValue(stage), parsed.GetRequiredValue(source)));
        return command;
    }

    public static int Emit(ParseResult parsed, string stage, string path)
    {
        var compilation = Sources.Compile(parsed, path);
        var tree = compilation.SyntaxTree;
        var machine = stage == "asm" ? CommonOptions.SimulatedMachineOf(parsed, compilation.Language) : null;
        var target = machine ?? CodeTarget.FromName(stage);
        var own = CodeTarget.All.Where(candidate => candidate.Languages.Contains(compilation.Language));
        if (target is not null && !own.Contains(target))
            throw new UsageException($"{compilation.Language} has no target {stage}; its targets are {string.Join(", ", own)}");

        // Trees are there to be looked at even when the program is wrong.
        var isValid = Sources.Report(parsed, stage is "tokens" or "syntax" ? tree.GetDiagnostics() : compilation.GetDiagnostics());
        if (isValid && stage == "quads")
        {
            Terminal.Print(output => compilation.GetQuads().WriteTo(output));
            return ExitStatus.Success;
        }

        Terminal.Print(stage switch
        {
            "tokens" => tree.ToTokenList(),
            "syntax" => tree.ToOutline(),
            _ when !isValid => "",
            "bound" => compilation.GetBoundProgram().ToString(),
            "symbols" => compilation.GetSymbolListing(),
            "cfg" => compilation.GetQuads().ToGraphviz(),
            _ => compilation.GetCode(target!),
        });
        return isValid ? ExitStatus.Success : ExitStatus.SourceErrors;
    }
}
