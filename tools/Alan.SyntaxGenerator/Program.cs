namespace Alan.SyntaxGenerator;

/// <summary>Writes <c>NAMESyntax.g.cs</c> beside each <c>NAME.grammar</c> that it is given.</summary>
internal static class Program
{
    public static string OutputPathOf(string grammarPath) => Path.ChangeExtension(grammarPath, null) + "Syntax.g.cs";

    public static string Generate(string grammarPath) =>
        new SyntaxWriter(GrammarFile.Parse(Path.GetFileNameWithoutExtension(grammarPath), File.ReadAllLines(grammarPath))).Write();

    private static void Main(string[] paths)
    {
        foreach (var path in paths)
            File.WriteAllText(OutputPathOf(path), Generate(path));
    }
}
