using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;

namespace Alan.Tests;

public sealed class SymbolTests
{
    [Theory]
    [InlineData("Alan", "m () : proc f (p : int) : proc v : int; { } { }", "m Method Function, f Method Function, p Parameter Parameter, v Local Variable")]
    [InlineData("Dana", "def m\n  decl f\n  def f\n    skip\n  loop l: break\n", "m Method Definition, f Method Definition, l Label LoopStatement")]
    [InlineData("Cimple", "program m declare v; { }.", "m Method CompilationUnit, v Local Declarator")]
    [InlineData("SimpLanPlus", "int f(int p) { p } 0", "f Method Function, p Parameter Parameter")]
    [InlineData("Zeno", "program label l: l: return end program", "program Method Program, l Label LabelDeclaration")]
    public void A_symbol_has_a_kind_and_a_declaration(string language, string text, string expected)
    {
        var compilation = Language.FromName(language).Compile(text);
        var model = compilation.GetSemanticModel();
        var symbols = compilation.SyntaxTree.GetRoot().DescendantNodesAndSelf().Select(model.GetDeclaredSymbol).Where(symbol => symbol?.Location is not null);
        var described = symbols.Distinct().Select(symbol => $"{symbol} {symbol.Kind} {symbol.DeclaringSyntaxReferences.Single().GetSyntax().KindName}");
        Assert.Equal(expected, string.Join(", ", described));
        Assert.All(model.LookupSymbols(0).Where(symbol => symbol.Location is null), symbol => Assert.Empty(symbol.DeclaringSyntaxReferences));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void The_walker_meets_every_node_and_each_variable_is_enclosed_by_its_routine(string name)
    {
        foreach (var compilation in Checkout.Samples(Language.FromName(name)).Select(tree => Compilation.Create(tree)))
        {
            var program = compilation.GetBoundProgram();
            var all = program.Routines.SelectMany(routine => routine.DescendantsAndSelf()).ToList();
            var walker = new Recorder();
            walker.VisitProgram(program);
            Assert.Equal(all, walker.Nodes);
            Assert.Equal(all.OfType<BoundCall>(), walker.Calls);

            var model = compilation.GetSemanticModel();
            foreach (var routine in program.Routines)
            {
                var uses = routine.DescendantsAndSelf().OfType<BoundVariable>();
                Assert.All(uses, use => Assert.Same(routine.Symbol, model.GetEnclosingSymbol(use.Syntax.Span.Start)));
            }

            Assert.Throws<ArgumentOutOfRangeException>("position", () => model.GetEnclosingSymbol(compilation.SyntaxTree.Text.Length + 1));
        }
    }

    [Fact]
    public void Other_options_make_another_compilation_of_the_same_tree()
    {
        var lenient = Language.SimpLanPlus.Compile("int x; x").WithOptions(new() { CheckInitialization = false });
        var strict = lenient.WithOptions(lenient.Options with { CheckInitialization = true });
        Assert.Same(lenient.SyntaxTree, strict.SyntaxTree);
        Assert.True(strict.HasErrors());
        Assert.False(lenient.HasErrors());
    }

    private sealed class Recorder : BoundTreeWalker
    {
        public List<BoundNode> Nodes { get; } = [];

        public List<BoundCall> Calls { get; } = [];

        public override void VisitCall(BoundCall node)
        {
            Calls.Add(node);
            base.VisitCall(node);
        }

        protected override void DefaultVisit(BoundNode node)
        {
            Nodes.Add(node);
            base.DefaultVisit(node);
        }
    }
}
