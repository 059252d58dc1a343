using System.Text;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Syntax;

namespace Alan.Tests.Support;

internal static class Sugar
{
    public static Compilation Compile(this Language language, string source, bool optimize = false) =>
        Compilation.Create(language.ParseText(source, "test"), new() { Optimize = optimize, Optimizer = new() { Verify = true } });

    public static List<Diagnostic> Errors(this SyntaxTree tree, CompilationOptions options = null) =>
        [.. Compilation.Create(tree, options).GetDiagnostics().Where(diagnostic => diagnostic.Severity == Severity.Error)];

    public static (
        RunResult Result,
        string Output) Interpret(
            this Compilation compilation,
            RunLimits limits = null,
            string input = "",
            CancellationToken cancellationToken = default)
    {
        using var output = new MemoryStream();
        return (
            compilation.Run(new MemoryStream(Encoding.Latin1.GetBytes(input)), output, limits, cancellationToken),
            Encoding.Latin1.GetString(output.ToArray()));
    }

    public static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>The fenced blocks of a page, each with the words after its opening fence and the heading above it.</summary>
    public static IEnumerable<(string Heading, string[] Info, string Code)> CodeBlocks(string page) =>
        Regex.Matches(page, @"^```(?<info>[^\n]+)\n(?<code>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline).Select(block =>
            (Regex.Match(page[..block.Index], "^##+ (.*)$", RegexOptions.Multiline | RegexOptions.RightToLeft).Groups[1].Value,
                block.Groups["info"].Value.Split(' '), block.Groups["code"].Value));
}
