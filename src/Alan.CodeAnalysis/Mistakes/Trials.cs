using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>Compiles rewritten copies of a program, until a budget is spent.</summary>
internal sealed class Trials(Subject subject, CancellationToken cancellationToken)
{
    private const int MaxTrials = 300;
    private const int MaxTextCompiled = 4 << 20;

    private int _left = Math.Min(MaxTextCompiled / (subject.Text.Length + 1), MaxTrials);

    public Trial Run(TextChange change, Diagnostic diagnostic)
    {
        if (_left == 0)
            return Trial.Failure;
        _left--;

        // Most guesses fail to parse, and that is quicker to find.
        var tree = subject.Tree.WithChanges([change], cancellationToken);
        var syntax = ErrorShift.Of(change, subject.Tree.UnvettedDiagnostics, tree.UnvettedDiagnostics);
        if (!syntax.New.IsEmpty || HidesError(tree, diagnostic))
            return Trial.Failure;

        var (_, semantic) = subject.FrontEnd.CreateBinder(tree, subject.Options, cancellationToken).Bind();
        var shift = ErrorShift.Of(change, subject.Diagnostics, tree.UnvettedDiagnostics.Concat(semantic));
        if (diagnostic.IsError && !shift.Removes(diagnostic))
            return Trial.Failure;
        if (shift.New.IsEmpty)
            return new(Verdict.Mends, shift.Gone);

        var changed = new Location(tree.Text, new(change.Span.Start, change.NewText.Length));
        return shift.New.Any(error => IsOnLinesOf(changed, error)) ? Trial.Failure : new(Verdict.Uncovers, shift.Gone);
    }

    private static bool IsOnLinesOf(Location place, Diagnostic error) =>
        error.Location.Start.Line >= place.Start.Line && error.Location.Start.Line <= place.End.Line;

    // After an earlier error, the parser may keep quiet about one that it still has to get past.
    private bool HidesError(SyntaxTree tree, Diagnostic error)
    {
        var isOfParser = error.IsError && error.Phase == Phase.Parsing && subject.Tree.Damage.Touches(error.Location);
        return isOfParser && tree.Damage.Lines.Length >= subject.Tree.Damage.Lines.Length;
    }
}
