using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Recognises a <see cref="CountedLoop"/>: first the variables that only step, then a test of one, then what that test covers.
/// </summary>
internal sealed class CountedLoopFinder(SsaForm ssa, Loop loop)
{
    /// <summary>A longer loop is not worth having twice.</summary>
    private const int MaxQuads = 150;

    private readonly int[] _latches = [.. ssa.Routine.Graph.Predecessors(loop.Header).ToArray().Where(loop.Blocks.Contains)];

    /// <summary>The counted loops of a routine that would gain from a second copy.</summary>
    public static IEnumerable<CountedLoop> Find(Routine routine, ProgramAnalysis analysis)
    {
        foreach (var loop in analysis.GetLoops(routine).Loops.Where(loop => loop.IsInnermost))
        {
            var blocks = loop.Blocks.Select(block => routine.Blocks[block]);
            var canBeCopied = blocks.Sum(block => block.Quads.Length) <= MaxQuads && blocks.All(block => block.Handler == Quad.NoBlock);
            if (canBeCopied && new CountedLoopFinder(analysis.GetSsa(routine), loop).Recognize() is { } counted)
                yield return counted;
        }
    }

    /// <summary>
    /// A copy gains if it loses a check; if an index that is more than the counter is then known not to wrap; or if an element
    /// that only some rounds reach is then known to be there in all, so that their branch can go.
    /// </summary>
    private bool Gains(List<LinearQuad> covered)
    {
        var indices = covered.FindAll(linear => linear.IsIndex);
        var hasCompoundIndex = indices.Exists(index => index.Term.Varies && index.Term != LinearTerm.Counter);
        var hasCall = loop.Blocks.SelectMany(block => ssa.Routine.Blocks[block].Quads).Any(quad => quad.Opcode == Opcode.Call);
        return indices.Exists(index => index.Quad.IsChecked)
            || (hasCompoundIndex && covered.Count > indices.Count)
            || (!hasCall && indices.Exists(index => index.IsConditional));
    }

    private CountedLoop? Recognize()
    {
        var steps = new List<(ValueId Phi, LinearTerm Step)>();
        foreach (var phi in ssa.PhisOf(loop.Header))
        {
            if (StepOf(phi) is { } step)
                steps.Add((phi, step));
        }

        foreach (var (counter, step) in steps)
        {
            var terms = new LoopTerms(ssa, loop, counter);
            foreach (var other in steps.Where(other => other.Phi != counter && step.IsUnit))
                terms.AddFollower(other.Phi, other.Step, countsUp: step.Known == 1);

            foreach (var block in loop.Blocks.Where(RunsEveryRound))
            {
                if (WithTestIn(block, terms, step) is { } counted)
                    return counted;
            }
        }

        return null;
    }

    private bool RunsEveryRound(int block) => _latches.All(latch => ssa.Dominators.Dominates(block, latch));

    /// <summary>What every way round the loop adds to a variable, if that is one fixed amount.</summary>
    private LinearTerm? StepOf(ValueId phi)
    {
        if (ssa.VariableOf(phi).Type.Kind != TypeKind.Int)
            return null;

        var terms = new LoopTerms(ssa, loop, phi);
        var fromLatches = ssa.InputsOf(phi).ToArray().Select(index => ssa.PhiInputs[index]).Where(input => _latches.Contains(input.From));
        var steps = fromLatches.Select(input => terms.Of(input.Value)?.OffsetFrom(LinearTerm.Counter)).Distinct().ToList();
        return steps switch
        {
            [{ Opcode: Opcode.Subtract, Left.Known: 0, Right.Known: > 0 and var amount }] => LinearTerm.Of(Constant.Of(-amount)),
            [var only] => only,
            _ => null,
        };
    }

    /// <summary>The loop as counted by the branch that ends a block, if that leaves when the counter reaches a fixed bound.</summary>
    private CountedLoop? WithTestIn(int block, LoopTerms terms, LinearTerm step)
    {
        var last = ssa.Quads.In(block).Last;
        var test = ssa.Quads[last];
        if (test.Opcode != Opcode.Branch || loop.Blocks.Contains(test.Target) == loop.Blocks.Contains(test.Otherwise))
            return null;

        // Turned so that the loop goes on while it holds, with the counter on the left.
        if (!loop.Blocks.Contains(test.Target))
            test = test.Inverted();
        var isMirrored = terms.OfOperand(last, 1) is { Varies: true };
        var relation = isMirrored ? test.Relation.Mirrored() : test.Relation;
        var offset = terms.OfOperand(last, isMirrored ? 1 : 0)?.OffsetFrom(LinearTerm.Counter);
        var bound = terms.OfOperand(last, isMirrored ? 0 : 1);

        var mayMissBound = relation == Relation.Equal || (relation == Relation.NotEqual && !step.IsUnit);
        if (offset is null || bound is not { Varies: false } || mayMissBound)
            return null;

        var covered = Covered(block, test.Target, terms);
        return Gains(covered) ? new(loop, terms.Counter, step, relation, offset, bound) { Quads = covered } : null;
    }

    // Indices that the loop tests for itself are left alone: that they can be out of range is why it tests them.
    private List<LinearQuad> Covered(int testBlock, int body, LoopTerms terms)
    {
        var guards = loop.Blocks.Where(block => block != testBlock && TestsLinearValue(block, terms)).ToList();
        bool FollowsGuard(int block) => guards.Exists(guard => guard != block && ssa.Dominators.Dominates(guard, block));
        bool IsGuarded(int block) => !RunsEveryRound(block) && FollowsGuard(block);

        var linear = new List<LinearQuad>();
        foreach (var block in loop.Blocks.Where(block => !IsGuarded(block)))
        {
            var isAfterTest = ssa.Routine.Graph.Predecessors(body).Length == 1 && ssa.Dominators.Dominates(body, block);
            foreach (var quad in ssa.Quads.In(block))
            {
                if (TermOf(quad, terms) is { } term)
                    linear.Add(new(ssa.Quads[quad], term, isAfterTest, IsConditional: !RunsEveryRound(block)));
            }
        }

        // Arithmetic that feeds no index may well wrap on purpose.
        var partsOfIndices = linear.Where(item => item.IsIndex).SelectMany(item => item.Term.Parts).ToHashSet();
        return linear.FindAll(item => item.IsIndex || partsOfIndices.Contains(item.Term) || item.Quad.Result == terms.Counter);
    }

    private bool TestsLinearValue(int block, LoopTerms terms)
    {
        var last = ssa.Quads.In(block).Last;
        if (ssa.Quads[last].Opcode != Opcode.Branch)
            return false;

        var left = terms.OfOperand(last, 0);
        var right = terms.OfOperand(last, 1);
        return (left is not null && right is not null) || left is { Varies: true } || right is { Varies: true };
    }

    /// <summary>The index of an element, or the value of arithmetic that may wrap; null if it is neither, or is not linear.</summary>
    private LinearTerm? TermOf(QuadId quad, LoopTerms terms)
    {
        if (ssa.Quads[quad].Opcode == Opcode.Element)
            return terms.OfOperand(quad, 1);
        return ssa.Quads[quad].MayWrap ? terms.Of(ssa.ResultOf(quad)) : null;
    }
}
