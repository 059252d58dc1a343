using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Syntax;

namespace Alan.Fuzzing;

/// <summary>A program with what it reads.</summary>
internal sealed record TestProgram(Language Language, string Source, string Input = "")
{
    /// <summary>A program is compiled several times over: by its generator, its oracle and each engine.</summary>
    private Compilation? _plain;

    public string FileName => "program" + Language.Extensions[0];

    public SyntaxTree Parse() => Compile().SyntaxTree;

    public Compilation Compile(CompilationOptions? options = null)
    {
        // A copy that was made with another text still holds the original's.
        if (_plain is null || _plain.Language != Language || _plain.SyntaxTree.Text.ToString() != Source)
            _plain = Compilation.Create(Language.ParseText(Source, FileName));
        return options is null || options == _plain.Options ? _plain : Compilation.Create(_plain.SyntaxTree, options);
    }

    public bool Equals(TestProgram? other) => other is not null && (Language, Source, Input) == (other.Language, other.Source, other.Input);

    public override int GetHashCode() => HashCode.Combine(Language, Source, Input);
}
