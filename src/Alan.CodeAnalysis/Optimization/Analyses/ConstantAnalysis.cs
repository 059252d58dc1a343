using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Sparse conditional constant propagation, after Wegman and Zadeck: values are assumed constant, and blocks
/// unreachable, until shown otherwise. So a constant survives a loop, and a branch that is never taken spoils nothing.
/// </summary>
internal sealed class ConstantAnalysis
{
    private readonly SsaForm _ssa;
    private readonly ConstantLattice[] _values;
    private readonly bool[] _isBlockExecutable;

    /// <summary>For each phi input, whether control can take its edge.</summary>
    private readonly bool[] _isInputExecutable;

    // The two work lists.
    private readonly Stack<ValueId> _loweredValues = [];
    private readonly Stack<int> _newBlocks = [];

    public ConstantAnalysis(SsaForm ssa)
    {
        _ssa = ssa;
        _values = new ConstantLattice[ssa.ValueCount];
        _isBlockExecutable = new bool[ssa.Routine.Blocks.Length];
        _isInputExecutable = new bool[ssa.PhiInputs.Count];
        foreach (var value in ssa.Values)
            _values[value] = InitialState(value);
        Solve();
    }

    public bool IsExecutable(QuadId quad) => _isBlockExecutable[_ssa.Quads.BlockOf(quad)];

    public ConstantLattice OperandOf(QuadId quad, int index)
    {
        if (_ssa.Quads[quad].Operands[index] is Constant constant && IsScalar(constant))
            return ConstantLattice.Of(constant);

        var value = _ssa.OperandsOf(quad)[index];
        return value.Exists ? _values[value] : ConstantLattice.Varying;
    }

    public ConstantLattice ResultOf(QuadId id)
    {
        var quad = _ssa.Quads[id];
        if (!quad.Opcode.IsComputation())
            return ConstantLattice.Varying;

        var left = OperandOf(id, 0);
        var right = OperandOf(id, quad.Operands.Length - 1);
        if (left.IsVarying || right.IsVarying)
            return ConstantLattice.Varying;
        if (left.IsUndefined || right.IsUndefined)
            return ConstantLattice.Undefined;

        // A division by zero does not fold, and so stays to fail at run time.
        var folded = Arithmetic.Fold(quad.Opcode, quad.Result!.Type, left.Constant!, right.Constant);
        return folded is null ? ConstantLattice.Varying : ConstantLattice.Of(folded);
    }

    /// <summary>Whether a branch's relation always holds, or never does; null if that is not known.</summary>
    public bool? OutcomeOf(QuadId branch)
    {
        var left = OperandOf(branch, 0).Constant;
        var right = OperandOf(branch, 1).Constant;
        return left is null || right is null ? null : _ssa.Quads[branch].Relation.Holds(left, right);
    }

    // Arrays and pointers are not propagated.
    private static bool IsScalar(Operand operand) => operand.Type.Element is null;

    private ConstantLattice InitialState(ValueId value)
    {
        var variable = _ssa.VariableOf(value);
        if (!IsScalar(variable))
            return ConstantLattice.Varying;
        if (_ssa.IsInitialZero(value))
            return ConstantLattice.Of(Constant.Zero(variable.Type));
        return _ssa[value].Kind is ValueKind.Phi or ValueKind.Result ? ConstantLattice.Undefined : ConstantLattice.Varying;
    }

    private void Solve()
    {
        MarkExecutable(Routine.EntryBlock);
        while (_newBlocks.TryPop(out var block))
        {
            foreach (var quad in _ssa.Quads.In(block))
                VisitQuad(quad);
            while (_loweredValues.TryPop(out var value))
                VisitReaders(value);
        }
    }

    private void VisitReaders(ValueId value)
    {
        foreach (var quad in _ssa.QuadsReading(value))
        {
            if (IsExecutable(quad))
                VisitQuad(quad);
        }

        foreach (var input in _ssa.InputsReading(value))
        {
            if (_isInputExecutable[input])
                VisitInput(_ssa.PhiInputs[input]);
        }
    }

    private void VisitInput(PhiInput input) => Lower(input.Phi, _values[input.Value]);

    private void VisitQuad(QuadId id)
    {
        var quad = _ssa.Quads[id];
        var block = _ssa.Quads.BlockOf(id);
        var result = _ssa.ResultOf(id);
        if (result.Exists)
            Lower(result, ResultOf(id));

        if (quad.Handler != Quad.NoBlock)
            FollowEdge(block, quad.Handler);
        if (quad.Opcode == Opcode.Branch)
            VisitBranch(id, quad, block);
        else if (quad.Target != Quad.NoBlock)
            FollowEdge(block, quad.Target);
    }

    private void VisitBranch(QuadId id, Quad branch, int block)
    {
        if (OperandOf(id, 0).IsUndefined || OperandOf(id, 1).IsUndefined)
            return;

        var outcome = OutcomeOf(id);
        if (outcome is true or null)
            FollowEdge(block, branch.Target);
        if (outcome is false or null)
            FollowEdge(block, branch.Otherwise);
    }

    private void Lower(ValueId value, ConstantLattice seen)
    {
        var lowered = _values[value].Meet(seen);
        if (lowered == _values[value])
            return;

        _values[value] = lowered;
        _loweredValues.Push(value);
    }

    private void FollowEdge(int from, int to)
    {
        foreach (var input in _ssa.InputsFrom(from))
        {
            if (_ssa.PhiInputs[input].To == to && !_isInputExecutable[input])
            {
                _isInputExecutable[input] = true;
                VisitInput(_ssa.PhiInputs[input]);
            }
        }

        MarkExecutable(to);
    }

    private void MarkExecutable(int block)
    {
        if (_isBlockExecutable[block])
            return;

        _isBlockExecutable[block] = true;
        _newBlocks.Push(block);
    }
}
