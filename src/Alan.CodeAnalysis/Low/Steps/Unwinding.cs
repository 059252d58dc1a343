using Alan.CodeAnalysis.Quads;

namespace Alan.CodeAnalysis.Low.Steps;

/// <summary>
/// Removes handlers. An error that a caller may catch sets a flag and returns, and each caller on the way looks at the flag.
/// Only functions that can run inside a <c>try</c> do so; in all others a trap stays, and ends the program.
/// </summary>
/// <remarks><code>
/// %x = call f() catch handler   →           alan_catchers += 1
///                                           %t = call f()
///                                           alan_catchers -= 1
///                                           branch.eq alan_raised, 0 to fine else caught
///                                   fine:   %x = copy %t
///                                   caught: alan_raised = 0
///                                           jump to handler
/// </code></remarks>
internal sealed class Unwinding(Module module, bool isProtected)
{
    public static void Run(Module module)
    {
        static bool HasHandlers(Function function) => function.Contains((in instruction) => instruction.Handler.Exists);
        if (!module.HasHandlers)
            return;

        // The flag that they set is one that the program now reads.
        for (var index = 0; index < module.Imports.Count; index++)
        {
            if (module.Imports[index].Raises)
                module.Imports[index] = module.Imports[index] with { Reach = Reach.Anything };
        }

        var calls = module.FindCalls();
        foreach (var (index, function) in module.Functions.Index())
        {
            if (calls.IsProtected(index) || HasHandlers(function))
                function.Rewrite(new Unwinding(module, calls.IsProtected(index)).Rewrite);
        }
    }

    // The caller never looks at the result.
    private static void Leave(Builder code)
    {
        var type = code.Function.Result;
        code.Emit(new(Op.Return, type == LowType.None ? default : Value.Zero(type)));
    }

    private void Rewrite(Builder code, Instruction instruction)
    {
        var isTrap = instruction.Op == Op.Trap;
        if (isTrap && instruction.Handler.Exists)
            code.Jump(instruction.Handler);
        else if (isTrap && isProtected && instruction.Error.IsCatchable())
            Raise(code, instruction);
        else if (instruction.Handler.Exists || (isProtected && MayRaise(instruction)))
            WatchCall(code, instruction);
        else
            code.Emit(instruction);
    }

    private bool MayRaise(Instruction instruction) =>
        instruction.Op == Op.Call && (instruction.A.Kind == ValueKind.Function || module.Imports[instruction.A.Index].Raises);

    private void Raise(Builder code, Instruction trap)
    {
        var details = trap.Arguments ?? [Value.Int(0), Value.Int(0)];
        Value[] arguments = [Value.Int((int)trap.Error), Value.Int(trap.Line), .. details];
        code.Emit(new(Op.Call, module.Add(RuntimeLibrary.Raise)) { Arguments = arguments, ArrayName = trap.ArrayName });
        Leave(code);
    }

    // A call that fails must leave its result's register as it was.
    private void WatchCall(Builder code, Instruction call)
    {
        CountCatchers(code, call, change: 1);
        var result = code.Call(call.Result.Type, call.A, call.Arguments!);
        CountCatchers(code, call, change: -1);

        var flag = module.Add(RuntimeLibrary.Raised);
        code.Unless(Condition.Eq, code.Load(LowType.I32, flag), Value.Int(0), () =>
        {
            if (!call.Handler.Exists)
            {
                Leave(code);
                return;
            }

            code.Store(LowType.I32, flag, Value.Int(0));
            code.Jump(call.Handler);
        });

        if (result.Exists)
            code.Copy(call.Result, result);
    }

    private void CountCatchers(Builder code, Instruction call, int change)
    {
        if (!call.Handler.Exists)
            return;
        var catchers = module.Add(RuntimeLibrary.Catchers);
        code.Store(LowType.I32, catchers, code.Binary(Op.Add, code.Load(LowType.I32, catchers), Value.Int(change)));
    }
}
