using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Mistakes;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests;

public sealed class MistakeTests
{
    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_beginners_mistake_gets_one_error_that_says_what_to_write(string name)
    {
        var mistakes = Mistake.Of(Language.FromName(name)).ToList();
        var faults = mistakes.Where(mistake => FaultOf(mistake) is not null).Select(mistake => $"{mistake.Text}\n    {FaultOf(mistake)}").ToList();
        Assert.NotEmpty(mistakes);
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Each_habit_of_a_table_answers_some_case(string name)
    {
        var language = Language.FromName(name);
        var table = HabitTable.Of(language.FrontEnd);
        var inAll = Language.All.SelectMany(Mistake.Of).ToList();
        var messages = inAll.Where(mistake => mistake.Language == language).SelectMany(mistake => mistake.Tree.Errors()).Select(error => error.Message).ToList();
        bool IsUsed(Habit habit) =>
            messages.Exists(message => Regex.IsMatch(message, Regex.Replace(Regex.Escape(habit.Advice), @"<(\\\(|[""'])?[a-z][a-z0-9]*(\\\)|[""'])?>", ".*")));

        var own = Checkout.Read($"src/Alan.CodeAnalysis/Languages/{name}/{name}.habits").Split('\n').Count(line => line.StartsWith("say ", StringComparison.Ordinal));
        var habits = table.InComments.Concat(table.InCode).Take(own).ToList();
        Assert.Equal(own, habits.Count);
        Assert.True(habits.TrueForAll(IsUsed), string.Join("\n", habits.Where(habit => !IsUsed(habit)).Select(habit => habit.Advice)));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_fix_removes_its_error_and_brings_no_new_one(string name)
    {
        var language = Language.FromName(name);
        var samples = Checkout.Samples(language).Select(tree => tree.Text.ToString()).ToList();
        var fixes = 0;
        Seeded.ForAllSeeds(300, seed =>
        {
            var tree = language.ParseText(Mutations.Apply(samples[seed % samples.Count], new(seed)));
            var errors = tree.Errors();
            if (errors is not [{ Fix: { } fix }])
                return;
            fixes++;
            Assert.True(tree.WithChanges([fix.Change]).Errors() is [], $"{errors[0]}\n{tree.Text}");
        });
        Assert.NotEqual(0, fixes);
    }

    [Fact]
    public void Each_of_several_mistakes_gets_its_own_error() =>
        Assert.Equal(
            ["2: no `++`", "3: no `for`", "5: no `+=`"],
            Language.Alan.ParseText("m () : proc k : int; {\n k++;\n for (k = 0; k < 3; k++)\n  k = 1;\n k += 2;\n}").Errors()
                .Select(error => $"{error.Location.Start.Line + 1}: {Regex.Match(error.Message, "no `.*?`")}"));

    [Theory]
    [InlineData("m () : proc print (k : int) : proc { } { print(\"a\"); }", "the argument for `k`")]
    [InlineData("m () : proc { max = 1; }", "`max` is not declared")]
    [InlineData("m () : proc { input = 1; }", "`input` is not declared")]
    public void A_programs_own_name_is_not_taken_for_a_foreign_word(string source, string start) =>
        Assert.StartsWith(start, Assert.Single(Language.Alan.ParseText(source).Errors()).Message, StringComparison.Ordinal);

    [Fact]
    public void A_fix_that_would_lose_a_comment_is_not_offered() =>
        Assert.Null(Assert.Single(Language.Alan.ParseText("m () : proc k : int; { k (* one more *) ++; }").Errors()).Fix);

    [Fact]
    public void A_fix_keeps_the_files_line_ends()
    {
        var tree = Language.Alan.ParseText("m () : proc\r\n a, b : int;\r\n{ }");
        Assert.Equal("m () : proc\r\n a : int;\r\n b : int;\r\n{ }", tree.Text.WithChanges(Assert.Single(tree.Errors()).Fix.Change).ToString());
    }

    [Theory]
    [InlineData("Zeno", "program var i : int := 7 i := i % 2\nend program", "AL0506")]
    [InlineData("Zeno", "program var i : int := 7 i := (i + 1)%i - 2 % wrap round\nend program", "AL0506")]
    [InlineData("Zeno", "program var i : int := 7 i := i % the same\nend program", "")]
    [InlineData("Zeno", "program var i : int := 7 i := i % i is kept\nend program", "")]
    [InlineData("Zeno", "program var i : int := 7 i := i + 1   % 8\nend program", "")]
    [InlineData("Zeno", "program writeInt(7) % 7\nwriteString(\"1 % 2\")\nend program", "")]
    [InlineData("Zeno", "program var i : int for i := 10...1 do end for end program", "AL0507")]
    [InlineData("Zeno", "program var i : int for decreasing i := -1...1 do end for end program", "AL0507")]
    [InlineData("Zeno", "program var i : int for decreasing i := 10...1 do end for end program", "")]
    [InlineData("Zeno", "program var i : int for i := 1...1 do end for end program", "")]
    [InlineData("Zeno", "program const n : int := 9 var i : int for i := n - 1...0 do end for end program", "AL0507")]
    [InlineData("Zeno", "program const n : int := 0 var i : int for i := 1...n do end for end program", "")]
    [InlineData("Cimple", "program p declare k; {\n# the old way:\nk := 2;\n#\nk := 3 }.", "")]
    [InlineData("Cimple", "program p declare k; {\n# sets k;\nprint(k) shows it #\nk := 3 }.", "")]
    [InlineData("Alan", "m () : proc k : int; { k = 1;\n --k;\n}", "AL0506")]
    [InlineData("Alan", "m () : proc k : int; { k = 1; writeString(\"--k;\"); -- not --k;\n}", "")]
    [InlineData("Cimple", "program p declare k; {\n# k := 1;\nk := 2;\n# k := 3\n}.", "AL0506")]
    [InlineData("Cimple", "program p declare k; {\nk := 1; # one\nk := 2; #\n}.", "AL0506")]
    [InlineData("Cimple", "program p declare k; {\n# k := 1;\nk := 2; #\nk := 3 }.", "")]
    [InlineData("Cimple", "program p declare k; {\n# two lines\nof prose #\nk := 3 }.", "")]
    public void A_silent_trap_gets_a_warning(string language, string source, string code)
    {
        var diagnostics = Language.FromName(language).Compile(source).GetDiagnostics();
        Assert.Equal(code, string.Concat(diagnostics.Select(diagnostic => diagnostic.Code)));
    }

    private static string Said(Diagnostic error) =>
        string.Join(" / ", new[] { $"{error.Location.Start.Line + 1}: {error.Message}", error.Fix?.Title }.OfType<string>());

    private static string FaultOf(Mistake mistake)
    {
        var tree = mistake.Tree;
        var errors = tree.Errors();
        if (errors is not [var error] || error.Location.Start.Line != mistake.Line || !Regex.IsMatch(Said(error), mistake.Pattern))
            return $"line {mistake.Line + 1}, {mistake.Pattern}: {string.Join(" || ", errors.Select(Said))}";

        TextChange[] changes = error.Fix is null ? [] : [error.Fix.Change];
        var mended = tree.WithChanges(changes);
        if (mistake.Mended is not null && mended.Text.ToString() != mistake.InFrame(mistake.Mended))
            return $"the fix is {error.Fix?.Change}: {Said(error)}";
        return error.Fix is not null && mended.Errors() is [var left, ..] ? $"the fix leaves {left}" : null;
    }
}
