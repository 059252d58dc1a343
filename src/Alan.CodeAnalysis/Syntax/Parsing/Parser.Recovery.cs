using System.Collections.Immutable;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

// Errors: reporting one for each mistake, and carrying on after it.
internal abstract partial class Parser<TKind>
{
    /// <summary>How many tokens must fit the grammar before the parser trusts itself again.</summary>
    private const int Confidence = 3;

    private readonly DiagnosticBag _diagnostics = new(text);
    private readonly List<int> _damagedLines = [];
    private int _tokensSinceError = Confidence;
    private int _complaints;
    private int? _derailedAt;
    private Diagnostic? _refusal;

    /// <summary>Tokens that give a program its shape, and so are not thrown away to get past an error.</summary>
    protected abstract TokenSet<TKind> Anchors { get; }

    /// <summary>
    /// Whether a token missing at the end of a line is reported there, or else at the token that is found instead.
    /// </summary>
    protected virtual bool ReportsAtLineEnd => true;

    protected bool HasErrors => _damagedLines.Count > 0;

    protected virtual Message TextAfterProgram() => SyntaxMessages.TextAfterProgram();

    /// <summary>Reports that the next token is not what the grammar needs.</summary>
    protected virtual void ReportExpected(string what, SuggestedFix? fix = null)
    {
        var atLineEnd = PreviousSpan.End > 0 && (AtEnd || ReportsAtLineEnd && StartsLine);
        var found = CurrentText.Length > 0 ? Printable.Quote(CurrentText) : grammar.Describe(Raw(Current));
        var span = !atLineEnd ? CurrentSpan : ReportsAtLineEnd ? new(PreviousSpan.End, 0) : PreviousSpan;
        if (AtEnd)
            ReportStructural(span, SyntaxMessages.Expected(what, found), fix);
        else
            Report(span, SyntaxMessages.Expected(what, found), fix);
    }

    /// <summary>Reports an error, unless it is likely to be an echo of the last one.</summary>
    protected void Report(TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan, string)? related = null)
    {
        var line = LineOf(span.Start);
        if (_tokensSinceError >= Confidence && (_damagedLines.Count == 0 || line > _damagedLines[^1]) && !LexerExplains(line))
            _diagnostics.Report(span, message, fix, related);
        NoteDamage(line);
        _tokensSinceError = 0;
        if (_diagnostics.Count > SyntaxLimits.Errors || _complaints > 50 * SyntaxLimits.Errors)
            SkipTheRest();
    }

    /// <summary>Reports blocks that do not balance, unless an earlier error can have caused that.</summary>
    protected void ReportStructural(TextSpan span, Message message, SuggestedFix? fix = null, (TextSpan, string)? related = null)
    {
        if (_derailedAt is not null || _lexer.SwallowedTheRest && AtEnd)
            _tokensSinceError = 0;
        Report(span, message, fix, related);
        Derail();
    }

    /// <summary>Reports something that leaves the parser sure of its place.</summary>
    protected void Warn(TextSpan span, Message message, (TextSpan, string)? related = null)
    {
        _complaints++;
        if (!_diagnostics.Exists(diagnostic => !diagnostic.IsError))
            _diagnostics.Report(span, message, null, related);
    }

    /// <summary>Consumes a token of a kind, getting past one stray token or supplying a missing one if it must.</summary>
    protected bool Expect(TKind kind)
    {
        if (At(kind))
        {
            Bump();
            return true;
        }

        var spelling = grammar.Spellings[Raw(kind)];
        if (!At(Anchors) && CanSkip && Raw(Peek()) == Raw(kind) && !StartsLine)
        {
            // Without the `+` of `x += 1` the program would compile, but mean something else.
            var isMeaningless = CurrentText is "," or ")" or "]" || CurrentText == text.ToString(PreviousSpan);
            ReportExpected(
                grammar.Describe(Raw(kind)),
                isMeaningless ? SuggestedFix.Remove(CurrentSpan, Printable.Quote(CurrentText)) : null);
            Skip();
            return Expect(kind);
        }

        if (spelling is not null && Raw(Current) == CommonKind.Name && Spelling.Nearest(CurrentText, [spelling]) is not null)
        {
            ReportExpected($"`{spelling}`", SuggestedFix.Replace(CurrentSpan, spelling));
            Skip();
        }
        else
        {
            ReportExpected(
                grammar.Describe(Raw(kind)),
                spelling is null
                    ? null
                    : SuggestedFix.Insert(PreviousSpan.End, char.IsAsciiLetter(spelling[0]) ? $" {spelling} " : spelling));
        }

        // A terminator left off the end of a line says nothing against the lines that follow.
        if (spelling is not (";" or ")" or ":" or "then" or "do") || !StartsLine && !At(Anchors))
            Derail();
        Missing(kind);
        return false;
    }

    /// <summary>Like <see cref="Expect"/>, but takes an operator that another language uses for the purpose, and says so.</summary>
    protected void ExpectOperator(TKind kind, TKind slip, string purpose)
    {
        if (!At(slip))
        {
            Expect(kind);
            return;
        }

        var meant = grammar.Spellings[Raw(kind)]!;
        Report(CurrentSpan, SyntaxMessages.WrongOperator(CurrentText, meant, purpose), SuggestedFix.Replace(CurrentSpan, meant));
        _token = _token with { Token = new(Raw(kind), CurrentText, null, _token.Token.Leading, _token.Token.Trailing, hasErrors: true) };
        Bump();
    }

    /// <summary>Consumes a token of any of some kinds, or supplies a missing one.</summary>
    protected void ExpectOneOf(TokenSet<TKind> kinds, TKind missing, string what)
    {
        if (At(kinds))
        {
            Bump();
            return;
        }

        // A name alone in the place of a type is a type that is misspelt, or from another language.
        var isWrongWord = Raw(Current) == CommonKind.Name
            && (ReportsAtLineEnd ? !StartsLine : Raw(Peek()) == CommonKind.Name || !StartsLine);
        var meant = isWrongWord
            ? Spelling.Nearest(
                CurrentText,
                grammar.Tokens.Keywords.Where(word => kinds.Contains(Kind(grammar.Tokens.KindOf(word)))))
            : null;
        ReportExpected(what, meant is null ? null : SuggestedFix.Replace(CurrentSpan, meant));
        if (isWrongWord)
            Skip();
        Missing(missing);
    }

    /// <summary>Consumes the token that closes a block, or says which block is left open.</summary>
    protected void ExpectClosing(TKind kind, TextSpan opener)
    {
        if (At(kind))
        {
            Bump();
            return;
        }

        var count = _diagnostics.Count;
        ExpectLast(kind);
        if (_diagnostics.Count > count)
            _diagnostics[^1] =
                _diagnostics[^1] with { Related = [new(new(text, opener), "the block that is still open starts here")] };
    }

    /// <summary>
    /// Consumes a token that ends something long. After an error that may have unbalanced the blocks, its absence is no
    /// news.
    /// </summary>
    protected void ExpectLast(TKind kind)
    {
        if (!At(kind) && _derailedAt is not null)
            _tokensSinceError = 0;
        Expect(kind);
    }

    /// <summary>Makes a node of one token of a kind.</summary>
    protected void Token(TKind kind, TKind node)
    {
        Expect(kind);
        Complete(Start() - 1, node);
    }

    /// <summary>Gets past the type of a declaration written as in C, and says how it is written here.</summary>
    protected void SkipTypeBeforeName(Func<string, string, string> rewrite, string form)
    {
        var both = TextSpan.FromBounds(CurrentSpan.Start, PeekSpan(1).End);
        var isSimple = grammar.Spellings[Raw(Peek(2))] is not ("[" or "(" or "=");
        Report(
            both,
            SyntaxMessages.ForeignDeclaration(form),
            isSimple ? SuggestedFix.Replace(both, rewrite(CurrentText, text.ToString(PeekSpan(1)))) : null);
        Skip();
    }

    protected void Missing(TKind kind) => _slots.Add(GreenToken.Missing(Raw(kind)));

    /// <summary>Reports that a construct is missing, and stands in a node of one missing token.</summary>
    protected void MissingNode(string what, TKind token, TKind node)
    {
        ReportExpected(what);
        Missing(token);
        Complete(Start() - 1, node);
    }

    /// <summary>Turns the next token into trivia.</summary>
    protected void Skip()
    {
        Derail();
        NoteDamage(LineOf(CurrentSpan.Start));
        _skipped.AddRange(_token.Token.Leading);
        _skipped.Add(new(TriviaKind.SkippedText, CurrentText));
        _skipped.AddRange(_token.Token.Trailing);
        _tokensSinceError = 0;
        Advance();
    }

    /// <summary>Skips tokens up to the end of the line, or up to one of some kinds.</summary>
    protected void SkipLine(TokenSet<TKind> stop = default)
    {
        while (CanSkip && !At(stop))
        {
            Skip();
            if (StartsLine)
                return;
        }
    }

    /// <summary>Notes that the shape of the tree is a guess from here on.</summary>
    protected void Derail() => _derailedAt ??= PreviousSpan.Start;

    private bool CanSkip => Raw(Current) is not (CommonKind.EndOfFile or CommonKind.AutoEnd);

    private int LineOf(int position) => text.GetLinePosition(position).Line;

    private bool LexerExplains(int line) => _token.Diagnostics?.Exists(error => error.Location.Start.Line <= line) ?? false;

    private void NoteDamage(int line)
    {
        _complaints++;
        if (_damagedLines.Count == 0 || line > _damagedLines[^1])
            _damagedLines.Add(line);
    }

    private void AcceptLexicalErrors(DiagnosticBag errors)
    {
        _diagnostics.AddRange(errors);
        foreach (var error in errors)
            NoteDamage(error.Location.Start.Line);
        NoteDamage(_damagedLines.LastOrDefault());
        _tokensSinceError = Math.Min(_tokensSinceError, Confidence - 1);
        if (_lexer.IsOverwhelmed && _token.Token.Kind != CommonKind.EndOfFile)
        {
            _ahead.Clear();
            _ahead.Add(RestAsTrivia(_token.Position + _token.Token.FullWidth));
        }
    }

    /// <summary>Refuses the file with one message. All rules then unwind, as they do at the end of any file.</summary>
    private void GiveUp(TextSpan span, Message message)
    {
        _refusal ??= new(message, new(text, span));
        SkipTheRest();
    }

    private void SkipTheRest()
    {
        _derailedAt ??= 0;
        if (_token.Token?.Kind == CommonKind.EndOfFile)
            return;
        _ahead.Clear();
        _token = RestAsTrivia(_token.Position);
        Reclassify();
    }

    private LexedToken RestAsTrivia(int position)
    {
        _lexer.Position = text.Length;
        SyntaxTrivia rest = new(TriviaKind.SkippedText, text.ToString()[position..]);
        return new(new(CommonKind.EndOfFile, "", null, [rest], [], hasErrors: true), position, null);
    }

    private SyntaxTree Finish(GreenBranch root, bool isEmpty)
    {
        if (_diagnostics.HasErrors && (isEmpty || text.ToString().Contains('\0')) && !text.IsTooLarge)
            _refusal = isEmpty ? new(SyntaxMessages.Empty(), new(text, default))
                : LooksBinary() ? new(SyntaxMessages.NotText(), new(text, default))
                : _refusal;
        ImmutableArray<Diagnostic> diagnostics = _refusal is null
            ? [.. _diagnostics.OrderBy(diagnostic => diagnostic.NoticedAt)]
            : [_refusal];
        return new(grammar, text, root, diagnostics, new([.. _damagedLines], _derailedAt, _refusal is not null));
    }

    // One stray NUL in a program is better shown where it is.
    private bool LooksBinary() => text.ToString().Count(c => c < ' ' && !char.IsWhiteSpace(c)) * 50L > text.Length;
}
