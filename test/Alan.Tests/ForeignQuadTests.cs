using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.Fuzzing;

namespace Alan.Tests;

/// <summary>A pass from outside the library can make quads that no front end does. A back end must get them right, or refuse.</summary>
public sealed class ForeignQuadTests
{
    private static readonly TestProgram[] Divisions =
    [
        new(Language.Cimple, "program p function f(in a, in b) { return (a / b) } { print(f(in A, in B)) }."),
        new(Language.SimpLanPlus, "int f(int a, int b) { a / b } f(A, B)"),
        new(Language.Alan, "m () : proc f (a : int, b : int) : int { return a / b; } { writeInteger(f(A, B)); }"),
    ];

    [Theory]
    [InlineData("17", "5", "2"), InlineData("0 - 17", "5", "-2"), InlineData("17", "0 - 5", "2")]
    [InlineData("0 - 2147483647 - 1", "0 - 1", "0"), InlineData("1", "0", "")]
    public void A_remainder_is_one_on_every_target(string left, string right, string expected) =>
        AssertEveryEngine(left, right, expected, (_, division) => [division with { Opcode = Opcode.Remainder }]);

    [Theory]
    [InlineData(Opcode.And, 1, 1, "1"), InlineData(Opcode.And, 1, 0, "0"), InlineData(Opcode.Or, 1, 1, "1")]
    [InlineData(Opcode.Or, 0, 1, "1"), InlineData(Opcode.Or, 0, 0, "0"), InlineData(Opcode.Not, 0, 0, "1"), InlineData(Opcode.Not, 1, 1, "0")]
    public void So_is_logic(Opcode opcode, int left, int right, string expected)
    {
        Operand[] operands = [Constant.Of(TypeSymbol.Bool, left), Constant.Of(TypeSymbol.Bool, right)];
        var pass = new Rewriter(routine =>
        {
            if (routine.Symbol.Name != "f" || routine.Blocks.Length == 3)
                return routine;
            var truth = Variable.CreateTemporary(routine.Symbol, TypeSymbol.Bool);
            var logic = new Quad(opcode, truth, [.. operands.Take(opcode == Opcode.Not ? 1 : 2)], 1);
            var test = new Quad(Opcode.Branch, null, [truth, Constant.Of(TypeSymbol.Bool, 1)], 1) { Target = 1, Otherwise = 2 };
            Block Return(int value) => new([new(Opcode.Return, null, [Constant.Of(value)], 1)]);
            return routine.WithBlocks([new([logic, test]), Return(1), Return(0)]);
        });
        AssertEveryEngine("1", "1", expected, pass);
    }

    [Fact]
    public void A_byte_that_is_said_to_fit_an_int_still_wraps()
    {
        var program = new TestProgram(
            Language.Alan,
            "m () : proc b : byte; { b = readByte(); if (b + shrink(1) > shrink(127)) writeChar('y'); else writeChar('n'); }",
            "127");
        var options = With(new Rewriter(routine => routine.Rewrite(quad =>
            quad is { Opcode: Opcode.Add, NeverWraps: false } ? quad with { NeverWraps = true } : quad)));
        Assert.DoesNotContain("nsw i8", program.Compile(options).GetCode(Target.Llvm), StringComparison.Ordinal);
        Assert.Equal("y", (Engine.Parse("native-O") with { Options = options }).Run(program).Output);
    }

    [Theory, InlineData("real"), InlineData("byte"), InlineData("store")]
    public void A_courses_machine_refuses_what_is_not_on_words(string kind)
    {
        var options = With(Replacing((routine, division) =>
        {
            Variable Temporary(TypeSymbol type) => Variable.CreateTemporary(routine.Symbol, type);
            Quad foreign = kind switch
            {
                "real" => new(Opcode.Negate, Temporary(TypeSymbol.Real), [Constant.Of(1.5)], 1),
                "byte" => new(Opcode.Convert, Temporary(TypeSymbol.Byte), [division.Operands[0]], 1),
                _ => new(Opcode.Store, null, [routine.Parameters[0].Address, Constant.Of(1)], 1),
            };
            return [foreign, division with { Opcode = Opcode.Add, IsChecked = false }];
        }));
        foreach (var (program, target) in Divisions.Zip([Target.Mips, Target.Svm]))
        {
            var compilation = Filled(program, "1", "1").Compile(options);
            Assert.Contains("has no code for", Assert.Throws<NotSupportedException>(() => compilation.GetCode(target)).Message, StringComparison.Ordinal);
            Assert.True(compilation.Interpret().Result.Success);
            Assert.Matches("negate|convert|store|:=, 1, -, a", compilation.GetQuads().ToString());
        }
    }

    [Theory, InlineData(0), InlineData(2)]
    public void The_SVM_refuses_a_program_that_does_not_print_once(int times)
    {
        var pass = new Rewriter(routine =>
        {
            var quads = routine.Blocks[0].Quads;
            return quads.Length == 2 ? routine.WithBlocks([new([.. Enumerable.Repeat(quads[0], times), quads[1]])]) : routine;
        });
        var compilation = new TestProgram(Language.SimpLanPlus, "1").Compile(With(pass));
        Assert.Throws<NotSupportedException>(() => compilation.GetCode(Target.Svm));
    }

    [Theory]
    [InlineData("writeInt(readInt) if readInt > 0 then writeInt(1) end if writeInt(2)", false)]
    [InlineData("if readInt > 0 then writeInt(readInt) end if writeInt(2)", true)]
    [InlineData("try writeInt(readInt) catch writeInt(2) end try", true)]
    [InlineData("var i : int while i < 3 do writeInt(2) i := readInt end while", true)]
    public void The_verifier_wants_a_temporary_set_on_every_path(string body, bool isRefused)
    {
        // The `2` gives way to what was read: the first time if that is sound, and else the last.
        var program = Language.Zeno.Compile($"program {body} end program").GetQuads();
        var reads = program.Routines.SelectMany(routine => routine.Quads).Where(quad => quad.Callee?.Name == "readInt").ToList();
        var read = isRefused ? reads[^1] : reads[0];
        var changed = program.WithRoutines(program.Routines.Select(routine => routine.Rewrite(quad =>
            quad.Operands is [Constant { Integer: 2 }] ? quad with { Operands = [read.Result] } : quad)));
        Assert.Equal(isRefused, Record.Exception(changed.Verify)?.Message.Contains("not set", StringComparison.Ordinal) == true);
    }

    private static void AssertEveryEngine(string left, string right, string expected, Func<Routine, Quad, Quad[]> replace) =>
        AssertEveryEngine(left, right, expected, Replacing(replace));

    private static void AssertEveryEngine(string left, string right, string expected, Pass pass)
    {
        foreach (var program in Divisions)
        {
            foreach (var engine in Engine.NamesFor(program.Language).Select(Engine.Parse).Where(engine => engine.Options.Optimize))
            {
                var outcome = (engine with { Options = With(pass) }).Run(Filled(program, left, right));
                var printed = outcome.Output.Replace("Result: ", "", StringComparison.Ordinal).Trim();
                Assert.Equal((engine.Kind, expected, expected == "" ? 70 : 0), (engine.Kind, printed, outcome.Status));
            }
        }
    }

    private static TestProgram Filled(TestProgram program, string left, string right) =>
        program with { Source = program.Source.Replace("A", left, StringComparison.Ordinal).Replace("B", right, StringComparison.Ordinal) };

    private static CompilationOptions With(Pass pass) => new() { Optimize = true, Optimizer = new() { Passes = [pass] } };

    private static Rewriter Replacing(Func<Routine, Quad, Quad[]> replace) => new(routine =>
    {
        if (!routine.Quads.Any(quad => quad.Opcode == Opcode.Divide))
            return routine;
        Quad[] Expand(Quad quad) => quad.Opcode == Opcode.Divide ? replace(routine, quad) : [quad];
        return routine.WithBlocks(routine.Blocks.Select(block => new Block([.. block.Quads.SelectMany(Expand)])));
    });

    private sealed class Rewriter(Func<Routine, Routine> rewrite) : RoutinePass
    {
        public override string Name => "foreign";

        protected override Routine Run(Routine routine, ProgramAnalysis analysis) => rewrite(routine);
    }
}
