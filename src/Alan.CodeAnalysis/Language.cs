using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>One of the languages that the compiler knows.</summary>
public sealed class Language
{
    /// <summary>A longer text that starts like no language is not worth parsing as each.</summary>
    private const int LargestGuessed = 1 << 20;

    private Language(FrontEnd frontEnd, Conventions conventions, Course course)
    {
        Course = course;
        FrontEnd = frontEnd;
        Conventions = conventions;
    }

    /// <summary>Alan, of the National Technical University of Athens.</summary>
    public static Language Alan { get; } = new(new Languages.Alan.AlanFrontEnd(), new(new NtuaNotation()), Course.Athens);

    /// <summary>Dana, of the same course, with its layout rule.</summary>
    public static Language Dana { get; } = new(new Languages.Dana.DanaFrontEnd(), new(new NtuaNotation()), Course.Athens);

    /// <summary>Cimple, of the University of Ioannina.</summary>
    public static Language Cimple { get; } = new(new Languages.Cimple.CimpleFrontEnd(), new(new IoanninaNotation()), Course.Ioannina);

    /// <summary>SimpLanPlus, of the University of Bologna.</summary>
    public static Language SimpLanPlus { get; } =
        new(new Languages.SimpLanPlus.SimpLanPlusFrontEnd(), new(new NtuaNotation()), Course.Bologna);

    /// <summary>A statically typed university dialect of Zeno.</summary>
    public static Language Zeno { get; } =
        new(new Languages.Zeno.ZenoFrontEnd(), new(new ThreeAddressNotation(), ErrorsNameTheFile: false), Course.ThreeAddressCode);

    /// <summary>All languages.</summary>
    public static ImmutableArray<Language> All { get; } = [Alan, Dana, Cimple, SimpLanPlus, Zeno];

    /// <summary>The name, such as <c>Alan</c>.</summary>
    public string Name => FrontEnd.Name;

    /// <summary>The extensions of its files, with their dots, the usual one first.</summary>
    public ImmutableArray<string> Extensions => FrontEnd.Extensions;

    /// <summary>The kinds of code that <see cref="Compilation.GetCode(Target, CancellationToken)"/> can make of its programs.</summary>
    public ImmutableArray<Target> Targets => [.. CodeTarget.Of(this).Select(target => target.Target).OfType<Target>()];

    /// <summary>What its students hand in.</summary>
    public Course Course { get; }

    /// <summary>Its reserved words.</summary>
    public ImmutableArray<string> Keywords => [.. FrontEnd.Grammar.Tokens.Keywords];

    internal FrontEnd FrontEnd { get; }

    internal Conventions Conventions { get; }

    /// <summary>The language with a name, in any letter case; null if there is none.</summary>
    public static Language? FromName(string name) =>
        All.FirstOrDefault(language => language.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The language of a tree.</summary>
    public static Language Of(SyntaxTree tree) => All.First(language => language.FrontEnd.Grammar == tree.Grammar);

    /// <summary>The language of a text: that of its path's extension, else the one that it looks most like.</summary>
    public static Language Detect(SourceText text)
    {
        var extension = Path.GetExtension(text.Path);
        var named = All.FirstOrDefault(language => language.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase));
        if (named is not null)
            return named;
        return text.IsTooLarge ? Alan : Recognize(text);
    }

    /// <summary>Parses a program. Any text gives a tree, whose full text is that text.</summary>
    public SyntaxTree ParseText(string text, string path = "", CancellationToken cancellationToken = default) =>
        ParseText(SourceText.From(text, path), cancellationToken);

    /// <summary>Parses a program. Any text gives a tree, whose full text is that text.</summary>
    public SyntaxTree ParseText(SourceText text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return FrontEnd.Grammar.Parse(text, null, cancellationToken);
    }

    /// <summary>
    /// Parses an expression or a condition. Any text gives a node, whose full text is that text, and
    /// <see cref="SyntaxNode.GetDiagnostics"/> says what is wrong with it.
    /// </summary>
    public SyntaxNode ParseExpression(string text, CancellationToken cancellationToken = default) =>
        FrontEnd.Grammar.ParseNode(text, ParseGoal.Expression, cancellationToken);

    /// <summary>
    /// Parses one statement, as <see cref="ParseExpression"/> does an expression. In Cimple the <c>;</c> that separates it from
    /// the next is no part of it.
    /// </summary>
    public SyntaxNode ParseStatement(string text, CancellationToken cancellationToken = default) =>
        FrontEnd.Grammar.ParseNode(text, ParseGoal.Statement, cancellationToken);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    // Each language reads the start with its own comments. If that leaves several, or none, the one that makes sense of
    // most of it wins.
    private static Language Recognize(SourceText text)
    {
        var candidates = All.Where(language => language.CanStart(text)).ToList();
        if (candidates.Count == 1)
            return candidates[0];
        if (candidates.Count > 1)
            return BestFit(candidates, text);

        var isWorthParsing = text.Length <= LargestGuessed && !text.ToString().AsSpan().IsWhiteSpace();
        return isWorthParsing ? BestFit(All, text) : Alan;
    }

    private static Language BestFit(IEnumerable<Language> candidates, SourceText text) =>
        candidates.MaxBy(language => Fit(language.ParseText(text)))!;

    /// <summary>How much sense a parser has made of a text: the more tokens it has placed, the higher.</summary>
    private static int Fit(SyntaxTree tree)
    {
        if (tree.Damage.GaveUp)
            return 0;
        if (!tree.GetRoot().ContainsErrors)
            return int.MaxValue;

        var presentLessMissing = tree.GetRoot().DescendantTokens().Sum(token => token.IsMissing ? -1 : 1);
        return presentLessMissing - tree.Damage.Lines.Length;
    }

    private bool CanStart(SourceText text)
    {
        var lexer = new Lexer(FrontEnd.Grammar, text);
        var first = lexer.Next().Token;
        if (first.ContainsErrors)
            return false;

        var second = lexer.Next().Token;
        return FrontEnd.CanStartWith(first, second);
    }
}
