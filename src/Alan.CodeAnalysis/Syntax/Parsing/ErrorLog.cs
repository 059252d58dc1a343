using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>What went wrong in one parse. It tells a new mistake from the echo of an old one, so that each gets one message.</summary>
/// <remarks>
/// An error is shown only if the parser is confident, and no line from the error's own on is damaged yet.
/// <code>
///               an error, or a skipped token
///             ───────────────────────────────▶
/// confident                                      unsure: errors are echoes
///             ◀───────────────────────────────
///               three tokens that fit
/// </code>
/// Apart from that, the parser is <i>derailed</i> from the first place where it had to guess at the shape of the tree.
/// It never recovers from that: blocks that then do not balance are no news.
/// </remarks>
internal sealed class ErrorLog(SourceText text)
{
    /// <summary>How many tokens must fit the grammar before the parser trusts itself again.</summary>
    private const int TokensForConfidence = 3;

    private const int MaxComplaints = 50 * SyntaxLimits.Errors;

    private readonly DiagnosticBag _diagnostics = new(text);
    private readonly List<int> _damagedLines = [];
    private int _tokensSinceError = TokensForConfidence;
    private int? _derailedAt;

    /// <summary>The one message that takes the place of all others.</summary>
    private Diagnostic? _refusal;

    /// <summary>A count that grows with all that goes wrong, whether it is shown or not.</summary>
    public int Complaints { get; private set; }

    public int ShownCount => _diagnostics.Count;

    public bool IsConfident => _tokensSinceError >= TokensForConfidence;

    public bool IsDerailed => _derailedAt is not null;

    public bool IsRefused => _refusal is not null;

    /// <summary>Whether so much is wrong that the rest of the text is not worth reading.</summary>
    public bool IsOverwhelmed => _diagnostics.Count > SyntaxLimits.Errors || Complaints > MaxComplaints;

    public void NoteFittingToken() => _tokensSinceError++;

    public void NoteSkippedToken(TextSpan span)
    {
        NoteDamage(LineOf(span));
        LoseConfidence();
    }

    /// <summary>Makes the next error count as an echo.</summary>
    public void LoseConfidence() => _tokensSinceError = 0;

    public void Derail(int position) => _derailedAt ??= position;

    public void Refuse(TextSpan span, Message message) => _refusal ??= new(message, new(text, span));

    /// <summary>Notes a syntax error, and shows it unless it is an echo.</summary>
    /// <param name="span">Where it is.</param>
    /// <param name="message">What it is.</param>
    /// <param name="fix">What may mend it.</param>
    /// <param name="related">Another place that explains it.</param>
    /// <param name="pending">The lexical errors of the next token, which are not noted yet but may be the cause.</param>
    public void AddError(TextSpan span, Message message, SuggestedFix? fix, (TextSpan, string)? related, DiagnosticBag? pending)
    {
        var line = LineOf(span);
        var hasLexicalCause = pending is not null && pending.Exists(error => error.Location.Start.Line <= line);
        if (IsConfident && IsPastDamage(line) && !hasLexicalCause)
            _diagnostics.Report(span, message, fix, related);
        NoteDamage(line);
        LoseConfidence();
    }

    /// <summary>Notes a warning. Only the first of a file is shown.</summary>
    public void AddWarning(TextSpan span, Message message, (TextSpan, string)? related)
    {
        Complaints++;
        if (_diagnostics.TrueForAll(diagnostic => diagnostic.IsError))
            _diagnostics.Report(span, message, fix: null, related);
    }

    /// <summary>Notes the errors in a token and its trivia, which are all shown.</summary>
    public void AddLexicalErrors(DiagnosticBag errors)
    {
        _diagnostics.AddRange(errors);
        foreach (var error in errors)
            NoteDamage(error.Location.Start.Line);

        // The bag is empty once the lexer is past its own limit of errors, but the token is still damaged.
        NoteDamage(_damagedLines.LastOrDefault());

        // The lexer mends what it can, so one token that fits is enough to restore confidence.
        _tokensSinceError = Math.Min(_tokensSinceError, TokensForConfidence - 1);
    }

    /// <summary>Makes a place the one that explains the last diagnostic shown.</summary>
    public void RelateLast(TextSpan span, string note) =>
        _diagnostics[^1] = _diagnostics[^1] with { Related = [new(new(text, span), note)] };

    public SyntaxDamage GetDamage() => new([.. _damagedLines], _derailedAt, GaveUp: IsRefused);

    /// <summary>Refuses a text that is no program at all, whose errors would only be noise.</summary>
    public void RefuseIfNoProgram(bool isEmpty)
    {
        if (!_diagnostics.HasErrors || text.IsTooLarge)
            return;
        if (isEmpty)
            _refusal = new(SyntaxMessages.Empty(), new(text, default));
        else if (LooksBinary(text.ToString()))
            _refusal = new(SyntaxMessages.NotText(), new(text, default));
    }

    public ImmutableArray<Diagnostic> GetDiagnostics() =>
        _refusal is null ? [.. _diagnostics.OrderBy(diagnostic => diagnostic.NoticedAt)] : [_refusal];

    // One stray NUL in a program is better shown where it is, so one character in 50 must be a control character.
    private static bool LooksBinary(string content) =>
        content.Contains('\0') && content.Count(c => c < ' ' && !char.IsWhiteSpace(c)) * 50L > content.Length;

    private int LineOf(TextSpan span) => text.GetLinePosition(span.Start).Line;

    private bool IsPastDamage(int line) => _damagedLines.Count == 0 || line > _damagedLines[^1];

    private void NoteDamage(int line)
    {
        Complaints++;
        if (IsPastDamage(line))
            _damagedLines.Add(line);
    }
}
