using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>An error, and the words around it among which the mistake is looked for.</summary>
internal sealed class Scene
{
    /// <summary>A word that passes for a name, such as <c>endif</c>, can cause an error this many words later.</summary>
    private const int Reach = 1000;

    public Scene(Subject subject, Diagnostic error, WordList words)
    {
        Subject = subject;
        Error = error;
        Words = words;
        Index = words.IndexAt(error.Location.Span.Start);
        FirstLine = error.Location.Start.Line;
        LastLine = IsSyntactic ? FirstLine : error.Location.End.Line;

        // A line that is left unfinished takes in the first words of the next.
        if (error.Phase != Phase.Lexing)
        {
            FirstLine = Math.Min(FirstLine, words[Math.Max(Index - 2, 0)].Line);
            LastLine = Math.Max(LastLine, words[Index].Line);
        }
    }

    public Subject Subject { get; }

    public Diagnostic Error { get; }

    public WordList Words { get; }

    /// <summary>The word at the error, or the next one.</summary>
    public int Index { get; }

    public int FirstLine { get; }

    public int LastLine { get; }

    public bool IsSyntactic => Error.Phase is Phase.Lexing or Phase.Parsing;

    /// <summary>The first of the words that are looked at.</summary>
    public int Start => Math.Max(Index - Reach, 0);

    /// <summary>The index after the last of them.</summary>
    public int End => Math.Min(Index + Reach, Words.Count);

    /// <summary>Whether any of the words from one index up to another is on the lines of the error.</summary>
    public bool Touches(int start, int end) => Words[start].Line <= LastLine && Words[end - 1].Line >= FirstLine;

    public bool Overlaps(TextSpan span) => span.Start < Error.Location.Span.End && Error.Location.Span.Start < span.End;

    /// <summary>Whether some words are beside a syntax error or on its line. It may be anywhere on the line of its cause.</summary>
    public bool IsAt(int start, int end)
    {
        var isBeside = Error.Phase == Phase.Parsing && start <= Index && Index <= end;
        var line = Error.Location.Start.Line;
        return isBeside || (Words[start].Line <= line && line <= Words[end - 1].Line);
    }
}
