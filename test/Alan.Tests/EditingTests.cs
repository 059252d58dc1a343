using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Languages.Alan;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

public sealed class EditingTests
{
    [Theory]
    [InlineData("Alan", "7 * 3", "7", "1 + 2", "(1 + 2) * 3")]
    [InlineData("Alan", "7 - 3", "7", "1 - 2", "1 - 2 - 3")]
    [InlineData("Alan", "7 - 3", "3", "1 - 2", "7 - (1 - 2)")]
    [InlineData("Alan", "a-x", "x", "-b", "a- -b")]
    [InlineData("Alan", "-x", "x", "a * b", "-(a * b)")]
    [InlineData("Alan", "x == 1", "x", "!a", "(!a) == 1")]
    [InlineData("Alan", "x & c", "x", "!a < b", "!a < b & c")]
    [InlineData("Alan", "x + 1", "x", "a -- note", "a -- note\n+ 1")]
    [InlineData("Alan", "(*a*) x (*b*) * 2", "x", "p + q", "(*a*) (p + q) (*b*) * 2")]
    [InlineData("Alan", "f(a (*why*) * 1)", "a (*why*) * 1", "b", "f(b (*why*))")]
    [InlineData("Dana", "not(x)", "(x)", "y", "not y")]
    [InlineData("Dana", "x < 1", "x", "a < b", "(a < b) < 1")]
    [InlineData("Cimple", "x and c > 0", "x", "a < 1 or b < 1", "[a < 1 or b < 1] and c > 0")]
    [InlineData("Cimple", "a + x", "x", "-b", "a + (-b)")]
    [InlineData("Cimple", "x * 2", "x", "-b", "(-b) * 2")]
    [InlineData("Cimple", "x + 2", "x", "-b * c", "-b * c + 2")]
    [InlineData("SimpLanPlus", "a || x", "x", "b && c", "a || (b && c)")]
    [InlineData("SimpLanPlus", "x == c", "x", "a < b", "a < b == c")]
    [InlineData("Zeno", "x[1]", "x", "@p", "(@p)[1]")]
    [InlineData("Zeno", "a = x", "x", "not b", "a = (not b)")]
    public void An_operand_stays_an_operand(string name, string text, string old, string replacement, string expected)
    {
        var language = Language.FromName(name);
        var root = language.ParseExpression(text);
        Assert.Equal(expected, root.ReplaceNode(Find(root, old), language.ParseExpression(replacement)).ToFullString());
    }

    [Fact]
    public void The_factory_the_With_methods_and_a_rewriter_add_brackets_too()
    {
        var product = (BinaryExpressionSyntax)AlanSyntaxFactory.ParseExpression("7 (*c*) * 3");
        var sum = AlanSyntaxFactory.ParseExpression("1 + 2");
        Assert.Equal("(1 + 2) (*c*) * 3", product.WithLeft(sum).ToString());
        Assert.Equal("(1 + 2) (*c*) * 3", new Sevens(sum).Visit(product).ToString());
        Assert.Equal("3 * (1 + 2)", AlanSyntaxFactory.BinaryExpression(product.Right, AlanSyntaxFactory.Token(AlanSyntaxKind.StarToken), sum).ToString());
        Assert.Equal("(1 + 2) * 3", ((BinaryExpressionSyntax)AlanSyntaxFactory.ParseExpression("1 + 2 + 3")).WithOperator(product.Operator).ToString());
    }

    [Theory]
    [InlineData("Alan", "if (a) x(); else y();", "x();", "while (b) if (c) z();", "if (a) { while (b) if (c) z(); } else y();")]
    [InlineData("Alan", "{\n  -- why\n  x(); -- how\n  y();\n}", "x();", "z();", "{\n  -- why\n  z(); -- how\n  y();\n}")]
    [InlineData("Dana", "loop:\n  x\n  y\n", "x", "if a:\n  b", "loop:\n  if a:\n    b\n  y\n")]
    [InlineData("Dana", "loop: x y", "x", "if a: b", "loop:\n    if a:\n        b\n    y")]
    [InlineData("Cimple", "if (a > 0) print(1); else print(2);", "print(1)", "if (b > 0) print(3);", "if (a > 0) if (b > 0) print(3);; else print(2);")]
    public void A_statement_takes_the_place_of_another(string name, string text, string old, string replacement, string expected)
    {
        var language = Language.FromName(name);
        var root = language.ParseStatement(text);
        Assert.Equal(expected, root.ReplaceNode(Find(root, old), language.ParseStatement(replacement)).ToFullString());
    }

    [Theory]
    [InlineData("Alan", "{\r\n\tx();\r\n}", "x();", "y();", "{\r\n\ty();\r\n\tx();\r\n}", "{\r\n\tx();\r\n\ty();\r\n}")]
    [InlineData("Dana", "loop:\n  x", "x", "if a:\n  b", "loop:\n  if a:\n    b\n  x", "loop:\n  x\n  if a:\n    b\n")]
    [InlineData("Cimple", "while (a > 0) { a := 1 }", "a := 1", "b := 2", "while (a > 0) { b := 2; a := 1 }", "while (a > 0) { a := 1; b := 2 }")]
    [InlineData("Cimple", "while (a > 0) a := 1;", "a := 1", "b := 2", "while (a > 0) { b := 2; a := 1; }", "while (a > 0) { a := 1; b := 2 } ")]
    [InlineData("SimpLanPlus", "if (a) { x = 1; }", "x = 1;", "f();", "if (a) { f(); x = 1; }", "if (a) { x = 1; f(); }")]
    [InlineData("Zeno", "try\n  x\ncatch end try", "x", "y := 1", "try\n  y := 1\n  x\ncatch end try", "try\n  x\n  y := 1\ncatch end try")]
    public void A_new_statement_is_laid_out_like_its_neighbour(string name, string text, string old, string added, string before, string after)
    {
        var language = Language.FromName(name);
        var root = language.ParseStatement(text);
        var neighbour = root.DescendantNodes().First(node => node.ToString() == old && node.KindName.EndsWith("Statement", StringComparison.Ordinal));
        Assert.Equal(before, root.InsertNodesBefore(neighbour, language.ParseStatement(added)).ToFullString());
        Assert.Equal(after, root.InsertNodesAfter(neighbour, language.ParseStatement(added)).ToFullString());
    }

    [Fact]
    public void Arguments_come_and_go_with_their_separators()
    {
        var call = Language.Dana.ParseStatement("f: a # note\n");
        var b = Language.Dana.ParseExpression("b");
        Assert.Equal("f: b, a # note\n", call.InsertNodesBefore(Find(call, "a"), b).ToFullString());
        Assert.Equal("f: a, b # note\n", call.InsertNodesAfter(Find(call, "a"), b).ToFullString());
        Assert.Equal("f # note\n", call.RemoveNode(Find(call, "a"), SyntaxRemoveOptions.KeepComments).ToFullString());
    }

    [Theory]
    [InlineData(SyntaxRemoveOptions.KeepNoTrivia, "")]
    [InlineData(SyntaxRemoveOptions.KeepEndOfLine, "\n")]
    [InlineData(SyntaxRemoveOptions.KeepLeadingTrivia, "  -- a\n  ")]
    [InlineData(SyntaxRemoveOptions.KeepExteriorTrivia, "  -- a\n   -- c\n")]
    [InlineData(SyntaxRemoveOptions.KeepComments, "  -- a\n  (*b*)\n  -- c\n")]
    public void The_options_say_what_stays_of_a_removed_node(SyntaxRemoveOptions options, string remains)
    {
        var root = Language.Alan.ParseStatement("{\n  -- a\n  x((*b*)); -- c\n  y();\n}");
        Assert.Equal($"{{\n{remains}  y();\n}}", root.RemoveNode(root.ChildNodes().First(), options).ToFullString());
    }

    [Fact]
    public void Statements_that_change_places_take_their_comments_along()
    {
        var block = AlanSyntaxFactory.ParseStatement("{\n  x(); -- one\n  y(); -- two\n}");
        var statements = block.ChildNodes().ToList();
        var swapped = block.ReplaceNodes(statements, node => statements[1 - statements.IndexOf(node)]);
        Assert.Equal("{\n  y(); -- two\n  x(); -- one\n}", swapped.ToFullString());
        Assert.DoesNotContain("one", block.ReplaceNode(statements[0], statements[0].WithoutTrivia()).ToFullString());
    }

    [Theory]
    [InlineData("Dana", "def m\n  skip\n", "skip", "expected a statement")]
    [InlineData("SimpLanPlus", "int x; if (true) { x = 1; }", "x = 1;", "expected a statement")]
    [InlineData("Alan", "m () : proc { if (true) f(); }", "f();", "cannot be absent")]
    public void What_the_grammar_needs_cannot_be_removed(string name, string text, string old, string cause)
    {
        var root = Language.FromName(name).ParseText(text).GetRoot();
        var refusal = Assert.Throws<InvalidOperationException>(() => root.RemoveNode(Find(root, old), SyntaxRemoveOptions.KeepComments));
        Assert.Contains(cause, refusal.Message);
    }

    [Theory]
    [InlineData("x", "(x)"), InlineData("1", "1 +"), InlineData("1", "2 3")]
    public void A_replacement_that_leaves_a_syntax_error_reports_it(string old, string replacement)
    {
        var root = Language.Zeno.ParseText("program\n  f\n  x := 1 % one\nend program").GetRoot();
        var edited = root.ReplaceNode(Find(root, old), Language.Zeno.ParseExpression(replacement));
        Assert.Contains(edited.SyntaxTree.GetDiagnostics(), diagnostic => diagnostic.IsError);
        Assert.Contains(Compilation.Create(edited.SyntaxTree).GetDiagnostics(), diagnostic => diagnostic.IsError);
    }

    [Fact]
    public void An_edit_may_go_through_a_step_that_is_no_program()
    {
        var root = Language.SimpLanPlus.ParseText("int a; a = 1; 5").GetRoot();
        var halfway = root.RemoveNodes(Find(root, "int a;"));
        Assert.NotEmpty(halfway.SyntaxTree.GetDiagnostics());
        Assert.Equal("5", halfway.RemoveNodes(Find(halfway, "a = 1;")).ToFullString());
    }

    [Theory]
    [InlineData(TriviaKind.LineComment, "-- hi\n"), InlineData(TriviaKind.Whitespace, " trace();\n")]
    public void Trivia_that_a_caller_wrote_stays_as_it_is(TriviaKind kind, string text)
    {
        var root = Language.Alan.ParseText("m():proc {f();}").GetRoot();
        var brace = root.DescendantTokens().First(token => token.Text == "{");
        var edited = root.ReplaceToken(brace, brace.WithTrailingTrivia(new SyntaxTrivia(kind, text)));
        Assert.Equal($"m():proc {{{text}f();}}", edited.ToFullString());
    }

    [Fact]
    public void An_insertion_that_no_text_expresses_is_refused()
    {
        var root = Language.Zeno.ParseText("program\n  f\n  x := 1\nend program").GetRoot();
        Assert.Throws<InvalidOperationException>(() => root.InsertNodesAfter(Find(root, "1"), Language.Zeno.ParseExpression("2")));
        Assert.Throws<InvalidOperationException>(() => root.InsertNodesAfter(Find(root, "f"), Language.Zeno.ParseStatement("x := 1 +")));

        var misfit = Assert.Throws<InvalidOperationException>(() => root.InsertNodesAfter(Find(root, "f"), Language.Zeno.ParseExpression("2")));
        Assert.Contains("cannot be this LiteralExpression", misfit.Message);
    }

    [Fact]
    public void A_program_with_errors_can_still_be_edited()
    {
        var root = Language.Alan.ParseText("m () : proc { x = 1; y = a < b < c; }").GetRoot();
        Assert.Equal("m () : proc { x = 2; y = a < b < c; }", root.ReplaceNode(Find(root, "1"), Language.Alan.ParseExpression("2")).ToFullString());
    }

    [Fact]
    public void Bad_arguments_are_refused_at_once()
    {
        var root = Language.Alan.ParseExpression("f(a)");
        var stranger = Find(Language.Alan.ParseExpression("f(a)"), "a");
        Assert.Throws<ArgumentException>("nodeInList", () => root.InsertNodesAfter(stranger, stranger));
        Assert.Throws<ArgumentException>("newNodes", () => root.InsertNodesAfter(Find(root, "a"), Language.Dana.ParseExpression("b")));
        Assert.Throws<ArgumentException>(() => root.RemoveNode(stranger, SyntaxRemoveOptions.KeepComments));
        Assert.Throws<ArgumentOutOfRangeException>("span", () => root.FindNode(new(3, 2)));
        Assert.Throws<ArgumentException>("indentation", () => root.NormalizeWhitespace("--"));
        Assert.Throws<ArgumentException>("eol", () => root.NormalizeWhitespace(eol: " "));
        Assert.Throws<ArgumentException>("tree", () => Compilation.Create(root.SyntaxTree));
        Assert.Throws<InvalidOperationException>(() => Language.Alan.ParseExpression("a b").NormalizeWhitespace());
    }

    [Fact]
    public void Normalizing_gives_a_built_Dana_block_its_layout()
    {
        var loop = (CodeAnalysis.Languages.Dana.LoopStatementSyntax)Language.Dana.ParseStatement("loop: x");
        string[] statements = ["if a:b", "c:=1+2"];
        var built = loop.WithBody(loop.Body.WithStatements(statements.Select(CodeAnalysis.Languages.Dana.DanaSyntaxFactory.ParseStatement)));
        Assert.Equal("loop:\r\n\tif a:\r\n\t\tb\r\n\tc := 1 + 2", built.NormalizeWhitespace("\t", "\r\n").ToFullString());
    }

    [Fact]
    public void A_node_is_found_by_its_span_and_knows_its_place()
    {
        var tree = Language.Dana.ParseText("def m\n  f: 1 + 2\n", "m.dana");
        var root = tree.GetRoot();
        Assert.Equal("1 + 2", root.FindNode(new(13, 1)).ToString());
        Assert.Equal("2", root.FindNode(new(15, 0)).ToString());
        Assert.Equal("Block", root.FindNode(new(8, 4)).KindName);
        Assert.Equal("CallStatement", root.FindNode(new(8, 4), getInnermostNodeForTie: true).KindName);
        Assert.Equal("m.dana:2:10", Find(root, "2").GetLocation().ToString());
        Assert.Equal("m.dana:2:8", root.FindToken(13).GetLocation().ToString());
        Assert.Same(tree, Find(root, "2").SyntaxTree);

        var edited = root.ReplaceNode(Find(root, "1"), Language.Dana.ParseExpression("100"));
        Assert.Same(edited, Find(edited, "2").SyntaxTree.GetRoot());
        Assert.Equal(":2:12", Find(edited, "2").GetLocation().ToString());
        Assert.Equal(new TextChange(new(11, 1), "100"), edited.SyntaxTree.GetChangeFrom(tree));
    }

    [Fact]
    public void A_long_chain_is_edited_and_laid_out_on_a_small_stack() => LimitTests.OnSmallStack(() =>
    {
        var root = Language.Alan.ParseText($"m () : proc x : int; {{ x = 7{"*x".Times(10_000)}; }}").GetRoot();
        var edited = root.ReplaceNode(root.FindToken(root.ToString().IndexOf('7')).Parent, Language.Alan.ParseExpression("1+2"));
        var normalized = edited.NormalizeWhitespace();
        Assert.Contains("x = (1 + 2) * x * x", normalized.ToFullString());
        Assert.True(normalized.IsEquivalentTo(edited));

        var statement = normalized.DescendantNodes().OfType<AssignmentStatementSyntax>().Single();
        Assert.Single(Compilation.Create(normalized.SyntaxTree).GetSemanticModel().AnalyzeDataFlow(statement).DataFlowsIn);
        Assert.DoesNotContain("*", normalized.RemoveNode(statement, SyntaxRemoveOptions.KeepComments).ToFullString());
    });

    private static SyntaxNode Find(SyntaxNode root, string text) => root.DescendantNodes().Last(node => node.ToString() == text);

    private sealed class Sevens(SyntaxNode replacement) : AlanSyntaxRewriter
    {
        public override SyntaxNode VisitLiteralExpression(LiteralExpressionSyntax node) => node.Token.Text == "7" ? replacement : node;
    }
}
