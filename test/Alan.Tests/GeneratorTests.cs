using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Rulings;
using Alan.Tests.Planted;
using Xunit.Abstractions;

namespace Alan.Tests;

/// <summary>What the default hundred programs of <c>alanc fuzz</c> cover.</summary>
public sealed class GeneratorTests(ITestOutputHelper log)
{
    private static readonly ConcurrentDictionary<Language, Lazy<List<TestProgram>>> Defaults = new();

    private static IEnumerable<int> Seeds => Enumerable.Range(1, 100);

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void They_use_every_kind_of_node_and_token(string name)
    {
        var roots = ProgramsOf(Language.FromName(name)).ConvertAll(program => program.Parse().GetRoot());
        var used = roots.SelectMany(root => root.DescendantNodes().Prepend(root).Select(node => node.RawKind))
            .Concat(roots.SelectMany(root => root.DescendantTokens().Select(token => token.RawKind)))
            .ToHashSet();

        // The first kinds are common to all languages, whether or not a grammar has them.
        var grammar = Checkout.Read($"src/Alan.CodeAnalysis/Languages/{name}/{name}.grammar");
        var absent = ((string[])["Real", "Character", "String", "AutoEnd"]).Where(kind => !grammar.Contains(kind.ToUpperInvariant(), StringComparison.Ordinal));
        var kinds = typeof(Language).Assembly.GetType($"Alan.CodeAnalysis.Languages.{name}.{name}SyntaxKind");
        var unused = Enum.GetValues(kinds).Cast<Enum>().Where(kind => !used.Contains(Convert.ToInt32(kind, null))).Select(kind => kind.ToString());
        Assert.Empty(unused.Except(absent.Select(kind => kind + "Token")).Except(["None"]));
    }

    [Theory, InlineData("Alan", 14), InlineData("Dana", 14), InlineData("Zeno", 8)]
    public void They_call_every_library_routine(string name, int count)
    {
        var compilations = ProgramsOf(Language.FromName(name)).ConvertAll(program => program.Compile());
        var library = compilations.SelectMany(compilation => compilation.GetSemanticModel().LookupSymbols(0)).OfType<RoutineSymbol>()
            .Where(routine => routine.IsLibrary).ToHashSet();
        var nodes = compilations.SelectMany(compilation => compilation.GetBoundProgram().Routines).SelectMany(routine => routine.DescendantsAndSelf());
        Assert.Equal(count, library.Count);
        Assert.Empty(library.Except(nodes.OfType<BoundCall>().Select(call => call.Routine)));
    }

    [Theory]
    [InlineData("Alan", @"\\n", @"\\t", @"\\r", @"\\0", @"\\\\", @"\\'", "\\\\\"", @"\\x[89a-f][a-f]", @"\\x[89A-F][A-F]", @"\b00\d", @"\(\*[^)]*\(\*", "--", "\r\n")]
    [InlineData("Dana", @"\\n", @"\\t", @"\\r", @"\\0", @"\\\\", @"\\'", "\\\\\"", @"\\x[89a-f]", @"\(\*[^)]*\(\*", "# ", @"\n\t\tif", @"\bdecl\b")]
    [InlineData("Cimple", @"#[^#]*\n[^#]*#", @";\s*else", ";;", @"\b00\d")]
    [InlineData("SimpLanPlus", @"/\*[^/]*/\*", "//")]
    [InlineData("Zeno", @"\\t", @"\\r", @"\\0", @"\\\\", @"\\'", "\\\\\"", @"\de\d", @"E\+", "e-", "% ")]
    public void They_have_every_surface_form(string name, params string[] patterns) =>
        Assert.All(patterns, pattern => Assert.Contains(ProgramsOf(Language.FromName(name)), program => Regex.IsMatch(program.Source, pattern)));

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_hundred_seeds_break_every_rule_each_at_its_mark(string name)
    {
        var language = Language.FromName(name);
        var table = MistakeTable.Of(language);
        Assert.Equal(table.Rules.Count, Seeds.Select(seed => table.For(seed, Stage.Run).Rule).Distinct().Count());
        Assert.All(table.Rules.SelectMany(ways => ways).Index(), pair =>
        {
            var (seed, mistake) = pair;
            foreach (var program in (TestProgram[])[Generator.Around(language, mistake), Generator.Generate(language, seed, mistake)])
            {
                var tree = program.Parse();
                var marked = Array.FindIndex(program.Source.Split('\n'), line => Regex.IsMatch(line, @"(--|#|//|%) error\b"));
                var isAtMark = tree.Errors() is [var first, ..] && Math.Abs(first.Location.Start.Line - marked) <= 1;
                Assert.True(isAtMark, $"{mistake.Rule}: {tree.Errors().FirstOrDefault()}\n{program.Source}");
                Assert.True(!mistake.IsSyntactic || tree.GetDiagnostics().Length > 0, $"{mistake.Rule} is no syntax error");
            }
        });
    }

    [Theory]
    [InlineData("Alan", "m () : proc x : int; { writeInteger(x); }", "before it is set")]
    [InlineData("Alan", "m () : proc { writeInteger(200 * 200); }", "overflows")]
    [InlineData("Alan", "m () : proc { writeByte('a' - 'b'); }", "overflows")]
    [InlineData("Alan", "m () : proc { writeInteger(-7 / 2); }", "rounded")]
    [InlineData("Alan", "m () : proc x : int; f () : int { x = x + 1; return 0; } { x = 1; writeInteger(x + f()); }", "order")]
    [InlineData("Alan", "m () : proc f () : int { writeChar('a'); return 0; } { writeInteger(f() - f()); }", "order")]
    [InlineData("Alan", "m () : proc a : int [2]; i : int; f () : int { i = 1; return 0; } { i = 0; a[i] = f(); }", "order")]
    [InlineData("Alan", "m () : proc { strcpy(\"ab\", \"c\"); }", "literal")]
    [InlineData("Alan", "m () : proc { writeInteger(strcmp(\"a\", \"c\")); }", "sign")]
    [InlineData("Alan", "m () : proc { if (!1 == 2) ; }", "`!`")]
    [InlineData("Alan", "m () : proc f (f : int) : proc { } { f(1); }", "own name")]
    [InlineData("Alan", "m () : proc x : int; f () : proc g () : proc { x = 1; } x : int; { g(); } { f(); }", "above the declaration")]
    [InlineData("Alan", "m () : proc { writeInteger(readInteger()); writeChar(readChar()); }", "leaves of its line")]
    [InlineData("Dana", "def m if true: skip", "strict")]
    [InlineData("Cimple", "program m procedure a() { print(1) } procedure b() procedure c() { call a() } { call c() } { call b() }.", "further out")]
    [InlineData("SimpLanPlus", "int x; bool f() { x = 2; true } x = 1; if (true || f()) { x } else { 0 }", "skipped")]
    [InlineData("SimpLanPlus", "int x; x = 1;", "no value")]
    [InlineData("Zeno", "program var i : int for i := 1...2 do end for writeInt(i) end program", "before it is set")]
    [InlineData("Zeno", "program writeReal(0.1) end program", "not exact")]
    [InlineData("Zeno", "program var i : int := 0 try i := 1 div i catch end try end program", "zero")]
    public void The_referee_names_the_ruling(string name, string source, string ruling) =>
        Assert.Contains(ruling, Referee.FindRuling(new(Language.FromName(name), source, "1\nx\n")), StringComparison.Ordinal);

    [Fact]
    public void No_liberty_that_the_course_allows_is_blamed()
    {
        var cases = AlanCases();
        Assert.All(Enum.GetValues<Liberty>(), liberty => Assert.Null(FirstFailing(new(Bug.None, liberty), cases)));
        Assert.Null(FirstFailing(new(Bug.None, Enum.GetValues<Liberty>().Aggregate((all, liberty) => all | liberty)), cases));
    }

    /// <summary>Each bug has a witness, so none is beyond finding.</summary>
    [Fact]
    public void They_expose_the_planted_bugs()
    {
        var cases = AlanCases();
        var bugs = Enum.GetValues<Bug>().Where(bug => bug != Bug.None).ToList();
        Assert.All(bugs, bug =>
        {
            var (source, input) = Witnesses.Of(bug);
            (bool, string) Try(StudentCompiler compiler) => (compiler.Accepts(source), compiler.Run(source, input));
            Assert.NotEqual(Try(new()), Try(new(bug)));
        });

        var missed = bugs.FindAll(bug => FirstFailing(new(bug), cases) is null);
        log.WriteLine($"found {bugs.Count - missed.Count} of {bugs.Count}; missed: {string.Join(", ", missed)}");
        Assert.True(missed.Count <= bugs.Count / 10, string.Join(", ", missed));
    }

    private static List<TestProgram> ProgramsOf(Language language) =>
        Defaults.GetOrAdd(language, _ => new(() => [.. Seeds.Select(seed => Generator.Generate(language, seed, isPortable: true))])).Value;

    /// <summary>What <c>alanc fuzz --against</c> tries. A program with no output must be refused.</summary>
    private static List<(TestProgram Program, string Output)> AlanCases()
    {
        var wrong = Seeds.Select(seed => Generator.Generate(Language.Alan, seed, MistakeTable.Of(Language.Alan).For(seed, Stage.Run)));
        var right = ProgramsOf(Language.Alan).Select(program => (program, Engine.Reference.Run(program).Output));
        return [.. wrong.Select(program => (program, (string)null)), .. right];
    }

    private static string FirstFailing(StudentCompiler compiler, List<(TestProgram Program, string Output)> cases)
    {
        bool Fails(TestProgram program, string output) =>
            output is null ? compiler.Accepts(program.Source) : compiler.Run(program.Source, program.Input) != output;
        return cases.Where(test => Fails(test.Program, test.Output)).Select(test => test.Program.Source).FirstOrDefault();
    }
}
