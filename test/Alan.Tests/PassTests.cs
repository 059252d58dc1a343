using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;

namespace Alan.Tests;

/// <summary>Each pass alone, on the <see cref="DiffCases"/> in test/passes/NAME.quads.</summary>
public sealed class PassTests
{
    /// <summary>Every case may call these.</summary>
    private const string Library = """
        library read(): int = ScanInteger
        library write(n: int) = WriteInteger
        library print(ref s: []byte) = WriteBytes
        """;

    private static readonly Pass[] Passes = [.. Optimizer.DefaultPasses, new Inlining(), new WholeProgramRanges(), new VariablePromotion()];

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
        var before = Parse(DiffCases.Before(lines));
        var after = pass.Run(before, new ProgramAnalysis(before));
        after.Verify();

        // Both sides are printed, so a case can name its labels and temporaries as it likes.
        Assert.Equal(QuadText.Print(Parse(DiffCases.After(lines))), QuadText.Print(after));
        Assert.Equal(DiffCases.HasChanges(lines), after != before);
    }

    [Fact]
    public void Every_pass_has_cases_where_it_fires_and_cases_where_it_does_not()
    {
        var types = typeof(Pass).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Pass)) && !type.IsAbstract);
        Assert.Empty(types.Except(Passes.Select(pass => pass.GetType())));
        foreach (var pass in Passes)
        {
            Assert.Contains(CasesOf(pass).Values, DiffCases.HasChanges);
            Assert.Contains(CasesOf(pass).Values, lines => !DiffCases.HasChanges(lines));
        }
    }

    private static Dictionary<string, string[]> CasesOf(Pass pass) => DiffCases.Read($"test/passes/{pass.Name}.quads");

    private static QuadProgram Parse(string text)
    {
        var program = QuadText.Parse($"{text}\n{Library}");
        program.Verify();
        return program;
    }
}
