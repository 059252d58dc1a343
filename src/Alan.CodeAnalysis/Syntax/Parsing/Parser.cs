using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Syntax;

/// <summary>
/// The engine under every parser. A rule takes a marker with <see cref="Start"/>, pushes exactly one slot for each
/// part of its production, and wraps them with <c>Complete</c>. No rule fails: what is absent becomes a
/// missing token, and what is in the way becomes trivia.
/// </summary>
internal abstract partial class Parser<TKind>(
    Grammar grammar,
    SourceText text,
    ReusableNodes? reusable,
    CancellationToken cancellationToken)
    where TKind : unmanaged, Enum
{
    private readonly Lexer _lexer = new(grammar, text);
    private readonly NodeCache _nodes = new(text.Length);

    /// <summary>The finished parts of all rules that are under way, those of the innermost last.</summary>
    private readonly List<GreenNode?> _slots = [];

    /// <summary>The tokens after the next one that have been peeked at.</summary>
    private readonly List<LexedToken> _ahead = [];

    /// <summary>Skipped text, which becomes leading trivia of the next token that is consumed.</summary>
    private readonly List<SyntaxTrivia> _skipped = [];

    private LexedToken _token;

    protected SourceText Text => text;

    /// <summary>The kind of the next token.</summary>
    protected TKind Current { get; private set; }

    protected TextSpan CurrentSpan => _token.Span;

    protected string CurrentText => _token.Token.Text;

    /// <summary>The last token that was consumed or skipped.</summary>
    protected TextSpan PreviousSpan { get; private set; }

    protected bool AtEnd => Raw(Current) == CommonKind.EndOfFile;

    protected bool StartsLine => PreviousSpan.End == 0 || text.HasLineBreak(PreviousSpan.End, CurrentSpan.Start);

    private bool AtName => Raw(Current) == CommonKind.Name;

    public SyntaxTree Parse(ParseGoal goal)
    {
        if (text.IsTooLarge)
            GiveUp(new(0, 0), SyntaxMessages.TooLarge());
        else
            Advance();

        var root = goal switch
        {
            ParseGoal.Program => WholeProgram(),
            ParseGoal.Statement => Fragment(LoneStatement, "statement"),
            ParseGoal.Expression => Fragment(Expression, "expression"),
            _ => throw new ArgumentOutOfRangeException(nameof(goal)),
        };
        var tree = new SyntaxTree(grammar.CreateNode(root, null, 0), text, _errors.GetDiagnostics(), _errors.GetDamage());
        tree.GetRoot().BecomeRootOf(tree);
        return tree;
    }

    /// <summary>Reads a statement that is in no routine, as one node, whatever the text has.</summary>
    protected abstract void LoneStatement();

    /// <summary>Reads all parts of the root but the end of the file, and returns the root's kind.</summary>
    protected abstract TKind CompilationUnit();

    /// <summary>Lets a layout rule put an automatic end before the next token.</summary>
    protected virtual bool EndsBlock(bool atEndOfFile) => false;

    protected bool At(TokenSet<TKind> kinds) => kinds.Contains(Current);

    protected bool At(TKind kind) => Raw(Current) == Raw(kind);

    /// <summary>Whether the last token that was consumed or skipped is written as a keyword or symbol is.</summary>
    protected bool Follows(TKind kind) => text.ToString().AsSpan(PreviousSpan.Start, PreviousSpan.Length).SequenceEqual(SpellingOf(kind));

    /// <summary>The kind of a token after the next one.</summary>
    protected TKind Peek(int distance = 1) => Kind(Ahead(distance).Token.Kind);

    protected TextSpan PeekSpan(int distance) => Ahead(distance).Span;

    /// <summary>The span of the next token and the one after it.</summary>
    protected TextSpan SpanWithNext() => TextSpan.FromBounds(CurrentSpan.Start, PeekSpan(1).End);

    /// <summary>Whether the next token is the last of its line.</summary>
    protected bool EndsLine() => text.HasLineBreak(CurrentSpan.End, PeekSpan(1).Start);

    protected string? SpellingOf(TKind kind) => grammar.Spellings[Raw(kind)];

    protected Marker Start() => new(_slots.Count);

    protected void Complete(Marker marker, TKind kind) => Complete(marker, Raw(kind));

    protected void CompleteList(Marker marker) => Complete(marker, CommonKind.List);

    /// <summary>The kind of the node that was completed last.</summary>
    protected TKind Completed => Kind(_slots[^1]?.Kind ?? CommonKind.None);

    /// <summary>Fills the slot of an optional part that is not there.</summary>
    protected void Absent() => _slots.Add(null);

    /// <summary>Consumes the next token.</summary>
    protected void Bump()
    {
        var token = _token.Token;
        if (_skipped.Count > 0)
        {
            token = token.WithTrivia([.. _skipped, .. token.Leading], token.Trailing);
            _skipped.Clear();
        }

        _slots.Add(token);
        _errors.NoteFittingToken();
        Advance();
    }

    /// <summary>Makes a node of the next token alone.</summary>
    protected void BumpAs(TKind node)
    {
        var marker = Start();
        Bump();
        Complete(marker, node);
    }

    protected bool Optional(TKind kind)
    {
        var isPresent = At(kind);
        if (isPresent)
            Bump();
        else
            Absent();
        return isPresent;
    }

    /// <summary>Reads an optional node that starts with a token, and whose other parts <paramref name="rest"/> reads.</summary>
    protected void Clause(TKind first, TKind node, Action rest)
    {
        var marker = Start();
        if (!Optional(first))
            return;
        rest();
        Complete(marker, node);
    }

    /// <summary>Adds a token of no width, for a block that layout has ended.</summary>
    protected void BumpAutoEnd()
    {
        _slots.Add(new GreenToken(CommonKind.AutoEnd, "", null, [], []));
        Reclassify();
    }

    /// <summary>Asks <see cref="EndsBlock"/> again, after the layout state has changed.</summary>
    protected void Reclassify()
    {
        var kind = _token.Token.Kind;
        var isBlockEnded = EndsBlock(atEndOfFile: kind == CommonKind.EndOfFile);
        Current = Kind(isBlockEnded ? CommonKind.AutoEnd : kind);
    }

    private static int Raw(TKind kind) => Unsafe.BitCast<TKind, int>(kind);

    private static TKind Kind(int raw) => Unsafe.BitCast<int, TKind>(raw);

    private GreenBranch WholeProgram()
    {
        var isEmpty = AtEnd && _token.Diagnostics is null;
        var marker = Start();
        var root = CompilationUnit();
        EndOfFile(TextAfterProgram);
        Complete(marker, root);
        _errors.RefuseIfNoProgram(isEmpty);
        return (GreenBranch)_slots[0]!;
    }

    // It has no slot for the end of the file, so its last token takes all the text that is left.
    private GreenBranch Fragment(Action rule, string what)
    {
        rule();
        EndOfFile(() => SyntaxMessages.TextAfterProgram(what));
        var end = (GreenToken)_slots[1]!;
        return (GreenBranch)_slots[0]!.WithLastToken(last => last.FollowedBy(end));
    }

    private void EndOfFile(Func<Message> textAfter)
    {
        if (!AtEnd)
            ReportStructural(CurrentSpan, textAfter());
        while (!AtEnd)
            Skip();
        Bump();
    }

    private LexedToken Ahead(int distance)
    {
        while (_ahead.Count < distance)
            _ahead.Add(_lexer.Next());
        return _ahead[distance - 1];
    }

    private void Complete(Marker marker, int kind)
    {
        var parts = CollectionsMarshal.AsSpan(_slots)[marker.Slot..];
        var node = kind == CommonKind.List && parts.IsEmpty ? GreenBranch.EmptyList : _nodes.FindOrCreate(kind, parts);
        CollectionsMarshal.SetCount(_slots, marker.Slot + 1);
        CollectionsMarshal.AsSpan(_slots)[marker.Slot] = node;
        if (node.Height > SyntaxLimits.Height)
            GiveUp(PreviousSpan, SyntaxMessages.ChainTooLong());
    }

    private void Advance()
    {
        if (_token.Token is not null)
        {
            PreviousSpan = _token.Span;
            if (_token.Diagnostics is { } lexical)
                AcceptLexicalErrors(lexical);
        }

        Load();
    }

    private void Load()
    {
        if (_ahead.Count > 0)
        {
            _token = _ahead[0];
            _ahead.RemoveAt(0);
        }
        else
        {
            _token = _lexer.Next();
        }

        Reclassify();
    }
}
