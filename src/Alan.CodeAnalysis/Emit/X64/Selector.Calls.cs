using Alan.CodeAnalysis.Emit.Machine;
using Alan.CodeAnalysis.Low;
using static Alan.CodeAnalysis.Emit.X64.Register;

namespace Alan.CodeAnalysis.Emit.X64;

// Both sides of a call.
internal sealed partial class Selector
{
    private const int LargestZeroedInline = 256;

    /// <summary>The transfers that are being made at once.</summary>
    private readonly List<(Operand Target, Operand Source, LowType Type)> _transfers = [];
    private readonly List<RegisterMove> _moves = [];

    /// <summary>The part of the frame that is not made by pushing.</summary>
    private int LocalsSize => _frame.Size - _frame.Saved.Count * sizeof(long);

    private static bool IsCall(in Instruction instruction) =>
        instruction.Op is Op.Call or Op.Move || (instruction.Op == Op.Zero && instruction.B.Bits > LargestZeroedInline);

    private static Register ResultRegisterFor(LowType type) => type == LowType.F64 ? Xmm0 : Rax;

    private void WritePrologue()
    {
        foreach (var (register, _) in _frame.Saved)
        {
            Emit(Mnemonic.Push, Width.Long, register.ToX64());
            if (!_optimize && register.ToX64() == Rbp)
                Move(Width.Long, Rbp, Rsp);
        }

        // The next call touches the word below the frame.
        if (LocalsSize + sizeof(long) > Native.Image.PageSize)
            GrowStackByPages();
        else if (LocalsSize > 0)
            Emit(Mnemonic.Sub, Width.Long, Rsp, Operand.Immediate(LocalsSize));

        foreach (var (parameter, from) in _frame.Arrivals)
            _transfers.Add((HomeOf(parameter), OperandOf(from), parameter.Type));
        Transfer();
    }

    // Each page is touched in turn, so that the frame cannot step over the guard below the stack.
    private void GrowStackByPages()
    {
        var again = _function.NewLabel();
        Emit(Mnemonic.Lea, Width.Long, Rax, Operand.Memory(Rsp, -LocalsSize).AsAddress());
        EmitLabel(again);
        Emit(Mnemonic.Sub, Width.Long, Rsp, Operand.Immediate(Native.Image.PageSize));
        Emit(Mnemonic.Or, Width.Int, Operand.Memory(Rsp), Operand.Immediate(0));
        Emit(Mnemonic.Cmp, Width.Long, Rsp, Rax);
        EmitJumpIf(ConditionCode.Above, again);
        Move(Width.Long, Rsp, Rax);
    }

    private void WriteReturn(Value result)
    {
        if (result.Exists)
            Move(WidthOf(result.Type), ResultRegisterFor(result.Type), Read(result));
        if (LocalsSize > 0)
            Emit(Mnemonic.Add, Width.Long, Rsp, Operand.Immediate(LocalsSize));
        for (var index = _frame.Saved.Count - 1; index >= 0; index--)
            Emit(Mnemonic.Pop, Width.Long, _frame.Saved[index].Register.ToX64());
        Emit(Mnemonic.Ret, Width.Implied);
    }

    private void WriteCall(in Instruction call)
    {
        Call(_symbols.Of(call.A), call.Arguments);
        NoteOnCall(Mention.Of(_module, _function, call));
        if (call.Result.Exists)
            Assign(call.Result, ResultRegisterFor(call.Result.Type));
    }

    private void Call(int symbol, ReadOnlySpan<Value> arguments)
    {
        var places = new ArgumentPlaces(_convention);
        foreach (var argument in arguments)
            _transfers.Add((OperandOf(places.Next(argument.Type)), Read(argument), argument.Type));
        Transfer();
        Emit(Mnemonic.Call, Width.Implied, Operand.Function(symbol));
    }

    // Optimised code has no frame pointers by which to find its calls.
    private void NoteOnCall(Mention? mention)
    {
        if (mention is null || _optimize)
            return;

        _mentions.Add(mention.Value);
        _code[^1] = _code[^1] with { Mention = _mentions.Count };
    }

    /// <summary>Stores come first, while every register has its value. Loads come last, when no register's is needed.</summary>
    private void Transfer()
    {
        foreach (var (target, source, type) in _transfers)
        {
            if (target.IsMemory)
                Move(WidthOf(type), target, source);
            else if (source.IsRegister)
                _moves.Add(new(target.Base.ToMachine(), source.Base.ToMachine(), type));
        }

        while (ParallelMove.TryTakeNext(_moves, Rax.ToMachine(), Xmm15.ToMachine(), out var move))
            Move(WidthOf(move.Type), move.Target.ToX64(), move.Source.ToX64());

        foreach (var (target, source, type) in _transfers)
        {
            if (target.IsRegister && !source.IsRegister)
                Move(WidthOf(type), target, source);
        }

        _transfers.Clear();
    }
}
