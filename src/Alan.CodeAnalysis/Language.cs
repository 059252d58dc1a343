using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>One of the languages that the compiler knows.</summary>
public sealed class Language
{
    /// <summary>How many tokens recognition looks at.</summary>
    private const int Glance = 8;

    private Language(FrontEnd frontEnd, Conventions conventions, params Target[] targets) =>
        (FrontEnd, Conventions, Targets) = (frontEnd, conventions, [Target.Llvm, Target.Assembly, .. targets]);

    /// <summary>Alan, of the National Technical University of Athens.</summary>
    public static Language Alan { get; } = new(new Languages.Alan.AlanFrontEnd(), new(new NtuaNotation()));

    /// <summary>All languages.</summary>
    public static ImmutableArray<Language> All { get; } = [Alan];

    /// <summary>The name, such as <c>Alan</c>.</summary>
    public string Name => FrontEnd.Name;

    /// <summary>The extensions of its files, with their dots, the usual one first.</summary>
    public ImmutableArray<string> Extensions => FrontEnd.Extensions;

    /// <summary>The kinds of code that <see cref="Compilation.GetCode"/> can make of its programs.</summary>
    public ImmutableArray<Target> Targets { get; }

    /// <summary>Its reserved words.</summary>
    public ImmutableArray<string> Keywords => [.. FrontEnd.Grammar.Tokens.Keywords];

    internal FrontEnd FrontEnd { get; }

    internal Conventions Conventions { get; }

    /// <summary>The language with a name, in any letter case; null if there is none.</summary>
    public static Language? FromName(string name) => All.FirstOrDefault(language => language.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The language of a tree.</summary>
    public static Language Of(SyntaxTree tree) => All.First(language => language.FrontEnd.Grammar == tree.Grammar);

    /// <summary>The language of a text: that of its path's extension, else the one that its first tokens look like, else Alan.</summary>
    public static Language Detect(SourceText text)
    {
        var extension = Path.GetExtension(text.Path);
        return All.FirstOrDefault(language => language.Extensions.Contains(extension, StringComparer.OrdinalIgnoreCase)) ?? (text.IsTooLarge ? Alan : Recognize(text));
    }

    /// <summary>Parses a program. Any text gives a tree, whose full text is that text.</summary>
    public SyntaxTree ParseText(string text, string path = "", CancellationToken cancellationToken = default) => ParseText(SourceText.From(text, path), cancellationToken);

    /// <summary>Parses a program. Any text gives a tree, whose full text is that text.</summary>
    public SyntaxTree ParseText(SourceText text, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return FrontEnd.Grammar.Parse(text, null, cancellationToken);
    }

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    // Each language reads the start with its own comments. Of those that recognise it, the first with no complaint wins.
    private static Language Recognize(SourceText text)
    {
        var readings = All.Select(language =>
        {
            var lexer = new Lexer(language.FrontEnd.Grammar, text);
            return (Language: language, Tokens: Enumerable.Range(0, Glance).Select(_ => lexer.Next().Token).ToArray());
        });
        return readings.Where(reading => reading.Language.FrontEnd.Recognizes(reading.Tokens)).OrderBy(reading => reading.Tokens[0].ContainsErrors).FirstOrDefault().Language ?? Alan;
    }
}
