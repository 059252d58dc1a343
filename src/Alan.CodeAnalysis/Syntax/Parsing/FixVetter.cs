using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// Withholds the fixes of a tree that are unsafe or of no help. A token that the parser would insert or replace is a guess,
/// so it is offered only if that removes its error and makes no new one.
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
        return TryFix(diagnostic, diagnostic.Fix) ? diagnostic : diagnostic with { Fix = null };
    }

    private bool TryFix(Diagnostic error, SuggestedFix fix)
    {
        if (_trialsLeft == 0)
            return false;
        _trialsLeft--;
        var mended = tree.WithChanges([fix.Change]);
        var shift = ErrorShift.Of(fix.Change, tree.UnvettedDiagnostics, mended.UnvettedDiagnostics);
        return shift.Removes(error) && shift.New.IsEmpty;
    }
}
