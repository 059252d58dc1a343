using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Languages.Alan;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using DanaFactory = Alan.CodeAnalysis.Languages.Dana.DanaSyntaxFactory;

namespace Alan.Tests;

/// <summary>What belongs to another tree, compilation or language is refused, and never taken by its offset or number.</summary>
public sealed class ForeignSyntaxTests
{
    private static readonly SemanticModel Model = ModelOf("x");
    private static readonly SyntaxNode Root = Model.Compilation.SyntaxTree.GetRoot();
    private static readonly NameExpressionSyntax Name = NameIn(Model);
    private static readonly SyntaxNode DanaRoot = Language.Dana.ParseText("def m\n  y := y # why").GetRoot();

    [Fact]
    public void The_model_refuses_syntax_of_another_tree()
    {
        NameExpressionSyntax[] strangers = [NameIn(ModelOf("y")), NameIn(ModelOf("x")), Name.WithName(Name.Name)];
        foreach (var node in strangers)
        {
            Assert.Throws<ArgumentException>("node", () => Model.GetSymbol(node));
            Assert.Throws<ArgumentException>("name", () => Model.GetSymbol(node.Name));
            Assert.Throws<ArgumentException>("node", () => Model.GetDeclaredSymbol(node));
            Assert.Throws<ArgumentException>("expression", () => Model.GetTypeOf(node));
            Assert.Throws<ArgumentException>("expression", () => Model.GetBoundExpression(node));
            Assert.Throws<ArgumentException>("expression", () => Model.GetConstantValue(node));
        }

        Assert.Throws<ArgumentException>("name", () => Model.GetSymbol(AlanSyntaxFactory.ParseToken("m")));
        Assert.Null(Model.GetSymbol(default(SyntaxToken)));
    }

    [Fact]
    public void The_model_refuses_symbols_of_another_compilation()
    {
        var twin = Compilation.Create(Model.Compilation.SyntaxTree).GetSemanticModel();
        var zeno = Language.Zeno.Compile("program end program").GetSemanticModel();
        Symbol[] strangers = [twin.GetSymbol(Name), twin.Compilation.GetBoundProgram().Main.Symbol, zeno.LookupSymbols(0)[^1]];
        foreach (var symbol in strangers)
        {
            Assert.Throws<ArgumentException>("symbol", () => Model.FindReferences(symbol));
            Assert.Throws<ArgumentException>("symbol", () => Model.Display(symbol));
            Assert.Throws<ArgumentException>("symbol", () => Renamer.Rename(Model, symbol, "z"));
        }
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void The_model_takes_every_symbol_of_its_own_program_even_a_broken_one(string name)
    {
        var samples = Checkout.Samples(Language.FromName(name));
        Seeded.ForAllSeeds(150, seed =>
        {
            var sample = samples[seed % samples.Count];
            var tree = seed < samples.Count ? sample : sample.WithChanges([Mutations.Next(sample.Text.ToString(), new(seed))]);
            var model = Compilation.Create(tree).GetSemanticModel();
            var routines = model.Compilation.GetBoundProgram().Routines;
            var nodes = routines.SelectMany(routine => routine.DescendantsAndSelf()).ToList();
            Symbol[] symbols =
            [
                .. model.LookupSymbols(tree.Text.Length / 2),
                .. routines.SelectMany(routine => routine.Locals.Concat(routine.Symbol.Parameters)),
                .. nodes.OfType<BoundVariable>().Select(node => node.Variable),
                .. nodes.OfType<BoundGoto>().Select(node => node.Label),
                .. nodes.OfType<BoundCall>().SelectMany(call => call.Routine.Parameters),
            ];
            foreach (var symbol in symbols.Distinct())
                Assert.All(model.FindReferences(symbol), reference => Assert.Same(tree.Text, reference.Text));
        });
    }

    [Fact]
    public void Edits_refuse_syntax_of_another_language()
    {
        var token = DanaFactory.ParseToken("y");
        foreach (var node in DanaRoot.DescendantNodes())
        {
            Assert.Throws<ArgumentException>("newNode", () => Root.ReplaceNode(Name, node));
            Assert.Throws<ArgumentException>("replace", () => Root.ReplaceNodes([Root], _ => node));
            Assert.Throws<ArgumentException>("other", () => Name.WithTriviaFrom(node));
        }

        Assert.Throws<ArgumentException>("newToken", () => Root.ReplaceToken(Name.Name, token));
        Assert.Throws<ArgumentException>("name", () => Name.WithName(token.WithLeadingTrivia(SyntaxTrivia.Space)));
        Assert.Throws<ArgumentException>("name", () => AlanSyntaxFactory.NameExpression(DanaRoot.FindToken(4)));
        Assert.Throws<ArgumentException>("other", () => Name.Name.WithTriviaFrom(token));
        Assert.Throws<ArgumentException>("token", () => token.Kind());
        Assert.Throws<ArgumentException>("root", () => Model.Compilation.SyntaxTree.WithRoot(DanaRoot));
    }

    [Fact]
    public void Walkers_and_rewriters_refuse_syntax_of_another_language()
    {
        Assert.Throws<ArgumentException>(() => new Walker().Visit(DanaRoot));
        Assert.Throws<ArgumentException>(() => new NodeMixer().Visit(DanaRoot));
        Assert.Throws<ArgumentException>(() => new NodeMixer().Visit(Root));
        Assert.Throws<ArgumentException>(() => new TokenMixer().Visit(Name));
    }

    [Fact]
    public void An_edit_needs_a_target_under_the_root()
    {
        var stranger = NameIn(ModelOf("y"));
        Assert.Throws<ArgumentException>(() => Root.ReplaceNodes([stranger], node => node));
        Assert.Equal("y = 1;", Name.Parent.ReplaceNodes([Name, stranger, Root], _ => stranger).ToString());
        Assert.Throws<ArgumentException>(() => Root.ReplaceToken(stranger.Name, Name.Name));
        Assert.Throws<ArgumentException>(() => Root.ReplaceToken(AlanSyntaxFactory.ParseToken("x"), Name.Name));
        Assert.Equal("m () : proc x : int; { y = 1; }", Root.ReplaceNode(Name, stranger).ToFullString());
    }

    private static SemanticModel ModelOf(string name) =>
        Language.Alan.Compile($"m () : proc {name} : int; {{ {name} = 1; }}").GetSemanticModel();

    private static NameExpressionSyntax NameIn(SemanticModel model) =>
        model.Compilation.SyntaxTree.GetRoot().DescendantNodes().OfType<NameExpressionSyntax>().Single();

    private sealed class Walker : AlanSyntaxWalker;

    private sealed class NodeMixer : AlanSyntaxRewriter
    {
        public override SyntaxNode VisitNameExpression(NameExpressionSyntax node) =>
            DanaFactory.NameExpression(DanaFactory.ParseToken("y"));
    }

    private sealed class TokenMixer : AlanSyntaxRewriter
    {
        public override SyntaxToken VisitToken(SyntaxToken token) => DanaFactory.ParseToken("y");
    }
}
