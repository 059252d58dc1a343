using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using BenchmarkDotNet.Attributes;

namespace Alan.Benchmarks;

/// <summary>Each stage of the library on 10,000 lines, with what it allocates. The ratios are to a whole parse.</summary>
[MemoryDiagnoser]
public class LibraryStages
{
    private readonly SyntaxTree _tree = Language.Alan.ParseText(LongPrograms.ManyRoutines(10_000, inC: false));
    private readonly SyntaxTree _flat = Language.Alan.ParseText(LongPrograms.OneRoutine(10_000, inC: false));
    private readonly Compilation _compilation;
    private readonly TextChange _edit, _flatEdit;

    public LibraryStages()
    {
        static TextChange InMiddle(SyntaxTree tree) =>
            new(new(tree.Text.ToString().IndexOf("< 10", tree.Text.Length / 2, StringComparison.Ordinal) + 2, 1), "2");
        (_compilation, _edit, _flatEdit) = (Compilation.Create(_tree), InMiddle(_tree), InMiddle(_flat));
    }

    [Benchmark(Baseline = true)]
    public SyntaxTree Parse() => Language.Alan.ParseText(_tree.Text);

    [Benchmark]
    public SyntaxTree ParseAfterEdit() => _tree.WithChanges([_edit]);

    [Benchmark]
    public SyntaxTree ParseOneRoutine() => Language.Alan.ParseText(_flat.Text);

    [Benchmark]
    public SyntaxTree ParseOneRoutineAfterEdit() => _flat.WithChanges([_flatEdit]);

    [Benchmark]
    public BoundProgram Bind() => Compilation.Create(_tree).GetBoundProgram();

    [Benchmark]
    public QuadProgram BindAndLower() => Compilation.Create(_tree).GetQuads();

    [Benchmark]
    public QuadProgram Optimize() => new Optimizer().Run(_compilation.GetQuads());

    // A compilation keeps the code that it has written, so each run needs a new one.
    [Benchmark]
    public string BindLowerAndWriteLlvm() => Compilation.Create(_tree).GetCode(Target.Llvm);
}
