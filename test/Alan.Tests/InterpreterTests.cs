using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;

namespace Alan.Tests;

/// <summary>The interpreter on quads that no front end makes: it must name each error, and never reach its host.</summary>
public sealed class InterpreterTests
{
    [Theory]
    [InlineData("x = div.checked 1, 0", RuntimeError.DivisionByZero)]
    [InlineData("x = rem 1, 0", RuntimeError.DivisionByZero)]
    [InlineData("$r: real = wholediv.checked 1.0, 0.0", RuntimeError.DivisionByZero)]
    [InlineData("nonnull.checked zero(*int)", RuntimeError.NullDereference)]
    [InlineData("$p: *int = element.checked &a, 3", RuntimeError.IndexOutOfBounds)]
    [InlineData("$p: *int = element.checked &a, -1; x = load $p", RuntimeError.IndexOutOfBounds)]
    [InlineData("$p: *int = element.checked &a, 3; store $p, 1", RuntimeError.IndexOutOfBounds)]
    [InlineData("x = add.nowrap 2147483647, 1", RuntimeError.InvalidOperation)]
    [InlineData("x = sub.nowrap -2147483648, 1", RuntimeError.InvalidOperation)]
    [InlineData("x = mul.nowrap 65536, 65536", RuntimeError.InvalidOperation)]
    [InlineData("x = load zero(*int)", RuntimeError.InvalidOperation)]
    [InlineData("$p: *int = element &a, 99999999; store $p, 1", RuntimeError.InvalidOperation)]
    [InlineData("$p: *int = element.checked zero(*[3]int), 0; x = load $p", RuntimeError.InvalidOperation)]
    [InlineData("$p: *int = element.checked zero(*[3]int), 0; store $p, 1", RuntimeError.InvalidOperation)]
    [InlineData("a = load zero(*[3]int)", RuntimeError.InvalidOperation)]
    [InlineData("store zero(*[3]int), zero([3]int)", RuntimeError.InvalidOperation)]
    [InlineData("call print(zero(*[3]byte))", RuntimeError.ArrayOverrun)]
    public void A_quad_that_cannot_succeed_gives_its_error(string quads, RuntimeError error) => Assert.Equal(error, Run(quads).Result.Error);

    [Theory, InlineData(-5), InlineData(1), InlineData(1900)]
    public void An_array_may_start_at_any_index(int first)
    {
        var (result, output) = Run($"""
            var b: [2 from {first}]int
            $p: *int = element.checked &b, {first + 1}
            store $p, 7
            x = load $p
            call write(x)
            $p = element.checked &b, {first + 2}
            """);
        Assert.Equal(("7", RuntimeError.IndexOutOfBounds), (output, result.Error));
    }

    private static (RunResult Result, string Output) Run(string quads)
    {
        var program = QuadText.Parse($$"""
            library write(n: int) = WriteInteger
            library print(ref s: []byte) = WriteBytes
            routine main() {
                var x: int
                var a: [3]int
                {{quads.Replace(';', '\n')}}
                return
            }
            """);
        program.Verify();
        using var output = new MemoryStream();
        var result = Interpreter.Run(InstructionWriter.Translate(program), Stream.Null, output, new RunLimits().Budget, CancellationToken.None);
        return (result, Encoding.Latin1.GetString(output.ToArray()));
    }
}
