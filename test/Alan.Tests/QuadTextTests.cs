using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.Tests;

/// <summary>The text form of quads prints and parses back.</summary>
public sealed class QuadTextTests
{
    /// <summary>Every part of the notation, as the printer spells it.</summary>
    private const string Tour = """
        library extend(b: byte): int = Extend
        library put(ref s: []byte) = WriteBytes
        literal %1: [6]byte = "a\"\\\n\xff"
        routine main() { @1
            var x: int
            var grid: [2 from 1][3 from -1]real
            var true.2: bool
            var var: *int
            unallocated huge: [2000000000]int
            routine f(x.2: int, ref ref: int, valres zero: byte, ref open: [from 1]int): int { @2
                ref = add.nowrap x, x.2 @3
                $1: *int = element.checked &huge, -7 named "huge[\"\xce\xbb\"]" @3
                $2: int = convert extend(zero) @4
                zero = convert $2 @4
                return $2 @5
            } @6
            var $1: [2 from 1]int
            $2: *int = element &$1, 1 @7
            store $2, 5 @7
            $3: byte = copy '\'' @7
            x = call f(1, $2, &$3, &$1) catch b2 @8
            jump.explicit b1 @8
        b1:
            call put(&%1) @9
            var = copy zero(*int) @9
            nonnull.checked var @9
            x = load var @9
            true.2 = or false, true @9
            branch "// no comment" <= "", b2, b3 @10
        b2:
            fail AssertionFailed catch b3 @11
        b3:
            $4: real = wholediv.checked 1E+300, -0.0 @12
            $4 = neg real(0x7FF0000000000000) @12
            return.implicit @13
        } @14

        """;

    public static TheoryData<string> Cases =>
        [.. Checkout.Programs("test/cases").Where(path => !path.Contains("erroneous", StringComparison.Ordinal))];

    [Theory, MemberData(nameof(Cases))]
    public void A_case_parses_back_and_does_the_same(string path)
    {
        var inputPath = Checkout.PathOf(Path.ChangeExtension(path, ".input"));
        var input = File.Exists(inputPath) ? File.ReadAllBytes(inputPath) : [];
        var plain = Compilation.Create(Checkout.Parse(path)).GetQuads();
        foreach (var program in new[] { plain, new Optimizer().Run(plain) })
        {
            var text = QuadText.Print(program, withOrigins: true);
            var parsed = QuadText.Parse(text, program.Path, program.Conventions);
            parsed.Verify();
            Assert.Equal(text, QuadText.Print(parsed, withOrigins: true));
            Assert.Equal(ShapeOf(program), ShapeOf(parsed));
            Assert.Equal(Run(program, input), Run(parsed, input));
        }
    }

    [Fact]
    public void Every_construct_prints_as_it_was_read()
    {
        var program = QuadText.Parse(Tour);
        program.Verify();
        Assert.Equal(Tour, QuadText.Print(program, withOrigins: true));
    }

    [Fact]
    public void Labels_and_temporaries_may_have_any_names_and_lines_default_to_those_of_the_text()
    {
        var program = QuadText.Parse("""
            routine main() {   // a comment
            start:
                $sum: int = add 1,2
                jump end

            end:
                $sum = div.checked $sum, 0
                return
            }
            """);
        Assert.Equal(
            "routine main() {\n    $1: int = add 1, 2\n    jump b1\nb1:\n    $1 = div.checked $1, 0\n    return\n}\n",
            QuadText.Print(program));
        Assert.Equal("quads:7: run-time error: division by zero", Run(program, []).Message);
    }

    [Theory]
    [InlineData(0.1), InlineData(-0.0), InlineData(1e15), InlineData(1e22), InlineData(double.Epsilon), InlineData(double.MinValue)]
    [InlineData(double.NaN), InlineData(double.NegativeInfinity)]
    public void A_real_keeps_its_bits(double real) => AssertParsesBack(Constant.Of(real));

    [Fact]
    public void Every_byte_and_the_extreme_ints_parse_back()
    {
        var bytes = Enumerable.Range(0, 256).Select(value => (byte)value).ToList();
        Assert.All(bytes, value => AssertParsesBack(Constant.Of(TypeSymbol.Byte, value)));
        AssertParsesBack(Constant.OfString([.. bytes]));
        AssertParsesBack(Constant.Of(int.MinValue));
        AssertParsesBack(Constant.Of(int.MaxValue));
    }

    [Theory]
    [InlineData("x = frob 1", "`frob` is not an operation")]
    [InlineData("x = add.quick 1, 2", "`quick` is not a flag")]
    [InlineData("x = add 1,", "expected an operand, found nothing")]
    [InlineData("x = add 1 2", "expected the end of the line, found `2`")]
    [InlineData("x = copy 2147483648", "expected a 32-bit integer, found `2147483648`")]
    [InlineData("x = copy 1.2.3", "expected a number, found `1.2.3`")]
    [InlineData("x = copy real(1)", "expected 64 bits in hexadecimal, found `1`")]
    [InlineData("x = copy 'ab'", "a character must be one byte")]
    [InlineData("x = copy \"a\\\"", "a quotation is not closed")]
    [InlineData("x = copy \"\\q\"", "a quotation has an unknown escape")]
    [InlineData("x = copy \"é\"", "a quotation must spell a byte above 127 as an escape")]
    [InlineData("y = copy 1", "there is no variable `y`")]
    [InlineData("$1 = copy 1", "there is no variable `$1`")]
    [InlineData("$1: long = copy 1", "expected a type, found `long`")]
    [InlineData("call f()", "there is no routine `f`")]
    [InlineData("jump away", "there is no label `away`")]
    [InlineData("branch x = 1, a, b", "expected a relation, found `=`")]
    [InlineData("fail Badly", "expected a run-time error, found `Badly`")]
    [InlineData("var x: byte", "`x` is declared twice")]
    [InlineData("var a: [0]int", "an array must have an element")]
    [InlineData("empty:\nnext:", "the block has no quads")]
    public void A_mistake_in_a_routine_is_reported_with_its_line(string line, string message) =>
        AssertRefused($"routine main() {{\nvar x: int\n{line}\nreturn\n}}", $"line 3: {message}");

    [Theory]
    [InlineData("", "line 1: expected a routine, found nothing")]
    [InlineData("\nreturn", "line 2: expected `routine`, `library` or `literal`, found `return`")]
    [InlineData("\nroutine main() {\nreturn", "line 2: `main` has no closing brace")]
    [InlineData("routine main() {\n}", "line 2: `main` has no quads")]
    [InlineData("library f() = None", "line 1: expected a built-in operation, found `None`")]
    [InlineData("literal %1: [1]byte = \"a\"", "line 1: a literal must be an array of bytes, with room for its string and a final 0")]
    public void So_is_one_outside(string text, string message) => AssertRefused(text, message);

    [Fact]
    public void Damaged_text_is_read_or_refused_and_nothing_else() => Seeded.ForAllSeeds(2000, seed =>
    {
        var random = new Random(seed);
        var damaged = Tour.Remove(random.Next(Tour.Length - 8), random.Next(8));
        damaged = damaged.Insert(random.Next(damaged.Length), Tour.Substring(random.Next(Tour.Length - 3), random.Next(3)));
        var exception = Record.Exception(() => QuadText.Parse(damaged));
        if (exception is not null)
            Assert.StartsWith("line ", Assert.IsType<FormatException>(exception).Message, StringComparison.Ordinal);
    });

    [Fact]
    public void The_example_in_the_docs_is_as_the_printer_spells_it()
    {
        var example = Sugar.CodeBlocks(Checkout.Read("docs/architecture.md")).Single(block => block.Info is ["quads"]).Code;
        var program = QuadText.Parse(example);
        program.Verify();
        Assert.Equal(example, QuadText.Print(program));
    }

    private static void AssertRefused(string text, string message) =>
        Assert.Equal(message, Assert.Throws<FormatException>(() => QuadText.Parse(text)).Message);

    private static void AssertParsesBack(Constant constant)
    {
        var empty = QuadText.Parse("routine main() {\nreturn\n}");
        var copy = Quad.Copy(Variable.CreateTemporary(empty.Main.Symbol, constant.Type), constant, 1);
        var program = empty.WithRoutines([empty.Main.WithBlocks([new Block([copy, .. empty.Main.Quads])])]);
        Assert.Equal(constant, QuadText.Parse(QuadText.Print(program)).Main.Quads.First().Left);
    }

    /// <summary>What the printer might drop unseen: the order of routines, all of a quad's fields, and which variables are the same.</summary>
    private static List<object> ShapeOf(QuadProgram program)
    {
        var numbers = new Dictionary<Variable, int>();
        object Describe(Operand operand)
        {
            if (operand?.Root is not { } variable)
                return operand;
            numbers.TryAdd(variable, numbers.Count);
            return (numbers[variable], operand.Type, variable.Kind, variable.Owner?.Name, variable.Contents);
        }

        var shape = new List<object>();
        foreach (var routine in program.Routines)
        {
            shape.Add((routine.Symbol.Name, routine.Symbol.Depth, routine.Line, routine.EndLine));
            shape.AddRange(routine.Parameters.Concat(routine.Locals).Select(Describe));
            foreach (var quad in routine.Quads)
            {
                shape.Add((quad with { Result = null, Operands = [], Callee = null }, quad.Callee?.Name));
                shape.AddRange(quad.Operands.Append(quad.Result).Select(Describe));
            }
        }

        return shape;
    }

    private static (RunStatus Status, string Message, string Output) Run(QuadProgram program, byte[] input)
    {
        using var output = new MemoryStream();
        var result = Interpreter.Run(InstructionWriter.Translate(program), new MemoryStream(input), output, new RunLimits().Budget, CancellationToken.None);
        return (result.Status, result.Message, Encoding.Latin1.GetString(output.ToArray()));
    }
}
