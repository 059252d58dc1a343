using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Sparse conditional constant propagation, after Wegman and Zadeck: values are assumed constant, and blocks
/// unreachable, until shown otherwise. So a constant survives a loop, and a branch that is never taken spoils nothing.
/// </summary>
internal sealed class ConstantPropagation : RoutinePass
{
    public override string Name => "constants";

    protected override Routine Run(Routine routine, ProgramAnalysis analysis)
    {
        var solver = new Solver(analysis.GetSsa(routine));
        solver.Solve();
        return routine.Rewrite(solver.Rewrite);
    }

    private sealed class Solver(SsaForm ssa)
    {
        /// <summary>The bottom of the lattice. Its top, "no value seen yet", is null.</summary>
        private static readonly Constant Varying = Constant.Zero(TypeSymbol.Error);

        private readonly Constant?[] _values = new Constant?[ssa.Values.Count];
        private readonly bool[] _isReached = new bool[ssa.Routine.Blocks.Length], _isInputLive = new bool[ssa.PhiInputs.Count];
        private readonly Stack<int> _lowered = [], _reached = [];

        public void Solve()
        {
            for (var value = 0; value < _values.Length; value++)
            {
                var variable = ssa.VariableOf(value);
                _values[value] = ssa.Values[value].Kind switch
                {
                    _ when variable.Type.Element is not null => Varying,
                    ValueKind.Entry =>
                        variable.Kind == VariableKind.Local && variable.Owner == ssa.Routine.Symbol
                            ? Constant.Zero(variable.Type)
                            : Varying,
                    ValueKind.Clobber => Varying,
                    _ => null,
                };
            }

            Reach(0);
            while (_reached.Count + _lowered.Count > 0)
            {
                if (_lowered.TryPop(out var value))
                {
                    foreach (var user in ssa.UsersOf(value))
                        Revisit(user);
                    continue;
                }

                for (var (quad, end) = ssa.QuadsOf(_reached.Pop()); quad < end; quad++)
                    Visit(quad);
            }
        }

        public Quad Rewrite(Quad quad, int number)
        {
            if (!_isReached[ssa.BlockOf[number]])
                return quad;
            if (quad.Opcode == Opcode.Branch && Outcome(number) is { } holds)
                return Quad.JumpTo(holds ? quad.Target : quad.Otherwise, quad.Line);
            if (quad.Opcode != Opcode.Copy && quad.Result is not null && Evaluate(number) is var result && IsConstant(result))
                return quad.AsCopyOf(result!);

            var operands = quad.Operands;
            for (var i = 0; i < operands.Length; i++)
                operands = operands[i] is Variable && OperandOf(number, i) is var known && IsConstant(known)
                    ? operands.SetItem(i, known!)
                    : operands;
            return operands == quad.Operands ? quad : quad with { Operands = operands };
        }

        private static bool IsConstant(Constant? value) => value is not null && !ReferenceEquals(value, Varying);

        private Constant? OperandOf(int quad, int index) =>
            ssa.Quads[quad].Operands[index] is Constant { Type.Element: null } constant ? constant
                : ssa.OperandsOf(quad)[index] is >= 0 and var value ? _values[value]
                : Varying;

        private void Revisit(int user)
        {
            if (user >= 0 && _isReached[ssa.BlockOf[user]])
                Visit(user);
            else if (user < 0 && _isInputLive[~user])
                Lower(ssa.PhiInputs[~user].Phi, _values[ssa.PhiInputs[~user].Value]);
        }

        private void Visit(int number)
        {
            var (quad, block) = (ssa.Quads[number], ssa.BlockOf[number]);
            if (ssa.ResultOf(number) is not SsaForm.None and var result)
                Lower(result, Evaluate(number));
            if (quad.Handler != Quad.NoBlock)
                Follow(block, quad.Handler);
            if (quad.Opcode == Opcode.Jump)
                Follow(block, quad.Target);
            if (quad.Opcode != Opcode.Branch || OperandOf(number, 0) is null || OperandOf(number, 1) is null)
                return;

            var outcome = Outcome(number);
            if (outcome != false)
                Follow(block, quad.Target);
            if (outcome != true)
                Follow(block, quad.Otherwise);
        }

        private bool? Outcome(int branch) =>
            (OperandOf(branch, 0), OperandOf(branch, 1)) is var (left, right) && IsConstant(left) && IsConstant(right)
                ? ssa.Quads[branch].Relation.Holds(left!, right!)
                : null;

        private Constant? Evaluate(int number)
        {
            var quad = ssa.Quads[number];
            if (quad.Opcode > Opcode.Convert)
                return Varying;

            var (left, right) = (OperandOf(number, 0), OperandOf(number, quad.Operands.Length - 1));
            if (ReferenceEquals(left, Varying) || ReferenceEquals(right, Varying))
                return Varying;

            // A division by zero does not fold, and so stays to fail at run time.
            return left is null || right is null ? null : Arithmetic.Fold(quad.Opcode, quad.Result!.Type, left, right) ?? Varying;
        }

        private void Lower(int value, Constant? seen)
        {
            var old = _values[value];
            if (seen is null || ReferenceEquals(old, Varying) || seen.Equals(old))
                return;
            _values[value] = old is null ? seen : Varying;
            _lowered.Push(value);
        }

        private void Follow(int from, int to)
        {
            foreach (var index in ssa.OutputsOf(from))
            {
                if (ssa.Values[ssa.PhiInputs[index].Phi].Site == to && !_isInputLive[index])
                {
                    _isInputLive[index] = true;
                    Revisit(~index);
                }
            }

            Reach(to);
        }

        private void Reach(int block)
        {
            if (!_isReached[block])
                _reached.Push(block);
            _isReached[block] = true;
        }
    }
}
