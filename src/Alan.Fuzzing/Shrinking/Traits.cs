using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>
/// What a program is made of: its operators, keywords, library routines and forms of literal. The traits that survive
/// shrinking are those that a bug needs, so they tell one bug from another.
/// </summary>
internal sealed class Traits
{
    private const string Comment = "a comment";

    /// <summary>What any program needs to declare something and show a value.</summary>
    private static readonly HashSet<string> Plumbing =
    [
        "(", ")", "{", "}", ",", ":", ";", ".", ":=", "=", "==",
        "int", "byte", "bool", "void", "proc", "def", "var", "is", "as", "skip", "program", "declare", "end", "begin",
        "if", "then", "true", "false", "in", "call", "print", "writeInteger", "writeInt", "writeChar",
    ];

    private readonly SemanticModel _model;
    private readonly ILookup<string, TextSpan> _places;

    public Traits(TestProgram program)
    {
        _model = program.Compile().GetSemanticModel();
        var tree = _model.Compilation.SyntaxTree;
        var tokens = tree.GetRoot().DescendantTokens();
        var ofTokens = tokens.SelectMany(token => TraitsOf(token).Select(trait => (Trait: trait, token.Span)));
        var ofComments = SourceEdits.CommentsOf(tree).Select(span => (Trait: Comment, Span: span));
        _places = ofTokens.Concat(ofComments).ToLookup(pair => pair.Trait, pair => pair.Span);
    }

    public IEnumerable<string> Telling => All.Except(Plumbing);

    private IEnumerable<string> All => _places.Select(places => places.Key);

    /// <summary>The program with one of some traits taken out everywhere; null if that leaves no valid program.</summary>
    public static TestProgram? Without(TestProgram program, IEnumerable<string> suspects, Func<TestProgram, bool> isValid)
    {
        var traits = new Traits(program);
        var rarest = suspects.MinBy(traits.Count);
        if (rarest is null)
            return null;
        if (rarest == Comment)
            return SourceEdits.WithoutComments(program);

        while (traits.Count(rarest) > 0)
        {
            var count = traits.Count(rarest);
            var candidates = traits.EditsAround(traits._places[rarest].Last()).Select(source => program with { Source = source });
            var fewer = candidates.FirstOrDefault(candidate => isValid(candidate) && new Traits(candidate).Count(rarest) < count);
            if (fewer is null)
                return null;
            program = fewer;
            traits = new(program);
        }

        return program;
    }

    /// <summary>Whether another shrunk program has all that makes this one fail.</summary>
    public bool AreIn(Traits other)
    {
        var needed = Telling.Any() ? Telling : All;
        return needed.All(other._places.Contains);
    }

    private int Count(string trait) => _places[trait].Count();

    private IEnumerable<string> TraitsOf(SyntaxToken token)
    {
        if (token.IsName)
        {
            return _model.GetSymbol(token) switch
            {
                RoutineSymbol { IsLibrary: true } => [token.Text],
                RoutineSymbol { ContainingRoutine: not null } => ["a routine"],
                _ => [],
            };
        }

        if (token.Value is null)
            return token.Text == "" ? [] : [token.Text];
        if (token.Text is ['0', not '.', ..])
            return ["a leading zero"];
        return token.Text.Zip(token.Text.Skip(1)).Where(pair => pair.First == '\\').Select(pair => $@"\{pair.Second}");
    }

    /// <summary>The sources that come of changing the nodes around a token, the smallest node first.</summary>
    private IEnumerable<string> EditsAround(TextSpan place)
    {
        var tree = _model.Compilation.SyntaxTree;
        var parent = tree.GetRoot().FindToken(place.Start).Parent!;
        foreach (var node in parent.Ancestors().Prepend(parent).Take(6))
        {
            foreach (var edit in SourceEdits.Simplifications(_model, node).Append(new(node.FullSpan, "")))
                yield return tree.Text.WithChanges(edit).ToString();
        }
    }
}
