using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Shrinking;
using Alan.Tests.Planted;

namespace Alan.Tests;

public sealed class FuzzCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_same_seed_gives_the_same_suite()
    {
        var files = _shell.Output("for out in a b; do alanc fuzz --lang dana --seed 7 --count 2 --erroneous --out $out; done; diff -r a b && cd a && ls */*");
        Assert.Equal(6, Regex.Count(files, @"programs/seed[78]\.(dana|input|result)\n"));
        Assert.Equal(2, Regex.Count(files, @"programs-erroneous/seed[78]-[a-z-]+\.dana\n"));
        Assert.EndsWith("4 passed, 0 failed\n", _shell.Output("alanc test a"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--against alanc")]
    [InlineData("--stage check --against 'alanc check'")]
    [InlineData("--stage parse --against 'alanc emit syntax'")]
    [InlineData("--runs --all-rulings --against 'alanc run --interpret'")]
    [InlineData("-g --unchecked --engines native-O")]
    public void A_correct_compiler_is_not_blamed(string options) =>
        Assert.Equal("no finding in 4 programs\n", _shell.Output($"alanc fuzz --lang alan --seed 17 --count 4 {options}"));

    [Fact]
    public void A_parser_is_blamed_only_as_a_checker()
    {
        _shell.With("parser", "! alanc check $1 2>&1 | grep -q 'error AL0[12]'");
        Assert.Equal(0, _shell.Run("alanc fuzz --lang zeno --count 14 --stage parse --against 'sh parser'").Status);
        var output = _shell.Run("alanc fuzz --lang zeno --count 14 --stage check --against 'sh parser'").Output;
        Assert.Matches(@"wrong acceptance\n(?s:.*)expected: an exit status other than 0(?s:.*)3 findings in 14 programs\n\z", output);
    }

    [Fact]
    public void Flags_reach_the_compiler_and_the_suite()
    {
        _shell.With("spy", "echo \"$1 $2\" >>\"$LOG\"; exec alanc \"$@\"");
        Assert.Equal("-O -g\n", _shell.Output("LOG=$PWD/log alanc fuzz -O -g --lang cimple --count 1 --against 'sh spy' >/dev/null; sort -u log"));
        Assert.Equal("--unchecked\n", _shell.Output("alanc fuzz --unchecked --lang alan --count 1 --out s; cat s/programs/seed1.flags"));
    }

    [Fact]
    public void A_program_of_ones_own_is_shrunk()
    {
        _shell.With("faulty", "sed -i 's/%/\\//' $1; exec alanc run --interpret $1").With("p.input", "9\n6\n").With("p.alan", """
            m () : proc
                show (unused : int, n : int) : proc { writeInteger(n % 4); }
            { show(readInteger(), readInteger()); }
            """);
        Assert.Contains("order of evaluation", _shell.Run("alanc fuzz p.alan --runs --against 'sh faulty'").Message, StringComparison.Ordinal);
        Assert.Equal(1, _shell.Run("alanc fuzz p.alan --all-rulings --runs --against 'sh faulty'").Status);
        Assert.DoesNotMatch("unused|read", _shell.Output("cd fuzz-findings/programs; alanc fmt --check seed1.alan && [ ! -s seed1.input ] && cat seed1.alan"));
    }

    [Fact]
    public void A_variable_that_only_carries_a_value_is_shrunk_away()
    {
        _shell.With("faulty", "sed -i 's/>=/>/' $1; exec alanc run --interpret $1")
            .With("p.slp", "int a; int b; int c; a = 7; b = a; c = 7; if (b >= c) { 1 } else { 0 }");
        Assert.Equal(1, _shell.Run("alanc fuzz p.slp --runs --against 'sh faulty'").Status);
        Assert.DoesNotMatch("int", _shell.Output("cat fuzz-findings/programs/seed1.slp"));
    }

    [Fact]
    public void A_program_behind_a_link_reads_the_input_beside_it()
    {
        _shell.Output("mkdir -p real/inner && ln -s real/inner link");
        _shell.With("real/p.alan", "m () : proc { writeInteger(readInteger()); }").With("real/p.input", "7\n").With("p.input", "8\n");
        Assert.Equal("7", _shell.Output("alanc fuzz link/../p.alan --out s && cat s/programs/seed1.result"));
    }

    [Fact]
    public void A_file_that_the_command_writes_is_never_one_of_the_users()
    {
        _shell.With("p.svm", "precious").With("run", "").Output("ln -s $ROOT/bin/alanc mine");
        var output = _shell.Output("alanc fuzz --lang simplanplus --count 2 --runs --against \"./mine emit svm '{}' > p.svm && ./mine run p.svm\"");
        Assert.Equal("no finding in 2 programs\n", output);
        Assert.Equal("precious", File.ReadAllText(_shell["p.svm"]));
    }

    /// <summary>Each wrapper is this compiler with one fault planted.</summary>
    [Theory]
    [InlineData("dana", "sed -i 's/<>/=/g' $1", "wrong output")]
    [InlineData("cimple", "sed -i 's/forcase/switchcase/g' $1", "wrong output")]
    [InlineData("simplanplus", "sed -i 's/>=/>/g' $1", "wrong output")]
    [InlineData("zeno", "sed -i 's/valres /val /g' $1", "wrong output")]
    [InlineData("alan", "grep -qw else $1 && exit 1", "wrong refusal")]
    [InlineData("alan", "grep -qw while $1 && kill -SEGV $$", "crash of the compiler")]
    public void A_planted_fault_is_found_and_shrunk(string language, string fault, string kind)
    {
        var (flag, command) = kind == "wrong output" ? ("--runs", "alanc run --interpret") : ("--stage check", "alanc check");
        var outcome = _shell.With("faulty", $"{fault}\nexec {command} $1\n")
            .Run($"alanc fuzz --lang {language} --count 12 {flag} --against 'sh faulty' --out found");
        Assert.Matches($@"^seed \d+: {kind}\n(?s:.*)to repeat it(?s:.*)\n1 finding in", outcome.Output);
        Assert.Equal(1, outcome.Status);

        var saved = Assert.Single(Directory.GetFiles(_shell["found/programs"], "*" + Language.FromName(language).Extensions[0]));
        Assert.InRange(File.ReadAllLines(saved).Length, 1, 20);
        _shell.Output($"alanc fmt --check {saved}");
    }

    [Fact]
    public void One_bug_in_different_surroundings_is_one_finding()
    {
        string[] sources =
        [
            "var i : int program i := 0 while i < 2 do i := i + 1 if i <= 1 then writeInt(i) end if end while end program",
            "function f : real if 1.0 <= 1.0 then return 1.0 end if return 2.0 end function program writeReal(f) end program",
            "program writeString(\"a\") if 1 <= 1 or 1 div 0 > 0 then writeString(\"b\") end if end program",
        ];
        var oracle = new Oracle(IsPortable: true);
        Finding Check(TestProgram program)
        {
            if (oracle.Expect(program, default) is not { } expected)
                return null;
            var actual = Engine.Reference.Run(program with { Source = program.Source.Replace("<=", "<", StringComparison.Ordinal) });
            return actual == expected ? null : new(program, new(Failure.WrongOutput, expected, actual));
        }

        var result = new Hunt(seed => new(Language.Zeno, sources[seed]), oracle, Check).Run(0, sources.Length, default);
        var group = Assert.Single(result.Groups);
        Assert.Equal([0, 1, 2], group.Seeds.Order());
        Assert.Equal(["<="], group.Culprits);
    }

    [Fact]
    public void Several_bugs_give_a_finding_each()
    {
        (string Old, string New)[] faults = [("strcat", "strcpy"), (">=", ">"), ("writeString(", "if (false) writeString(")];
        var oracle = new Oracle(IsPortable: true);
        Finding Check(TestProgram program)
        {
            if (oracle.Expect(program, default) is not { } expected)
                return null;
            var source = faults.Aggregate(program.Source, (text, fault) => text.Replace(fault.Old, fault.New, StringComparison.Ordinal));
            var actual = new Outcome(new StudentCompiler().Run(source, program.Input) ?? "", 0);
            return actual == expected ? null : new(program, new(Failure.WrongOutput, expected, actual));
        }

        var groups = new Hunt(seed => Generator.Generate(Language.Alan, seed, isPortable: true), oracle, Check).Run(1, 20, default).Groups;
        Assert.All(faults, fault => Assert.Contains(groups, group => new Traits(group.Smallest.Program).Telling.Contains(fault.Old.TrimEnd('('))));
        Assert.InRange(groups.Count, 3, 4);
    }
}
