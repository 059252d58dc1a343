using System.Text.RegularExpressions;
using Alan.CodeAnalysis;
using Alan.Fuzzing;
using Alan.Fuzzing.Generation;

namespace Alan.Tests;

public sealed class FuzzCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_same_seed_gives_the_same_suite()
    {
        var files = _shell.Output("for out in a b; do alanc fuzz --lang dana --seed 7 --count 2 --erroneous --out $out; done; diff -r a b && cd a && ls programs/* programs-erroneous/*");
        Assert.Equal(
            (6, 2),
            (Regex.Count(files, @"programs/seed[78]\.(dana|input|result)\n"),
                Regex.Count(files, @"programs-erroneous/seed[78]-[a-z-]+\.dana\n")));
        Assert.Equal(
            File.ReadAllText(_shell["a/programs/seed7.result"]),
            _shell.Output("alanc run a/programs/seed7.dana < a/programs/seed7.input"));
    }

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Default_programs_lean_on_no_ruling_and_a_planted_mistake_is_the_only_one(string name) => Seeded.ForAllSeeds(40, seed =>
    {
        var program = Generator.Generate(Language.FromName(name), seed, isPortable: true);
        Assert.True(Portability.Holds(program, Engine.Reference.Run(program), default), program.Source);
        Assert.NotNull(Mistakes.ErrorOf(Mistakes.Plant(program, seed).Program));
    });

    [Theory, InlineData("m () : proc x : int; { writeInteger(x); }"), InlineData("m () : proc { writeInteger(65536 * 65536); }")]
    public void A_shrunk_program_that_leans_on_a_ruling_is_no_evidence(string source) =>
        Assert.False(new TestProgram(Language.Alan, source) is var program
            && Portability.Holds(program, Engine.Reference.Run(program), default));

    [Fact]
    public void A_correct_compiler_is_not_blamed() =>
        Assert.Equal("no finding in 6 programs\n", _shell.Output("alanc fuzz --lang alan --count 6 --against alanc"));

    [Fact]
    public void A_file_that_the_command_writes_is_never_one_of_the_users()
    {
        _shell.With("p.svm", "precious").With("run", "").Output("ln -s $ROOT/bin/alanc mine");
        Assert.Equal(
            "no finding in 2 programs\n",
            _shell.Output("alanc fuzz --lang simplanplus --count 2 --runs --against \"./mine emit svm '{}' > p.svm && ./mine run p.svm\""));
        Assert.Equal("precious", File.ReadAllText(_shell["p.svm"]));
    }

    [Fact]
    public void A_hang_is_found() =>
        Assert.Equal(
            "hang of the compiler",
            new ForeignCompiler("sleep 60; true", RunsProgram: false, TimeSpan.FromMilliseconds(200), IsPortable: true)
                .CheckValid(new(Language.SimpLanPlus, "1"), default).Kind);

    /// <summary>Each wrapper is this compiler with one fault planted.</summary>
    [Theory]
    [InlineData("alan", "sed -i 's/<=/</g' $1", "wrong output")]
    [InlineData("dana", "sed -i 's/ [*] / + /g' $1", "wrong output")]
    [InlineData("cimple", "sed -i 's/ or / and /g' $1", "wrong output")]
    [InlineData("simplanplus", "sed -i 's/>=/>/g' $1", "wrong output")]
    [InlineData("zeno", "sed -i 's/(var /(/g' $1", "wrong output")]
    [InlineData("alan", "grep -q else $1 && exit 1", "wrong refusal")]
    [InlineData("alan", "alanc check $1 || exit 0", "wrong acceptance")]
    [InlineData("alan", "grep -q while $1 && kill -SEGV $$", "crash of the compiler")]
    public void A_planted_fault_is_found_and_shrunk(string language, string fault, string kind)
    {
        // Interpreting is quicker, but only a wrapper that leaves an executable tells the compiler's faults from the program's.
        var (flag, command) = kind == "wrong output" ? ("--runs", "alanc run --interpret") : ("", "alanc");
        var outcome = _shell.With("faulty", $"{fault}\nexec {command} $1\n")
            .Run($"alanc fuzz --lang {language} {flag} --against 'sh faulty' --out found");
        Assert.Matches($@"^seed \d+: ({kind})\n(?s:.*)to repeat it", outcome.Output);
        Assert.Equal(1, outcome.Status);
        var saved = Assert.Single(Directory.GetFiles(
            _shell["found"],
            "*" + Language.FromName(language).Extensions[0],
            SearchOption.AllDirectories));
        Assert.InRange(File.ReadAllLines(saved).Length, 1, 15);
    }
}
