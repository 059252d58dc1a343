using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Syntax;

namespace Alan.Fuzzing;

/// <summary>A program with what it reads.</summary>
internal sealed record TestProgram(Language Language, string Source, string Input = "")
{
    public string FileName => "program" + Language.Extensions[0];

    public SyntaxTree Parse() => Language.ParseText(Source, FileName);

    public Compilation Compile(CompilationOptions? options = null) => Compilation.Create(Parse(), options);
}
