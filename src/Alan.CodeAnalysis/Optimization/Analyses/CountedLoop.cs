using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// An innermost loop whose counter moves by a fixed step towards a fixed bound. A linear index is at its extremes in the
/// first round and the last, so one test before the loop can stand for its checks in all rounds. A back end then makes
/// two copies: one without those checks, which can be vectorised, and the original for when the test fails.
/// </summary>
/// <param name="Loop">The loop.</param>
/// <param name="Counter">The variable that counts.</param>
/// <param name="Step">What each round adds to it.</param>
/// <param name="Relation">The loop goes on while the counter plus <paramref name="Offset"/> is so related to
/// <paramref name="Bound"/>.</param>
/// <param name="Offset">What is added to the counter for the test.</param>
/// <param name="Bound">What it is compared with.</param>
/// <param name="Quads">The checks that the test stands for, and the arithmetic that it shows not to wrap.</param>
internal sealed record CountedLoop(Loop Loop, Variable Counter, LinearTerm Step, Relation Relation, LinearTerm Offset,
    LinearTerm Bound, List<LinearQuad> Quads)
{
    private const int MostQuads = 150;

    public bool CountsUp =>
        Relation == Relation.NotEqual ? Step.Leaf is Constant { Integer: 1 } : Relation is Relation.Less or Relation.LessOrEqual;

    /// <summary>The counted loops of a routine that would gain from a second copy.</summary>
    public static IEnumerable<CountedLoop> Find(Routine routine, ProgramAnalysis analysis) => analysis.GetLoops(routine).Loops
        .Where(loop => loop.IsInnermost && loop.Blocks.Sum(block => routine.Blocks[block].Quads.Length) <= MostQuads
            && loop.Blocks.All(block => routine.Blocks[block].Handler == Quad.NoBlock))
        .Select(loop => new Recognizer(analysis.GetSsa(routine), loop).Recognize()).OfType<CountedLoop>();

    private sealed class Recognizer(SsaForm ssa, Loop loop)
    {
        private readonly int[] _latches = [.. ssa.Routine.Graph.Predecessors(loop.Header).ToArray().Where(loop.Blocks.Contains)];
        private readonly Dictionary<ValueId, LinearTerm?> _terms = [];

        public CountedLoop? Recognize()
        {
            var steps = ssa.PhisOf(loop.Header).ToArray().Select(phi => (Phi: phi, Step: StepOf(phi)))
                .Where(pair => pair.Step is not null).ToList();
            foreach (var (phi, step) in steps)
            {
                _terms.Clear();
                _terms[phi] = LinearTerm.Counter;

                // With a step of one, the rounds so far are known, and so is every other variable that only steps.
                var rounds = LinearTerm.Apply(Opcode.Subtract, LinearTerm.Counter, LinearTerm.Of(ssa.VariableOf(phi)));
                foreach (var other in steps.Where(other => other.Phi != phi && step!.Leaf is Constant { Integer: 1 or -1 }))
                {
                    var moved = LinearTerm.Apply(Opcode.Multiply, rounds, other.Step);
                    _terms[other.Phi] =
                        LinearTerm.Apply(
                            step!.Leaf is Constant { Integer: 1 } ? Opcode.Add : Opcode.Subtract,
                            LinearTerm.Of(ssa.VariableOf(other.Phi)),
                            moved);
                }

                if (loop.Blocks.Where(RunsEveryRound).Select(block => WithTest(block, phi, step!))
                    .FirstOrDefault(found => found is not null) is { } counted)
                    return counted;
            }

            return null;
        }

        private bool RunsEveryRound(int block) => _latches.All(latch => ssa.Dominators.Dominates(block, latch));

        // What every way round the loop adds to a variable, if that is one fixed amount.
        private LinearTerm? StepOf(ValueId phi)
        {
            _terms.Clear();
            _terms[phi] = LinearTerm.Counter;
            var steps = ssa.InputsOf(phi).ToArray().Select(index => ssa.PhiInputs[index])
                .Where(input => _latches.Contains(input.From))
                .Select(input => TermOf(input.Value)?.OffsetFrom(LinearTerm.Counter)).Distinct().ToList();
            return ssa.VariableOf(phi).Type.Kind != TypeKind.Int || steps is not [{ } step] ? null
                : step is { Opcode: Opcode.Subtract, Left.Leaf: Constant { Integer: 0 }, Right.Leaf: Constant { Integer: > 0 and var amount } }
                    ? LinearTerm.Of(Constant.Of(-amount))
                : step;
        }

        private CountedLoop? WithTest(int block, ValueId phi, LinearTerm step)
        {
            var number = ssa.Quads.In(block).Last;
            if (ssa.Quads[number] is not { Opcode: Opcode.Branch } test
                || loop.Blocks.Contains(test.Target) == loop.Blocks.Contains(test.Otherwise))
                return null;

            var (relation, stay) = loop.Blocks.Contains(test.Target)
                ? (test.Relation, test.Target)
                : (test.Relation.Negated(), test.Otherwise);
            var (tested, bound) = (TermOf(number, 0), TermOf(number, 1));
            if (bound is { Varies: true })
                (tested, bound, relation) = (bound, tested, relation.Mirrored());
            if (tested?.OffsetFrom(LinearTerm.Counter) is not { } offset || bound is not { Varies: false }
                || relation == Relation.Equal || relation == Relation.NotEqual && step.Leaf is not Constant { Integer: 1 or -1 })
            {
                return null;
            }

            var quads = Covered(block, stay);
            return quads.Exists(linear =>
                linear.Quad.IsChecked
                    || linear.Quad.Opcode == Opcode.Element && linear.Term.Varies && linear.Term != LinearTerm.Counter
                        && quads.Exists(other => other.Quad.Opcode != Opcode.Element))
                ? new(loop, ssa.VariableOf(phi), step, relation, offset, bound, quads)
                : null;
        }

        // Indices that the loop tests for itself are left alone: that they can be out of range is why it tests them.
        private List<LinearQuad> Covered(int testBlock, int stay)
        {
            var guards = loop.Blocks.Where(block => block != testBlock && ssa.Quads.In(block).Last is var last && ssa.Quads[last].Opcode == Opcode.Branch
                && (TermOf(last, 0), TermOf(last, 1)) is ({ }, { }) or ({ Varies: true }, _) or (_, { Varies: true })).ToList();
            var linear = new List<LinearQuad>();
            foreach (var block in loop.Blocks.Where(block =>
                RunsEveryRound(block) || !guards.Exists(guard => guard != block && ssa.Dominators.Dominates(guard, block))))
            {
                var isAfterTest = ssa.Routine.Graph.Predecessors(stay).Length == 1 && ssa.Dominators.Dominates(stay, block);
                foreach (var number in ssa.Quads.In(block))
                {
                    var quad = ssa.Quads[number];
                    var term = quad.Opcode == Opcode.Element ? TermOf(number, 1)
                        : quad.MayWrap ? TermOf(ssa.ResultOf(number))
                        : null;
                    if (term is not null)
                        linear.Add(new(quad, term, isAfterTest));
                }
            }

            // Arithmetic that feeds no index may well wrap on purpose.
            static IEnumerable<LinearTerm> Parts(LinearTerm term) =>
                term.Left is null ? [term] : [term, .. Parts(term.Left), .. Parts(term.Right!)];
            var parts = linear.Where(item => item.Quad.Opcode == Opcode.Element).SelectMany(item => Parts(item.Term)).ToHashSet();
            return linear.FindAll(item =>
                item.Quad.Opcode == Opcode.Element || parts.Contains(item.Term) || item.Quad.Result == CounterVariable);
        }

        private Variable CounterVariable => ssa.VariableOf(_terms.First().Key);

        private LinearTerm? TermOf(QuadId quad, int operand) => ssa.Quads[quad].Operands[operand] switch
        {
            { Type.Kind: not TypeKind.Int } => null,
            Constant constant => LinearTerm.Of(constant),
            _ => TermOf(ssa.OperandsOf(quad)[operand]),
        };

        private LinearTerm? TermOf(ValueId value)
        {
            if (!value.Exists || _terms.TryGetValue(value, out _))
                return _terms.GetValueOrDefault(value);

            var kind = ssa[value].Kind;
            var site = ssa[value].Definition;
            if (kind == ValueKind.Entry || !loop.Blocks.Contains(kind == ValueKind.Phi ? ssa[value].Block : ssa.Quads.BlockOf(site)))
                return LinearTerm.Of(ssa.VariableOf(value));
            return _terms[value] = kind != ValueKind.Result ? null : ssa.Quads[site].Opcode switch
            {
                Opcode.Copy => TermOf(site, 0),
                var opcode and (Opcode.Add or Opcode.Subtract or Opcode.Multiply) =>
                    LinearTerm.Apply(opcode, TermOf(site, 0), TermOf(site, 1)),
                _ => null,
            };
        }
    }
}
