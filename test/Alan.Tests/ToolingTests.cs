using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Languages.Alan;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Tests;

public sealed class ToolingTests
{
    private const string Sample = """
        main () : proc
            total : int;
            add (n : int, total : reference int) : proc { total = total + n * (2 + 3); }
            later : byte;
        { add(1, total); later = 'a'; writeInteger(total + missing); }
        """;

    private static readonly SemanticModel Model = Language.Alan.Compile(Sample).GetSemanticModel();

    [Fact]
    public void The_model_knows_symbols_types_and_constants_of_a_wrong_program()
    {
        var (outer, inner) =
            (Model.GetDeclaredSymbol(Node("total : int;")), Model.GetDeclaredSymbol(Node("total : reference int")));
        Assert.Equal([2, 5, 5], Model.FindReferences(outer).Select(location => location.Start.Line + 1));
        Assert.Equal(
            [inner],
            Node("total = total + n * (2 + 3);").DescendantNodes().Where(node => node.ToString() == "total").Select(Model.GetSymbol)
                .Distinct());
        Assert.Equal("add (n : int, total : reference int) : proc", Model.Display(Model.GetSymbol(Node("add(1, total);"))));
        Assert.Equal(
            [TypeSymbol.Byte, TypeSymbol.Error, null],
            ((string[])["'a'", "total + missing", "later = 'a';"]).Select(text => Model.GetTypeOf(Node(text))));
        Assert.Equal([5, null], ((string[])["(2 + 3)", "n * (2 + 3)"]).Select(text => Model.GetConstantValue(Node(text))));
        Assert.Equal(
            ["n", "total", "add", "main"],
            Model.LookupSymbols(Node("(2 + 3)").Span.Start).Where(symbol => symbol.Location is not null)
                .Select(symbol => symbol.Name));
    }

    [Theory]
    [InlineData("Alan", "m () : proc f (p : int) : proc x : int; { writeInteger(x + |", "x")]
    [InlineData("Dana", "def m\n  def f: p as int\n    skip\n    |\n  skip", "p")]
    [InlineData("Cimple", "program m procedure f(in p) { print(|) } { }.", "p")]
    [InlineData("SimpLanPlus", "int f(int p) { p + | } 1", "p")]
    [InlineData("Zeno", "program\n if true then\n  var x : int\n  |\n end if\nend program", "x")]
    public void Completion_offers_the_innermost_names_while_typing(string language, string marked, string name)
    {
        var model = Language.FromName(language).Compile(marked.Replace("|", "", StringComparison.Ordinal)).GetSemanticModel();
        Assert.Contains(Completion.GetItems(model, marked.IndexOf('|')), item => item.Symbol?.Name == name);
    }

    [Fact]
    public void Renaming_changes_every_use()
    {
        var result = Renamer.Rename(Model, Model.GetDeclaredSymbol(Node("n : int")), "count");
        Assert.Null(result.Refusal);
        Assert.Equal(Regex.Replace(Sample, @"\bn\b", "count"), SourceText.From(Sample).WithChanges(result.Changes).ToString());
    }

    [Theory]
    [InlineData("total", "`total` would clash with another declaration, hide one, or be hidden by one")]
    [InlineData("while", "`while` cannot be a name in Alan")]
    [InlineData("a b", "`a b` cannot be a name in Alan")]
    public void Renaming_refuses_to_change_what_a_name_means(string name, string refusal)
    {
        var result = Renamer.Rename(Model, Model.GetDeclaredSymbol(Node("n : int")), name);
        Assert.Empty(result.Changes);
        Assert.Equal(refusal, result.Refusal);
    }

    [Fact]
    public void Renaming_refuses_to_move_a_Dana_guide()
    {
        var model = Language.Dana.Compile("def m\n var x is int\n x := 1 if x = 2: skip\n          writeInteger: x")
            .GetSemanticModel();
        Assert.Contains(
            "column",
            Renamer.Rename(model, model.GetSymbol(model.FindName(11)), "longer").Refusal,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Editing_makes_a_new_tree_and_refuses_what_the_grammar_does_not_allow()
    {
        var root = Model.Compilation.SyntaxTree.GetRoot();
        var call = (CodeAnalysis.Languages.Alan.CallExpressionSyntax)Node("add(1, total)");
        var seven = AlanSyntaxFactory.LiteralExpression(AlanSyntaxFactory.ParseToken("7"));
        Assert.Equal(
            Sample.Replace("add(1, total)", "add(7, 7)", StringComparison.Ordinal),
            root.ReplaceNode(call, call.WithArguments([seven, seven])).ToFullString());
        Assert.Equal(
            Sample.Replace("add(1, total)", "add(1)", StringComparison.Ordinal),
            root.RemoveNodes(call.Arguments[1]).ToFullString());
        Assert.Throws<InvalidOperationException>(() => root.ReplaceNode(call, seven));
        Assert.Equal(Sample, root.ToFullString());
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Parsing_after_edits_equals_parsing_afresh(string name)
    {
        var (language, samples) = (Language.FromName(name), Checkout.Samples(Language.FromName(name)));
        static string Describe(SyntaxTree tree) =>
            tree.ToOutline() + string.Concat(tree.GetDiagnostics().Select(d => DiagnosticRenderer.Render(d)))
                + string.Join(' ', tree.Damage.Lines) + tree.Damage.DerailedAt;
        Seeded.ForAllSeeds(150, seed =>
        {
            var (random, tree) = (new Random(seed), samples[seed % samples.Count]);
            for (var edits = 0; edits < 4; edits++)
            {
                // An edit is often undone, so that broken trees are also edited into sound ones.
                var change = Mutations.Next(tree.Text.ToString(), random);
                var undo = new TextChange(new(change.Span.Start, change.NewText.Length), tree.Text.ToString(change.Span));
                foreach (var step in random.Next(2) == 0 ? [change] : (TextChange[])[change, undo])
                {
                    tree = tree.WithChanges([step]);
                    Assert.Equal(Describe(language.ParseText(tree.Text)), Describe(tree));
                    Assert.Equal(tree.Text.ToString(), tree.GetRoot().ToFullString());
                }
            }
        });
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Parsing_after_an_edit_reuses_nearly_all_statements(string name)
    {
        static IEnumerable<GreenBranch> Statements(SyntaxTree tree) =>
            tree.GetRoot().DescendantNodes().Where(node => node.KindName == "AssignmentStatement").Select(node => node.Green);
        var old = Generator.Generate(Language.FromName(name), 11, isPortable: false).Parse();
        var edited = old.WithChanges([new(old.GetRoot().DescendantTokens().Last(token => token.Value is long).Span, "3")]);
        Assert.InRange(Statements(edited).Except(Statements(old)).Count(), 0, Statements(old).Count() / 5);
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Formatting_keeps_the_program_and_its_comments_and_is_idempotent(string name)
    {
        var (language, samples) = (Language.FromName(name), Checkout.Samples(Language.FromName(name)));
        string[] noise =
            [" ", "\n", "\n\n\n", "\t", $" {Dialect.Of(language, new(0)).Comments.Around("note")}\n",
                .. language.FrontEnd.Grammar.Lexical.BlockComment is var (open, close)
                    ? [$" {open} a {close} ", $"{open}\n{close}"]
                    : (string[])[]];
        static string Ink(SourceText text) => string.Concat(text.ToString().Where(c => !char.IsWhiteSpace(c)));
        Seeded.ForAllSeeds(100, seed =>
        {
            var (random, tree) =
                (new Random(seed),
                    seed % 4 == 0 ? Generator.Generate(language, seed, isPortable: false).Parse() : samples[seed % samples.Count]);
            for (var i = 0; i < 8; i++)
            {
                var noisy = tree.WithChanges([new(
                    new(tree.GetRoot().FindToken(random.Next(tree.Text.Length)).Span.End, 0),
                    noise[random.Next(noise.Length)])]);
                tree = noisy.Errors().Count == 0 ? noisy : tree;
            }

            var formatted = language.ParseText(Formatter.Format(tree));
            Assert.Equal(Ink(tree.Text), Ink(formatted.Text));
            Assert.Equal(formatted.Text.ToString(), Formatter.Format(formatted).ToString());

            // Zeno's listing names each variable by its position.
            string Quads(SyntaxTree of) => Regex.Replace(Compilation.Create(of).GetQuads().ToString(), @"_\d+_\d+\b", "");
            Assert.Equal(Quads(tree), Quads(formatted));
        });
    }

    [Theory]
    [InlineData("Alan", "m():proc x:int[2];{if(x[0]<- 1)x[0]=1;else{-- why\r\n;}}", "m () : proc\r\n    x : int [2];\r\n{\r\n    if (x[0] < -1)\r\n        x[0] = 1;\r\n    else { -- why\r\n        ;\r\n    }\r\n}\r\n")]
    [InlineData("Dana", "def m\n\tloop:if 1=1:break\n\n\n\tskip", "def m\n    loop:\n        if 1 = 1:\n            break\n\n    skip\n")]
    [InlineData("Dana", "def m\n loop:\n  break\n  # inner\n # outer\n skip", "def m\n    loop:\n        break\n        # inner\n    # outer\n    skip\n")]
    [InlineData("Cimple", "program p declare x;{if(x=0)x:=1;;print (x)}.", "program p\n    declare x;\n{\n    if (x = 0)\n        x := 1;;\n    print(x)\n}.\n")]
    [InlineData("SimpLanPlus", "int f(int n){n+1}f(2)", "int f(int n) {\n    n + 1\n}\nf(2)\n")]
    [InlineData("Zeno", "program var p:int @ var i:int for i:=1 ... 2 do inc @ p end for end program", "program\n    var p : int@\n    var i : int\n    for i := 1...2 do\n        inc @p\n    end for\nend program\n")]
    public void Each_language_has_its_style(string language, string source, string formatted) =>
        Assert.Equal(formatted, Formatter.Format(Language.FromName(language).ParseText(source)).ToString());

    private static SyntaxNode Node(string text) =>
        Model.Compilation.SyntaxTree.GetRoot().DescendantNodes().First(node => node.ToString() == text);
}
