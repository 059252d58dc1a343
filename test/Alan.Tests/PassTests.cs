using System.Text.RegularExpressions;
using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.Tests;

/// <summary>
/// Each pass alone, on the quads in test/passes/NAME.quads. A case starts with <c>=== title</c>, and is written as a diff:
/// the pass removes the lines that start with <c>-</c>, and adds those that start with <c>+</c>. With none, it must not fire.
/// </summary>
public sealed class PassTests
{
    /// <summary>Every case may call these.</summary>
    private const string Library = """
        library read(): int = ScanInteger
        library write(n: int) = WriteInteger
        library print(ref s: []byte) = WriteBytes
        """;

    private static readonly Pass[] Passes = [.. Optimizer.DefaultPasses, new Inlining(), new VariablePromotion()];

    public static TheoryData<string, string> Cases
    {
        get
        {
            var cases = new TheoryData<string, string>();
            foreach (var pass in Passes)
            {
                foreach (var title in CasesOf(pass).Keys)
                    cases.Add(pass.Name, title);
            }

            return cases;
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void A_pass_makes_the_marked_changes(string name, string title)
    {
        var pass = Passes.Single(pass => pass.Name == name);
        var lines = CasesOf(pass)[title];
        var before = ParseWithout('+', lines);
        var after = pass.Run(before, new ProgramAnalysis(before));
        after.Verify();

        // Both sides are printed, so a case can name its labels and temporaries as it likes.
        Assert.Equal(QuadText.Print(ParseWithout('-', lines)), QuadText.Print(after));
        Assert.Equal(lines.Any(IsMarked), after != before);
    }

    [Fact]
    public void Every_pass_has_cases_where_it_fires_and_cases_where_it_does_not()
    {
        var types = typeof(Pass).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Pass)) && !type.IsAbstract);
        Assert.Empty(types.Except(Passes.Select(pass => pass.GetType())));
        foreach (var pass in Passes)
        {
            Assert.Contains(CasesOf(pass).Values, lines => lines.Any(IsMarked));
            Assert.Contains(CasesOf(pass).Values, lines => !lines.Any(IsMarked));
        }
    }

    private static bool IsMarked(string line) => line is ['+' or '-', ..];

    private static Dictionary<string, string[]> CasesOf(Pass pass)
    {
        var sections = Regex.Split(Checkout.Read($"test/passes/{pass.Name}.quads"), "^=== ", RegexOptions.Multiline);
        return sections.Skip(1).Select(section => section.Split('\n')).ToDictionary(lines => lines[0], lines => lines[1..]);
    }

    // The lines that are left out stay as empty ones, so that an error counts lines from the title.
    private static QuadProgram ParseWithout(char mark, string[] lines)
    {
        var kept = lines.Select(line => line.StartsWith(mark) ? "" : line.TrimStart('+', '-'));
        var program = QuadText.Parse(string.Join('\n', kept.Append(Library)));
        program.Verify();
        return program;
    }
}
