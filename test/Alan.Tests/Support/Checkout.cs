using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Tests.Support;

/// <summary>The files of the checkout.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string Alanc => PathOf("bin/alanc");

    public static TheoryData<string> LanguageNames => [.. Language.All.Select(language => language.Name)];

    public static string PathOf(string relative) => Path.Join(Root, relative);

    public static string Read(string relative) => File.ReadAllText(PathOf(relative));

    /// <summary>The programs below a folder, as paths from the root.</summary>
    public static IEnumerable<string> Programs(string folder) =>
        Directory.EnumerateFiles(PathOf(folder), "*", SearchOption.AllDirectories)
        .Where(file => Language.All.Any(language => language.Extensions.Contains(Path.GetExtension(file))))
        .Select(file => Path.GetRelativePath(Root, file)).Order(StringComparer.Ordinal);

    public static SyntaxTree Parse(string relative)
    {
        var text = SourceText.From(File.ReadAllBytes(PathOf(relative)), Path.GetFileName(relative));
        return Language.Detect(text).ParseText(text);
    }

    /// <summary>The valid programs of a language: its cases and its examples.</summary>
    public static List<SyntaxTree> Samples(Language language) =>
        [.. Programs($"test/cases/{language.Name.ToLowerInvariant()}/programs").Concat(Programs("examples")).Select(Parse).Where(tree => Language.Of(tree) == language)];

    private static string FindRoot()
    {
        var folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "Makefile")))
            folder = Path.GetDirectoryName(folder);
        return folder;
    }
}
