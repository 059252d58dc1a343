using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit;

namespace Alan.Tests;

public sealed class LlvmTests
{
    /// <summary>The words of the IR that promise nothing.</summary>
    private static readonly string[] Plain = """
        source_filename define declare global external zeroinitializer distinct void ptr double label null true false x to
        alloca load store getelementptr call ret br phi select unreachable add sub mul sdiv udiv srem urem and or xor
        fadd fsub fmul fdiv fneg sext zext trunc sitofp icmp fcmp eq ne slt sle sgt sge ult ule ugt uge oeq une olt ole ogt oge
        bitcast ptrtoint llvm.loop prof inline-asm
        """.Split([' ', '\n']);

    [Fact]
    public void Every_promise_has_its_reason_in_the_manual()
    {
        var table = Checkout.Read("docs/optimizer.md").Split("## What LLVM is told")[1];
        var firstColumn = string.Concat(Regex.Matches(table, @"^\|[^|]*", RegexOptions.Multiline));
        var justified = Regex.Matches(firstColumn, "`([^`]+)`").Select(match => match.Groups[1].Value);

        var programs = Language.All.SelectMany(Checkout.Samples).Concat(Checkout.Programs("bench/kernels").Select(Checkout.Parse));
        var words = programs.SelectMany(tree => WordsOf(Compilation.Create(tree, new() { Optimize = true }).GetCode(Target.Llvm))).ToHashSet();
        Assert.Contains("noalias", words);
        Assert.Empty(words.Except(Plain).Except(justified));
    }

    [Fact]
    public void A_call_that_is_cancelled_inside_LLVM_returns_before_LLVM_does()
    {
        using var stop = new CancellationTokenSource();
        using var hasReturned = new ManualResetEventSlim();
        void HoldLlvm(string line)
        {
            if (!line.StartsWith("LLVM: parse", StringComparison.Ordinal))
                return;
            stop.Cancel();
            hasReturned.Wait();
        }

        var compilation = Compilation.Create(Checkout.Parse("examples/queens.alan"), new() { Backend = NativeBackend.Llvm, Log = HoldLlvm });
        Assert.ThrowsAny<OperationCanceledException>(() => compilation.GetCode(Target.Assembly, stop.Token));
        hasReturned.Set();
    }

    private static IEnumerable<string> WordsOf(string ir)
    {
        var withoutNames = Regex.Replace(ir, @"(c|= )""[^""]*""|[%@][\w.$]+|^[\w.]+:|\bi\d+\b|\b0x\w+", "", RegexOptions.Multiline);
        return Regex.Matches(withoutNames, @"[a-z][\w.-]*").Select(match => match.Value);
    }
}
