using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Languages.Zeno;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>A parameter can go only together with its argument in every call.</summary>
internal static class ParameterEdits
{
    public static IEnumerable<TextChange[]> Removals(SemanticModel model)
    {
        var root = model.Compilation.SyntaxTree.GetRoot();
        var routines = model.Compilation.GetBoundProgram().Routines;
        var calls = routines.SelectMany(routine => routine.DescendantsAndSelf()).OfType<BoundCall>().ToLookup(call => call.Routine);
        foreach (var routine in routines.Select(routine => routine.Symbol))
        {
            foreach (var (index, parameter) in routine.Parameters.Index().Reverse())
            {
                var arguments = calls[routine].Select(call => SourceEdits.Removal(WholeArgument(call, index))).ToList();
                var header = root.FindToken(routine.Location!.Value.Span.Start).Parent!;
                var name = root.FindToken(parameter.Location!.Value.Span.Start).Parent!;

                // In Dana, the last name of a group takes the group with it, and the last group the list.
                foreach (var declaration in name.Ancestors().Prepend(name).TakeWhile(node => node != header))
                {
                    var removal = SourceEdits.Removal(declaration);
                    yield return WithoutOverlaps([removal, .. ForwardDeclarations(model, routine, header, removal), .. arguments]);
                }
            }
        }
    }

    // With its parentheses, or its mode.
    private static SyntaxNode WholeArgument(BoundCall call, int index)
    {
        var argument = call.Arguments[index].Syntax;
        while (argument.Parent != call.Syntax && argument.Parent is not ArgumentListSyntax)
            argument = argument.Parent!;
        return argument;
    }

    private static IEnumerable<TextChange> ForwardDeclarations(SemanticModel model, RoutineSymbol routine, SyntaxNode header, TextChange removal)
    {
        var root = model.Compilation.SyntaxTree.GetRoot();
        var others = model.FindReferences(routine).Select(place => root.FindToken(place.Span.Start).Parent!);
        return others.Where(other => other != header && other.RawKind == header.RawKind)
            .Select(other => new TextChange(other.Span, header.ToString().Remove(removal.Span.Start - header.Span.Start, removal.Span.Length)));
    }

    // An argument may hold another call of the same routine.
    private static TextChange[] WithoutOverlaps(TextChange[] changes)
    {
        var kept = new List<TextChange>();
        foreach (var change in changes.OrderBy(change => change.Span.Start))
        {
            if (kept.Count == 0 || kept[^1].Span.End <= change.Span.Start)
                kept.Add(change);
        }

        return [.. kept];
    }
}
