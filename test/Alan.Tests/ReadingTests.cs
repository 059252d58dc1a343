using System.Text;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Text;
using Alan.Fuzzing.Generation;
using Alan.Fuzzing.Generation.Dialects;

namespace Alan.Tests;

public sealed class ReadingTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savers = new()
    {
        ["UTF-8 with a mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16 LE"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 BE"] = text => [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["UTF-16 LE without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16 BE without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1253"] = CodePagesEncodingProvider.Instance.GetEncoding(1253).GetBytes,
        ["ISO 8859-7"] = CodePagesEncodingProvider.Instance.GetEncoding(28597).GetBytes,
        ["Windows-1252"] = text => Encoding.Latin1.GetBytes(text.Replace("Άλφα", "perché", StringComparison.Ordinal)),
        ["CRLF and Ctrl-Z"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n") + "\u001A"),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
        ["no-break spaces"] = text => Encoding.UTF8.GetBytes(text.Replace("  ", "\u00A0\u00A0", StringComparison.Ordinal)),
    };

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void Every_way_of_saving_gives_the_same_program_and_loses_no_byte(string name)
    {
        var language = Language.FromName(name);
        var source = Dialect.Of(language, new(0)).Comments.Around("Άλφα") + "\n" + Generator.Generate(language, 3, isPortable: true).Source;
        var expected = language.Compile(source).GetQuads().ToString();
        foreach (var (way, save) in Savers)
        {
            var text = SourceText.From(save(source), "no-extension");
            Assert.Equal(
                (way, language, expected),
                (way, Language.Detect(text), Compilation.Create(language.ParseText(text)).GetQuads().ToString()));
            Assert.Equal(save(source), text.ToBytes());
        }
    }

    [Theory, InlineData("Windows-1253", "\u00A2\u00EB\u00F6\u00E1"), InlineData("ISO 8859-7", "\u00B6\u00EB\u00F6\u00E1"), InlineData("UTF-16 BE", "\u00CE\u0086\u00CE\u00BB\u00CF\u0086\u00CE\u00B1")]
    public void A_literal_holds_the_bytes_of_the_file_or_else_UTF8(string way, string bytes)
    {
        var text = SourceText.From(Savers[way]("m () : proc { writeString(\"Άλφα\"); }"));
        Assert.Contains("Άλφα", text.ToString(), StringComparison.Ordinal);
        Assert.Equal(bytes, Compilation.Create(Language.Alan.ParseText(text)).Interpret().Output);
    }

    [Theory, InlineData("# c\nvar x is int\ndef m\n skip\n skip", "Dana"), InlineData("# c #\nProgram p\n{ print(1);\nprint(2) }.", "Cimple"), InlineData("", "Alan")]
    public void A_slip_at_the_start_does_not_change_the_language(string source, string name) =>
        Assert.Equal(name, Language.Detect(SourceText.From(source)).Name);

    [Fact]
    public void Any_bytes_are_decoded_without_loss() => Seeded.ForAllSeeds(2000, seed =>
    {
        var random = new Random(seed);
        var bytes = new byte[random.Next(12)];
        random.NextBytes(bytes);
        bytes = [.. ((byte[][])[[], [0xFF, 0xFE], [0xFE, 0xFF], [0xEF, 0xBB, 0xBF]])[random.Next(4)], .. bytes];
        Assert.Equal(bytes, SourceText.From(bytes).ToBytes());
    });

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_language_is_recognised_from_its_text(string name) =>
        Assert.All(
            Checkout.Samples(Language.FromName(name)),
            tree => Assert.Equal(
                (tree.Text.Path, name),
                (tree.Text.Path, Language.Detect(SourceText.From(tree.Text.ToString(), "x.txt")).Name)));

    [Theory, MemberData(nameof(Checkout.LanguageNames), MemberType = typeof(Checkout))]
    public void A_pasted_look_alike_is_one_error_whose_fix_restores_the_text(string name)
    {
        var (language, tried) = (Language.FromName(name), 0);
        var tree = Generator.Generate(language, 5, isPortable: true).Parse();
        foreach (var (ascii,
            pasted) in ((string, string)[])[("-", "\u2212"), ("-", "\u2013"), (";", "\u037E"), ("v", "\u03BD"), ("'", "\u2018"),
                ("*", "\u00D7")])
        {
            if (tree.GetRoot().DescendantTokens()
                .LastOrDefault(token => token.Text.StartsWith(ascii, StringComparison.Ordinal)) is not { RawKind: > 0 } token)
                continue;
            var text = tree.Text.WithChanges(new TextChange(new(token.Span.Start, 1), pasted));
            var error = Assert.Single(language.ParseText(text).Errors());
            Assert.Equal(("AL0102", tree.Text.ToString()), (error.Code, text.WithChanges(error.Fix.Change).ToString()));
            tried++;
        }

        Assert.True(tried >= 4);
    }
}
