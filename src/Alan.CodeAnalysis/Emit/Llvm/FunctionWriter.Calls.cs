using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

// Calls and errors. An error that a caller can catch sets a flag and returns, and each caller on the way looks at
// the flag. Only routines that can run inside a `try` do so; in all others an error is a call that never returns.
internal sealed partial class FunctionWriter
{
    private bool Unwinds => module.Program.Calls.IsProtected(index);

    private void WriteCall(Quad quad, RoutineSymbol callee)
    {
        if (module.Options.Optimize && TryWithKnownString(quad, callee.Builtin))
            return;

        var arguments = new List<IrValue>();
        if (callee.ResultType.IsArray)
            arguments.Add(HomeOf(quad.Result!).Address);
        foreach (var (parameter, operand) in callee.Parameters.Zip(quad.Operands))
        {
            arguments.Add(ValueOf(operand));
            if (parameter.Type.IsOpenArray)
                arguments.Add(LengthOf(operand));
        }

        var isProtected = quad.Handler != Quad.NoBlock;
        CountCatchers(isProtected, 1);
        var result = callee.IsLibrary
            ? CallLibrary(quad, callee, arguments)
            : _code.Call(
                ResultTypeOf(callee),
                callee == _routine.Symbol ? NameOfCopy(NextCopy) : module.NameOf(callee),
                arguments.Concat(CapturesFor(callee)).ToList());
        CountCatchers(isProtected, -1);
        if (isProtected || Unwinds && quad.MayRaise)
            PassOnError(quad);
        if (quad.Result is { Type.IsArray: false })
            Assign(quad.Result, result);
    }

    // A literal stands in one place in the text. If that place only reads it, it never changes, and its length is known.
    private bool TryWithKnownString(Quad quad, Builtin builtin)
    {
        if (builtin is not (Builtin.WriteBytes or Builtin.Strcpy) || quad.Handler != Quad.NoBlock
            || quad.Operands[^1].Root is not { Contents: { } contents } literal || !module.IsMentionedOnce(literal))
            return false;

        var length = contents.Bytes.IndexOf(0) is >= 0 and var end ? end : contents.Bytes.Length;
        var text = module.ConstantBytes(literal, [.. contents.Bytes[..length], 0]);
        if (builtin == Builtin.Strcpy)
        {
            Check(
                quad,
                _code.Compare("sgt", LengthOf(quad.Left), IrValue.Of(length)),
                RuntimeError.ArrayOverrun,
                IrValue.Of(0),
                LengthOf(quad.Left));
            Write(ValueOf(quad.Left), text, TypeSymbol.Byte.MakeArray(length + 1));
        }
        else if (length == 1)
        {
            module.CallExternal(
                _code,
                IrValue.Void,
                ModuleWriter.RuntimeNameOf(Builtin.WriteChar),
                module.AttributesOf(Builtin.WriteChar),
                IrValue.Of(contents.Bytes[0]));
        }
        else
        {
            module.CallExternal(_code, IrValue.Void, "alan_write_known", module.AttributesOf(Builtin.WriteChar), text,
                IrValue.Of(length));
        }

        return true;
    }

    private IEnumerable<IrValue> CapturesFor(RoutineSymbol callee)
    {
        foreach (var captured in module.Captures.LiftedInto(module.Program.IndexOf(callee)))
        {
            yield return ValueOf(module.PassesValue(callee, captured) ? captured : captured.Address);
            if (captured.Type.IsOpenArray)
                yield return LengthOf(captured.Address);
        }
    }

    // Bytes cross into C as ints, so that no platform's rule for widening them matters.
    private IrValue CallLibrary(Quad quad, RoutineSymbol callee, List<IrValue> arguments)
    {
        arguments = arguments.ConvertAll(argument => argument.Type == IrValue.Byte
            ? _code.Cast("zext", argument, IrValue.Int)
            : argument);
        if (callee.Builtin.MayFail())
            arguments.Add(IrValue.Of(quad.Line));
        var isByte = callee.ResultType.Kind == TypeKind.Byte;
        var result = module.CallExternal(
            _code,
            isByte ? IrValue.Int : ResultTypeOf(callee),
            ModuleWriter.RuntimeNameOf(callee.Builtin),
            module.AttributesOf(callee.Builtin),
            [.. arguments]);
        return isByte ? _code.Cast("trunc", result, IrValue.Byte) : result;
    }

    private void CountCatchers(bool isProtected, int change)
    {
        if (isProtected && module.RuntimeVariable("alan_catchers") is var catchers)
            _code.Store(_code.Binary("add", _code.Load(IrValue.Int, catchers), IrValue.Of(change)), catchers);
    }

    private void PassOnError(Quad quad)
    {
        var flag = module.RuntimeVariable("alan_raised");
        Unless(_code.Compare("eq", _code.Load(IrValue.Int, flag), IrValue.Of(0)), () =>
        {
            if (quad.Handler == Quad.NoBlock)
            {
                Leave();
                return;
            }

            _code.Store(IrValue.Of(0), flag);
            _code.Jump(LabelOf(quad.Handler));
        });
    }

    private void Check(Quad quad, IrValue isFine, RuntimeError error, params IrValue[] details) =>
        Unless(isFine, () => Raise(quad, error, details));

    private void Unless(IrValue isFine, Action otherwise)
    {
        var (fine, failed) = (_code.NewLabel("ok"), _code.NewLabel("fail"));
        _code.Branch(isFine, fine, failed);
        _code.Start(failed);
        otherwise();
        _code.Start(fine);
    }

    private void Raise(Quad quad, RuntimeError error, params IrValue[] details)
    {
        IrValue[] arguments =
            [IrValue.Of((int)error), IrValue.Of(quad.Line), .. details.Length > 0 ? details : [IrValue.Of(0), IrValue.Of(0)]];
        if (quad.Handler != Quad.NoBlock)
        {
            _code.Jump(LabelOf(quad.Handler));
        }
        else if (Unwinds && quad.MayRaise)
        {
            module.CallExternal(_code, IrValue.Int, "alan_raise", "cold", arguments);
            Leave();
        }
        else
        {
            module.CallExternal(_code, IrValue.Void, "alan_fail", "cold noreturn inaccessiblememonly", arguments);
            _code.Emit("unreachable");
        }
    }

    private void Leave()
    {
        _exits = true;
        _code.Jump(Exit);
    }
}
