using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Mistakes;

/// <summary>The habits that one language answers: those of its own file, then the common ones.</summary>
internal sealed class HabitTable
{
    private static readonly ConditionalWeakTable<FrontEnd, HabitTable> Loaded = [];

    private readonly FrontEnd _frontEnd;

    private HabitTable(FrontEnd frontEnd)
    {
        _frontEnd = frontEnd;
        var habits = new HabitReader(frontEnd.Name, IsNative).Read();
        var marker = frontEnd.Grammar.Lexical.LineComment;
        bool StartsComment(string word) => marker is not null && word.StartsWith(marker, StringComparison.Ordinal);

        var byPlace = habits.ToLookup(habit => habit.Patterns[0].Focus.Words is [var word] && StartsComment(word));
        InCode = [.. byPlace[false]];
        InComments = [.. byPlace[true]];
    }

    public ImmutableArray<Habit> InCode { get; }

    /// <summary>Those that use the marker of a line comment as an operator.</summary>
    public ImmutableArray<Habit> InComments { get; }

    /// <summary>A language's table, which is read when its first error needs it.</summary>
    public static HabitTable Of(FrontEnd frontEnd) => Loaded.GetValue(frontEnd, key => new(key));

    /// <summary>Whether the language has a word as a keyword, a symbol, a comment's marker or a library routine.</summary>
    public bool IsNative(string word) =>
        _frontEnd.Grammar.Tokens.KindOf(word) != CommonKind.None
        || _frontEnd.Grammar.Lexical.CommentOpeners.Contains(word)
        || _frontEnd.Library.Any(routine => routine.Name == word);
}
