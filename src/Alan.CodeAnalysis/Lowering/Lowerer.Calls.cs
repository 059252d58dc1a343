using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Lowering;

// Calls. The caller does the copying for `valres`: in at the argument's turn, and back once the call has returned.
//
//     f(valres x)         →         $1 = x
//                                   call f(&$1)
//                                   x = $1
internal sealed partial class Lowerer
{
    /// <summary>The place of the last argument that can change what the earlier ones read; 0 if there is none.</summary>
    private static int LastArgumentThatChangesState(BoundCall call)
    {
        var index = call.Arguments.Length - 1;
        while (index > 0 && !call.Arguments[index].ChangesState)
            index--;
        return index;
    }

    /// <summary>Lowers a call, whose result goes to <paramref name="result"/>, or else to a new temporary.</summary>
    private Operand Call(BoundCall call, Variable? result = null)
    {
        var line = LineOf(call);
        var lastChange = LastArgumentThatChangesState(call);
        var arguments = new Operand[call.Arguments.Length];
        List<(Operand Address, Variable Copy)>? copiesBack = null;
        for (var index = 0; index < arguments.Length; index++)
        {
            var argument = call.Arguments[index];
            var mode = call.Routine.Parameters[index].Mode;
            switch (mode)
            {
                case PassingMode.Value:
                    arguments[index] = Stable(Value(argument), canChange: index < lastChange, line);
                    break;
                case PassingMode.Reference:
                    arguments[index] = Stable(Place(argument), canChange: index < lastChange, line);
                    break;
                case PassingMode.ValueResult:
                    var address = Stable(Place(argument), canChange: true, line);
                    var copy = Compute(Opcode.Copy, argument.Type, [Read(address, line)], line);
                    arguments[index] = copy.Address;
                    copiesBack ??= [];
                    copiesBack.Add((address, copy));
                    break;
                default:
                    throw Unhandled.Member(mode);
            }
        }

        if (result is null && !call.Type.IsVoid)
            result = Temporary(call.Type);

        var opcode = call.Routine.Builtin.IsConversion() ? Opcode.Convert : Opcode.Call;
        _blocks.Add(new Quad(opcode, result, ImmutableCollectionsMarshal.AsImmutableArray(arguments), line) { Callee = call.Routine });
        foreach (var (address, copy) in copiesBack ?? [])
            Write(address, copy, line);
        return result is null ? Constant.Zero(TypeSymbol.Void) : result;
    }
}
