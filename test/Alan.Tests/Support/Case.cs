using System.Text;
using Alan.CodeAnalysis;
using Alan.Fuzzing;

namespace Alan.Tests.Support;

/// <summary>A program of test/cases that compiles, with what it must do.</summary>
internal sealed record Case(TestProgram Program, Outcome Expected)
{
    public static TheoryData<string> Paths =>
        [.. Checkout.Programs("test/cases").Where(path => !path.Contains("erroneous", StringComparison.Ordinal))];

    public static Case Read(string path)
    {
        var tree = Checkout.Parse(path);
        var program = new TestProgram(Language.Of(tree), tree.Text.ToString(), Beside(path, ".input"));
        var message = Beside(path, ".message").Replace(Path.GetFileName(path), program.FileName, StringComparison.Ordinal);
        var fails = path.Contains("failing", StringComparison.Ordinal);
        Assert.Equal(fails, message.Length > 0);
        return new(program, new(Beside(path, ".result"), fails ? Outcome.RuntimeError : 0, message));
    }

    /// <summary>The text of the file with another extension; empty if there is none.</summary>
    public static string Beside(string path, string extension)
    {
        var file = Checkout.PathOf(Path.ChangeExtension(path, extension));
        return File.Exists(file) ? File.ReadAllText(file, Encoding.Latin1) : "";
    }
}
