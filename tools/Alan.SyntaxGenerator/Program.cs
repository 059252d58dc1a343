namespace Alan.SyntaxGenerator;

/// <summary>Writes <c>NAMESyntax.g.cs</c> beside each <c>NAME.grammar</c>, and records new kinds in <c>NAME.kinds</c>.</summary>
internal static class Program
{
    public static string OutputPathOf(string grammarPath) => Path.ChangeExtension(grammarPath, null) + "Syntax.g.cs";

    public static string KindsPathOf(string grammarPath) => Path.ChangeExtension(grammarPath, ".kinds");

    public static string Generate(string grammarPath)
    {
        var (grammar, numbers) = Read(grammarPath);
        return new SyntaxWriter(grammar, numbers).Write();
    }

    public static (GrammarFile Grammar, KindNumbers Numbers) Read(string grammarPath)
    {
        var grammar = GrammarFile.Parse(Path.GetFileNameWithoutExtension(grammarPath), File.ReadAllLines(grammarPath));
        var kindsPath = KindsPathOf(grammarPath);
        return (grammar, new(grammar, File.Exists(kindsPath) ? File.ReadAllLines(kindsPath) : []));
    }

    private static void Main(string[] paths)
    {
        foreach (var path in paths)
        {
            File.WriteAllText(KindsPathOf(path), Read(path).Numbers.ToString());
            File.WriteAllText(OutputPathOf(path), Generate(path));
        }
    }
}
