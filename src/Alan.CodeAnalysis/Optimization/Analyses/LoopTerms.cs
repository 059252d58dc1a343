using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>Writes the values of a loop in terms of one of its phis, which is taken as the counter.</summary>
internal sealed class LoopTerms(SsaForm ssa, Loop loop, ValueId counter)
{
    /// <summary>Null for a value that is not linear.</summary>
    private readonly Dictionary<ValueId, LinearTerm?> _terms = new() { [counter] = LinearTerm.Counter };

    public Variable Counter => ssa.VariableOf(counter);

    /// <summary>Takes note of another variable that only steps. With a counter that moves by one, the rounds so far are known.</summary>
    /// <remarks><code>other = other at the start + rounds * its step</code></remarks>
    public void AddFollower(ValueId phi, LinearTerm step, bool countsUp)
    {
        var distance = LinearTerm.Apply(Opcode.Subtract, LinearTerm.Counter, LinearTerm.Of(Counter));
        var moved = LinearTerm.Apply(Opcode.Multiply, distance, step);
        _terms[phi] = LinearTerm.Apply(countsUp ? Opcode.Add : Opcode.Subtract, LinearTerm.Of(ssa.VariableOf(phi)), moved);
    }

    public LinearTerm? OfOperand(QuadId quad, int position) => ssa.Quads[quad].Operands[position] switch
    {
        { Type.Kind: not TypeKind.Int } => null,
        Constant constant => LinearTerm.Of(constant),
        _ => Of(ssa.OperandsOf(quad)[position]),
    };

    public LinearTerm? Of(ValueId value)
    {
        if (!value.Exists)
            return null;
        if (!_terms.ContainsKey(value))
            _terms[value] = IsFromOutside(value) ? LinearTerm.Of(ssa.VariableOf(value)) : OfDefinition(value);
        return _terms[value];
    }

    private bool IsFromOutside(ValueId value) => ssa[value].Kind switch
    {
        ValueKind.Entry => true,
        ValueKind.Phi => !loop.Blocks.Contains(ssa[value].Block),
        _ => !loop.Blocks.Contains(ssa.Quads.BlockOf(ssa[value].Definition)),
    };

    private LinearTerm? OfDefinition(ValueId value)
    {
        if (ssa[value].Kind != ValueKind.Result)
            return null;

        var quad = ssa[value].Definition;
        var opcode = ssa.Quads[quad].Opcode;
        if (opcode == Opcode.Copy)
            return OfOperand(quad, 0);
        if (opcode == Opcode.Load)
            return OfLoad(quad);
        return opcode.CanWrap() ? LinearTerm.Apply(opcode, OfOperand(quad, 0), OfOperand(quad, 1)) : null;
    }

    /// <summary>A load of the same element in every round, from an array that the loop does not write.</summary>
    private LinearTerm? OfLoad(QuadId load)
    {
        var pointer = ssa.Quads[load].Left;
        var address = ssa.OperandsOf(load)[0];
        var versions = ssa.HiddenOperandsOf(load).ToArray();
        var isKnown = versions.Any(version => version.Exists && ssa[version].Slot == ssa.Tracked.SlotBehind(pointer));
        var isUnchanged = isKnown && versions.All(version => version.Exists && IsFromOutside(version));
        if (!isUnchanged || !address.Exists || ssa[address].Kind != ValueKind.Result)
            return null;

        var element = ssa[address].Definition;
        if (ssa.Quads[element].Opcode != Opcode.Element)
            return null;
        if (IsFromOutside(address))
            return LinearTerm.Load(pointer, subscript: null);

        var array = ssa.Quads[element].Left;
        var subscript = OfOperand(element, 1);
        var isFixed = array is Address && subscript is { Varies: false } && subscript.Parts.All(part => part.Opcode != Opcode.Load);
        return isFixed ? LinearTerm.Load(array, subscript) : null;
    }
}
