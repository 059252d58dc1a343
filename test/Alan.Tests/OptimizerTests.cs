using System.Collections.Immutable;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.Fuzzing;

namespace Alan.Tests;

public sealed class OptimizerTests
{
    public static TheoryData<string> PassNames => [.. Optimizer.DefaultPasses.Select(pass => pass.Name)];

    [Theory, MemberData(nameof(PassNames))]
    public void A_pass_alone_keeps_what_programs_do(string name)
    {
        var pass = new Watched(Named(name));
        Seeded.ForAllSeeds(60, seed => Agree(Language.All[seed % Language.All.Length], seed, Verified([pass])));
        Assert.True(pass.HasFired, "The pass changed no program.");
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void The_pipeline_keeps_what_programs_do(string name) =>
        Seeded.ForAllSeeds(
            name is "Alan" or "Zeno" ? 400 : 120,
            seed => Agree(Language.FromName(name), seed, Verified(Optimizer.DefaultPasses)));

    [Fact]
    public void The_passes_for_back_ends_keep_what_programs_do()
    {
        var inlining = new Watched(new Inlining());
        var promotion = new Watched(new Once(new VariablePromotion()));
        Engine[] engines = [Verified([.. Optimizer.DefaultPasses, inlining]), Verified([promotion])];
        Seeded.ForAllSeeds(200, seed => Agree(Language.All[seed % Language.All.Length], seed, engines));
        Assert.Equal((true, true), (inlining.HasFired, promotion.HasFired));
    }

    /// <summary>
    /// Each section of the page has a program, its quads after the passes that are named, and its quads after the section's
    /// own too.
    /// </summary>
    [Theory, MemberData(nameof(PassNames))]
    public void The_page_shows_what_a_pass_does(string name)
    {
        var blocks = Sugar.CodeBlocks(Checkout.Read("docs/optimizer.md")).Where(block => block.Heading == name).ToList();
        var before = new Optimizer { Passes = [.. blocks[1].Info[1..].Select(Named)] }.Run(Language.FromName(blocks[0].Info[0])
            .Compile(blocks[0].Code).GetQuads());
        var after = new Optimizer { Passes = [Named(name)] }.Run(before);
        var (left, right) = (before.ToString().TrimEnd().Split('\n'), after.ToString().TrimEnd().Split('\n'));
        Assert.NotEqual(left, right);
        Assert.Equal(
            blocks[1].Code,
            string.Concat(left.Select((line, i) => $"{line,-40}{right.ElementAtOrDefault(i)}".TrimEnd() + "\n")));
    }

    [Fact]
    public void A_call_spoils_only_what_it_may_write() => Assert.Equal(["5", "b"], Printed("""
        m () : proc a : int; b : int;
            look () : proc { writeChar(shrink(a)); b = 1; }
        { a = 5; b = 6; look(); writeInteger(a); writeInteger(b); }
        """));

    [Theory, InlineData("x, y", "1"), InlineData("x, x", "p")]
    public void Reference_parameters_alias_only_if_some_call_makes_them(string arguments, string printed) => Assert.Equal([printed], Printed($$"""
        m () : proc x : int; y : int;
            f (p : reference int, q : reference int) : proc { p = 1; q = 2; writeInteger(p); }
        { f({{arguments}}); }
        """));

    [Theory, InlineData("i < 10", 0), InlineData("i <= 10", 1)]
    public void Only_checks_that_cannot_fail_go(string test, int left) => Assert.Equal(left, Language.Alan.Compile($$"""
        m () : proc a : byte [10]; i : int; { while ({{test}}) { a[i] = shrink(100 / (i + 1)); i = i + 1; } writeString(a); }
        """, optimize: true).GetQuads().Main.Quads.Count(quad => quad.IsChecked));

    [Fact]
    public void Analyses_describe_a_routine()
    {
        var program = Language.Alan.Compile("m () : proc i : int; j : int; { i = 1; while (i < 3) { j = 0; while (j < i) j = j + 1; i = i + j; } }")
            .GetQuads();
        var (analysis, main) = (new ProgramAnalysis(program), program.Main);
        var loops = analysis.GetLoops(main).Loops;
        Assert.Equal([(1, false), (2, true)], loops.Select(loop => (loop.Depth, loop.IsInnermost)));
        Assert.Equal(["i"], analysis.GetLiveness(main).LiveIn(loops[0].Header).Select(variable => variable.ToString()));
        Assert.Equal(
            ["i", "j"],
            analysis.GetLiveness(main).LiveIn(loops[1].Header).Select(variable => variable.ToString()).Order());
        Assert.Equal(
            [Opcode.Branch, Opcode.Branch, Opcode.Add],
            analysis.GetUses(main, main.Quads.First()).Select(quad => quad.Opcode));
    }

    [Fact]
    public void A_routine_that_nothing_calls_has_its_effects_too()
    {
        var program = Language.Alan.Compile("m () : proc x : int; y : int; idle () : proc { x = y; } { }").GetQuads();
        var analysis = new ProgramAnalysis(program);
        var idle = program.Routines[0];
        Assert.Equal([true, false], program.Main.Locals.Select(variable => analysis.MayWrite(idle, variable)));
        Assert.Equal([false, true], program.Main.Locals.Select(variable => analysis.MayRead(idle, variable)));
    }

    /// <summary>The definition: without its dominator, a block cannot be reached.</summary>
    [Fact]
    public void Dominators_agree_with_their_definition() => Seeded.ForAllSeeds(300, seed =>
    {
        var (random, routine) = (new Random(seed), Language.Alan.Compile("m () : proc {}").GetQuads().Main);
        var count = random.Next(2, 14);
        var graph = routine.WithBlocks(Enumerable.Range(0, count).Select(_ =>
            new Block([new(
                Opcode.Branch,
                null,
                [],
                1) { Target = random.Next(1, count), Otherwise = random.Next(1, count) }]))).Graph;
        var tree = new DominatorTree(graph);
        for (var removed = 0; removed < count; removed++)
        {
            var (seen, pending) = (new HashSet<int>(), new Stack<int>([0]));
            while (pending.TryPop(out var block))
                Array.ForEach(block != removed && seen.Add(block) ? graph.Successors(block).ToArray() : [], pending.Push);
            Assert.All(graph.ReversePostorder, block => Assert.Equal(!seen.Contains(block), tree.Dominates(removed, block)));
        }
    });

    [Theory, InlineData("no terminator"), InlineData("to no block"), InlineData("wrong number or type"), InlineData("not set"), InlineData("has a handler")]
    public void The_verifier_names_the_fault_and_the_pass(string fault)
    {
        var program = Language.Alan.Compile("m () : proc x : int; { x = x + 1; while (x < 2) ; }").GetQuads();
        var pass = new Breaker(quad => (fault, quad.Opcode) switch
        {
            ("no terminator", Opcode.Jump) or ("not set", Opcode.Add) => quad.Opcode == Opcode.Add || quad.IsImplicit ? null : quad,
            ("to no block", Opcode.Jump) => quad with { Target = 99 },
            ("wrong number or type", Opcode.Add) => quad with { Operands = [Constant.Of(1), Constant.Of(1.0)] },
            ("has a handler", Opcode.Add) => quad with { Handler = 1 },
            _ => quad,
        });
        Assert.Matches(
            $"`breaker`.*{fault}",
            Assert.Throws<InvalidOperationException>(() => new Optimizer { Passes = [pass] }.Run(program)).Message);
    }

    internal static void Agree(Language language, int seed, params Engine[] engines)
    {
        if (Differential.CheckSeed(language, seed, engines) is { } finding)
            Assert.Fail($"{language}, seed {seed}: {finding}");
    }

    private static Engine Verified(ImmutableArray<Pass> passes) =>
        new("interpreter", new() { Optimize = true, Optimizer = new() { Verify = true, Passes = passes } });

    private static Pass Named(string name) => Optimizer.DefaultPasses.Single(pass => pass.Name == name);

    private static IEnumerable<string> Printed(string source) =>
        Language.Alan.Compile(source, optimize: true).GetQuads().Routines.SelectMany(routine => routine.Quads)
            .Where(quad => quad.Callee?.Name == "writeInteger").Select(quad => quad.Operands[0].ToString());

    private sealed class Watched(Pass pass) : Pass
    {
        public bool HasFired { get; private set; }

        public override string Name => pass.Name;

        public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis)
        {
            var result = pass.Run(program, analysis);
            HasFired |= result != program;
            return result;
        }
    }

    // Promotion would find its own loads and stores worth promoting again.
    private sealed class Once(Pass pass) : Pass
    {
        private QuadProgram _made;

        public override string Name => pass.Name;

        public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis) =>
            program == _made ? program : _made = pass.Run(program, analysis);
    }

    private sealed class Breaker(Func<Quad, Quad> change) : RoutinePass
    {
        public override string Name => "breaker";

        protected override Routine Run(Routine routine, ProgramAnalysis analysis) => routine.Rewrite(change);
    }
}
