using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// Withholds the fixes of a tree that are unsafe or of no help. A token that the parser would insert or replace is a guess,
/// so it is offered only if that leaves fewer errors.
/// </summary>
internal sealed class FixVetter(SyntaxTree tree)
{
    // Each trial parses the text again.
    private const int MaxTrials = 30;
    private const int MaxTextParsed = 8 << 20;

    private readonly CommentGuard _commentGuard = new(tree);
    private int _trialsLeft = Math.Min(MaxTextParsed / (tree.Text.Length + 1), MaxTrials);

    public ImmutableArray<Diagnostic> Vet() => [.. tree.UnvettedDiagnostics.Select(_commentGuard.Vet).Select(VetGuess)];

    private Diagnostic VetGuess(Diagnostic diagnostic)
    {
        if (!diagnostic.FixIsGuess || diagnostic.Fix is null)
            return diagnostic;
        return TryFix(diagnostic.Fix) ? diagnostic : diagnostic with { Fix = null };
    }

    private bool TryFix(SuggestedFix fix)
    {
        if (_trialsLeft == 0)
            return false;
        _trialsLeft--;
        return tree.WithChanges([fix.Change]).UnvettedDiagnostics.Length < tree.UnvettedDiagnostics.Length;
    }
}
