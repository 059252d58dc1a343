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
        var nodes = routines.SelectMany(routine => routine.DescendantsAndSelf());
        var calls = nodes.OfType<BoundCall>().ToLookup(call => call.Routine);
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
                    var inOtherHeaders = InOtherHeaders(model, routine, header, removal.Span);
                    yield return SourceEdits.WithoutOverlaps([removal, .. inOtherHeaders, .. arguments]);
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

    /// <summary>Makes the same removal in the routine's other headers.</summary>
    private static IEnumerable<TextChange> InOtherHeaders(SemanticModel model, RoutineSymbol routine, SyntaxNode header, TextSpan removed)
    {
        var root = model.Compilation.SyntaxTree.GetRoot();
        var mentions = model.FindReferences(routine).Select(place => root.FindToken(place.Span.Start).Parent!);
        foreach (var other in mentions.Where(mention => mention != header && mention.RawKind == header.RawKind))
            yield return new(other.Span, header.ToString().Remove(removed.Start - header.Span.Start, removed.Length));
    }
}
