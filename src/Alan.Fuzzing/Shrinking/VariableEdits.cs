using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>An assignment can go only together with the uses of its value.</summary>
internal static class VariableEdits
{
    /// <summary>Deletes an assignment, and writes its value wherever the variable is read.</summary>
    public static IEnumerable<TextChange[]> Propagations(SemanticModel model)
    {
        var nodes = model.Compilation.GetBoundProgram().Routines.SelectMany(routine => routine.DescendantsAndSelf()).ToList();
        var assignments = nodes.OfType<BoundAssignment>().ToList();
        var targets = assignments.Select(assignment => assignment.Target).ToHashSet();
        var reads = nodes.OfType<BoundVariable>().Where(use => !targets.Contains(use)).ToLookup(use => use.Variable);
        foreach (var assignment in assignments)
        {
            if (assignment.Target is not BoundVariable target)
                continue;

            var value = assignment.Value.Syntax.ToString();
            var substitutions = reads[target.Variable].Select(read => new TextChange(read.Syntax.Span, value));
            yield return SourceEdits.WithoutOverlaps([new(assignment.Syntax.FullSpan, ""), .. substitutions]);
        }
    }
}
