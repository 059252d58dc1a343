using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>
/// Finds the tokens that a failure depends on. A shrunk program keeps some only because it needs one of their kind, as a
/// loop needs a comparison. A culprit is one for which no other of its kind will do.
/// </summary>
internal static class Culprits
{
    /// <summary>Tokens that can stand for each other, in one language or another.</summary>
    private static readonly string[][] Families =
    [
        ["<", "<=", ">", ">=", "=", "==", "<>", "!=", "~="],
        ["+", "-", "*", "/", "%", "div", "mod"],
        ["and", "or", "&", "|", "&&", "||"],
        ["in", "inout"],
        ["val", "var", "valres", "const"],
        ["break", "exit", "continue"],
        ["switchcase", "forcase"],
        ["strcpy", "strcat"],
        ["writeByte", "writeChar"],
    ];

    /// <param name="program">A shrunk program.</param>
    /// <param name="isEvidence">Whether a program is one to judge by.</param>
    /// <param name="fails">Whether the compiler fails on such a program.</param>
    public static HashSet<string> Of(TestProgram program, Func<TestProgram, bool> isEvidence, Func<TestProgram, bool> fails)
    {
        var culprits = new HashSet<string>();
        foreach (var trait in new Traits(program).Telling)
        {
            var relatives = Families.Where(family => family.Contains(trait)).SelectMany(family => family).Except([trait]);
            var variants = relatives.Select(relative => Replace(program, trait, relative)).Where(isEvidence).ToList();
            if (variants.Count > 0 && !variants.Exists(variant => fails(variant)))
                culprits.Add(trait);
        }

        return culprits;
    }

    private static TestProgram Replace(TestProgram program, string old, string replacement)
    {
        var tree = program.Parse();
        var tokens = tree.GetRoot().DescendantTokens().Where(token => token.Text == old);
        var changes = tokens.Select(token => new TextChange(token.Span, replacement));
        return program with { Source = tree.Text.WithChanges(changes).ToString() };
    }
}
