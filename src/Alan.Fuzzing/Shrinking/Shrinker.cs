using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Services;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.Fuzzing.Shrinking;

/// <summary>Makes a program smaller for as long as it stays interesting. It leaves the caller to say what is valid.</summary>
internal sealed class Shrinker(TestProgram program, Func<TestProgram, bool> isInteresting)
{
    private readonly HashSet<TestProgram> _tried = [program];
    private TestProgram _smallest = program;

    /// <summary>The last program that was interesting is the result.</summary>
    public void Run()
    {
        Try(SourceEdits.WithoutComments(_smallest));
        Format();
        TestProgram? before = null;
        while (before != _smallest)
        {
            before = _smallest;

            // Each trial may cost a compilation, so the cuts that take most away come first.
            EditNodes(SourceEdits.Cuts);
            EditNodes(SourceEdits.Simplifications);
            EditWhole(VariableEdits.Propagations);
            EditWhole(ParameterEdits.Removals);
            EditWhole(SourceEdits.OfComments);
            ShrinkInput();
        }

        EditWhole(SourceEdits.Renamings);
        Format();
    }

    /// <summary>The last child comes first: the statements that call a routine go before its body is worked on.</summary>
    private static List<SyntaxNode> NodesOf(SemanticModel model)
    {
        var nodes = new List<SyntaxNode>();
        var pending = new Stack<SyntaxNode>([model.Compilation.SyntaxTree.GetRoot()]);
        while (pending.TryPop(out var node))
        {
            nodes.Add(node);
            foreach (var child in node.ChildNodes())
                pending.Push(child);
        }

        return nodes;
    }

    private bool Try(TestProgram candidate)
    {
        if (!_tried.Add(candidate) || !isInteresting(candidate))
            return false;
        _smallest = candidate;
        return true;
    }

    private bool TryShorter(SemanticModel model, IEnumerable<TextChange> changes)
    {
        var source = model.Compilation.SyntaxTree.Text.WithChanges(changes).ToString();
        return source.Length < _smallest.Source.Length && Try(_smallest with { Source = source });
    }

    private void Format()
    {
        if (Formatter.Format(_smallest.Parse()) is not { } formatted)
            return;

        var lines = formatted.ToString().ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries);
        var tight = _smallest with { Source = string.Concat(lines.Select(line => line + "\n")) };
        _tried.Remove(tight);
        if (tight != _smallest)
            Try(tight);
    }

    // After a success the walk goes on from the same place in the new tree, so it is one pass.
    private void EditNodes(Func<SemanticModel, SyntaxNode, IEnumerable<TextChange>> edits)
    {
        var model = _smallest.Compile().GetSemanticModel();
        var nodes = NodesOf(model);
        var index = 0;
        while (index < nodes.Count)
        {
            if (edits(model, nodes[index]).Any(edit => TryShorter(model, [edit])))
            {
                model = _smallest.Compile().GetSemanticModel();
                nodes = NodesOf(model);
            }
            else
            {
                index++;
            }
        }
    }

    private void EditWhole(Func<SemanticModel, IEnumerable<TextChange[]>> edits)
    {
        var hasShrunk = true;
        while (hasShrunk)
        {
            var model = _smallest.Compile().GetSemanticModel();
            hasShrunk = edits(model).Any(changes => TryShorter(model, changes));
        }
    }

    private void ShrinkInput()
    {
        Try(_smallest with { Input = "" });
        for (var index = _smallest.Input.Count(c => c == '\n') - 1; index >= 0; index--)
        {
            var others = _smallest.Input.Split('\n').Where((_, position) => position != index);
            Try(_smallest with { Input = string.Join('\n', others) });
        }
    }
}
