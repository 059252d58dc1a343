using System.Collections.Immutable;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class DataFlowTests
{
    /// <summary>The region is between « and ». The lists are: flows in, flows out, always assigned, read inside, written inside.</summary>
    [Theory]
    [InlineData("Alan", "m () : proc a : int; b : int; c : int; { a = 1; «b = a; c = b;» writeInteger(c); }", "a|c|b c|a b|b c")]
    [InlineData("Alan", "m () : proc a : int; b : int; { «if (a > 0) b = 1;» writeInteger(b); }", "a|b||a|b")]
    [InlineData("Alan", "m () : proc a : int; b : int; { «if (a > 0) b = 1; else b = 2;» b = 3; writeInteger(b); }", "a||b|a|b")]
    [InlineData("Alan", "m () : proc a : int; { while (true) «a = a + 1;» }", "a|a|a|a|a")]
    [InlineData("Alan", "m () : proc a : int; { «while (true) a = a + 1;» }", "a|||a|a")]
    [InlineData("Alan", "m () : proc a : int[2]; i : int; { «a[i] = 1;» a[0] = 2; writeInteger(a[1]); }", "i|a||i|a")]
    [InlineData("Alan", "m () : proc s : byte[2]; t : byte[2]; { «strcpy(s, t);» }", "s t|||s t|s")]
    [InlineData("Alan", "m () : proc a : int; b : int; f () : proc { a = b; } { «f();» writeInteger(a); }", "b|a|||")]
    [InlineData("Alan", "m () : proc g : int; f (r : reference int, v : int) : proc { «r = 1; v = 2; g = 3;» } { }", "|g r|g r v||g r v")]
    [InlineData("Alan", "m () : proc a : int; b : int; { b = «a + 1»; }", "a|||a|")]
    [InlineData("Dana", "def m\n  var a b is int\n  loop:\n    «if a > 0: break\n    b := 1»\n  writeInteger: b\n", "a|b||a|b")]
    [InlineData("Cimple", "program p declare a, b; { «input(a); b := a»; print(b) }.", "|b|a b|a|a b")]
    [InlineData("Cimple", "program p declare a, b; { incase case (a < 3) { print(b); «b := 1» } }.", "|b|b||b")]
    [InlineData("SimpLanPlus", "int a; int b; a = 1; «if (a > 0) { b = 1; 2 } else { b = 2; 3 }» + b", "a|b|b|a|b")]
    [InlineData("Zeno", "program var a, b : int try «a := 1» b := 1 div b a := 2 catch writeInt(a) end try end program", "|a|a||a")]
    [InlineData("Zeno", "program var a : int var p : int@ := &a «a := 1» writeInt(@p) end program", "|a|a||a")]
    [InlineData("Zeno", "program var a : int label l: l: writeInt(a) «inc a» goto l end program", "a|a|a|a|a")]
    [InlineData("Zeno", "program var i, n : int «for i := 1...n do var t : int := i writeInt(t) end for» end program", "n|||i n t|i t")]
    public void A_region_has_its_flows(string language, string marked, string expected)
    {
        var flow = Analyze(language, marked);
        Assert.Equal(expected, Names(flow.DataFlowsIn, flow.DataFlowsOut, flow.AlwaysAssigned, flow.ReadInside, flow.WrittenInside));
    }

    /// <summary>The lists are: declared, read outside, written outside, captured, captured inside, captured outside.</summary>
    [Theory]
    [InlineData("Alan", "m () : proc a : int; b : int; f () : proc { a = 1; } { «b = 1;» writeInteger(b); }", "|b|a|a||a")]
    [InlineData("Alan", "m () : proc g : int; f (r : reference int, v : int) : proc { «g = v;» } { }", "|r|r v|g|g|")]
    [InlineData("Zeno", "program var a : int «if a = 0 then var t, u : int := 1 end if» a := 2 end program", "t u||a|||")]
    public void A_region_has_its_surroundings(string language, string marked, string expected)
    {
        var flow = Analyze(language, marked);
        Assert.Equal(expected, Names(flow.VariablesDeclared, flow.ReadOutside, flow.WrittenOutside, flow.Captured, flow.CapturedInside, flow.CapturedOutside));
    }

    [Fact]
    public void A_region_must_be_a_run_of_code_in_the_models_tree()
    {
        var compilation = Language.Alan.Compile("m () : proc a : int; { a = 1; { a = 2; } a = 3; }");
        var model = compilation.GetSemanticModel();
        var nodes = compilation.SyntaxTree.GetRoot().DescendantNodes().ToLookup(node => node.KindName);
        var statements = nodes["AssignmentStatement"].ToList();
        Assert.False(model.AnalyzeDataFlow(nodes["Variable"].Single()).Succeeded);
        Assert.Throws<ArgumentException>("lastStatement", () => model.AnalyzeDataFlow(statements[0], statements[1]));
        Assert.Throws<ArgumentException>("lastStatement", () => model.AnalyzeDataFlow(statements[2], statements[0]));
        Assert.Throws<ArgumentException>("statementOrExpression", () => model.AnalyzeDataFlow(Language.Alan.ParseStatement("a = 1;")));
    }

    // If a value is said not to flow out, no other value in its place can change what the program prints.
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_value_that_does_not_flow_out_does_not_matter(string name)
    {
        var language = Language.FromName(name);
        var limits = new RunLimits { MaxSteps = 1_000_000, MaxMemoryBytes = 1 << 22 };
        var tried = 0;
        Seeded.ForAllSeeds(15, seed =>
        {
            var compilation = Generator.Generate(language, seed, isPortable: false).Compile(new());
            var model = compilation.GetSemanticModel();
            var stores = compilation.GetBoundProgram().Routines.SelectMany(routine => routine.DescendantsAndSelf()).OfType<BoundAssignment>();
            var dead = stores.Where(store => IsDeadAndHarmless(model, store)).Select(store => store.Syntax.ChildNodes().Last()).ToList();
            var changed = compilation.SyntaxTree.GetRoot().ReplaceNodes(dead, _ => language.ParseExpression("77"));
            Assert.Equal(compilation.Interpret(limits).Output, Compilation.Create(changed.SyntaxTree).Interpret(limits).Output);
            tried += dead.Count;
        });
        Assert.True(tried > 0);
    }

    private static bool IsDeadAndHarmless(SemanticModel model, BoundAssignment store) =>
        store is { Syntax.KindName: "AssignmentStatement", Target: BoundVariable { Type.Kind: TypeKind.Int } target, Value: BoundLiteral or BoundVariable }
        && !model.AnalyzeDataFlow(store.Syntax).DataFlowsOut.Contains(target.Variable);

    private static DataFlowAnalysis Analyze(string language, string marked)
    {
        var span = TextSpan.FromBounds(marked.IndexOf('«'), marked.IndexOf('»') - 1);
        var compilation = Language.FromName(language).Compile(marked.Replace("«", "").Replace("»", ""));
        Assert.False(compilation.HasErrors(), string.Join('\n', compilation.GetDiagnostics()));

        var within = compilation.SyntaxTree.GetRoot().DescendantNodes().Where(node => span.Contains(node.Span) && node.KindName != "Step").ToList();
        var model = compilation.GetSemanticModel();
        var flow = model.AnalyzeDataFlow(within[0], within.First(node => node.Span.End == span.End));
        Assert.True(flow.Succeeded);
        return flow;
    }

    private static string Names(params ImmutableArray<VariableSymbol>[] lists) => string.Join('|', lists.Select(list => string.Join(' ', list)));
}
