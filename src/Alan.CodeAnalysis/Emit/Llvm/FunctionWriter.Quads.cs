using System.Diagnostics;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Llvm;

// Arithmetic, memory and jumps.
internal sealed partial class FunctionWriter
{
    // In the order of Relation.
    private static readonly string[] SignedPredicates = ["eq", "ne", "slt", "sle", "sgt", "sge"];
    private static readonly string[] UnsignedPredicates = ["eq", "ne", "ult", "ule", "ugt", "uge"];
    private static readonly string[] RealPredicates = ["oeq", "une", "olt", "ole", "ogt", "oge"];

    private const string Pure = "readnone willreturn";

    private void Write(Quad quad)
    {
        switch (quad.Opcode)
        {
            case Opcode.Copy when quad.Left is Constant { Type.IsArray: true }:
                Clear(HomeOf(quad.Result!).Address, quad.Left.Type);
                break;
            case Opcode.Store:
                Write(ValueOf(quad.Left), ValueOf(quad.Right), quad.Right.Type);
                break;
            case Opcode.CheckPointer:
                Check(quad, _code.Compare("ne", ValueOf(quad.Left), new(IrValue.Pointer, "null")), RuntimeError.NullDereference);
                break;
            case Opcode.Call:
                WriteCall(quad, quad.Callee!);
                break;
            case Opcode.Jump:
                _code.Jump(LabelOf(quad.Target), LoopHint(quad.Target));
                break;
            case Opcode.Branch:
                _code.Branch(
                    Compare(quad),
                    LabelOf(quad.Target),
                    LabelOf(quad.Otherwise),
                    LoopHint(quad.Target) is { Length: > 0 } hint ? hint : LoopHint(quad.Otherwise));
                break;
            case Opcode.Return:
                if (quad.Operands is [var result])
                    Write(_result, ValueOf(result), result.Type);
                Leave();
                break;
            case Opcode.Fail:
                Raise(quad, quad.Error);
                break;
            default:
                Assign(quad.Result!, Compute(quad, ValueOf(quad.Left), quad.Operands.Length > 1 ? ValueOf(quad.Right) : default));
                break;
        }
    }

    private IrValue Compute(Quad quad, IrValue x, IrValue y)
    {
        var type = quad.Result!.Type;

        // The promise is that the result fits an int, which says nothing of a byte's eight bits.
        string Arithmetic(string operation) => type.Kind switch
        {
            TypeKind.Real => $"f{operation}",
            TypeKind.Int when quad.NeverWraps => $"{operation} nsw",
            _ => operation,
        };
        IrValue Truth(IrValue value) => _code.Compare("ne", value, IrValue.Of(0));
        return quad.Opcode switch
        {
            Opcode.Copy => x,
            Opcode.Add => _code.Binary(Arithmetic("add"), x, y),
            Opcode.Subtract => _code.Binary(Arithmetic("sub"), x, y),
            Opcode.Multiply => _code.Binary(Arithmetic("mul"), x, y),
            Opcode.Negate => _code.Compute(x.Type, $"fneg {x}"),
            Opcode.Not => _code.Cast("zext", _code.Compare("eq", x, IrValue.Of(0)), IrValue.Byte),
            Opcode.And or Opcode.Or =>
                _code.Cast("zext", _code.Binary(quad.Opcode == Opcode.And ? "and" : "or", Truth(x), Truth(y)), IrValue.Byte),
            Opcode.Convert => _code.Cast(type.Kind == TypeKind.Int ? "zext" : "trunc", x, IrValue.TypeOf(type)),
            Opcode.Load => Read(x, type),
            Opcode.Element => Element(quad, x, y),
            Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder => Divide(quad, x, y),
            _ => throw new UnreachableException($"{quad.Opcode} computes no value."),
        };
    }

    private IrValue Element(Quad quad, IrValue array, IrValue subscript)
    {
        var type = quad.Left.Type.Element!;
        if (quad.Right is Constant { Integer: var known } && known >= type.FirstIndex && known - type.FirstIndex < type.Length)
            return Offset(type, array, IrValue.Of(known - type.FirstIndex, IrValue.Long));

        var offset = type.FirstIndex == 0
            ? subscript
            : _code.Binary(quad.IsChecked ? "sub" : "sub nsw", subscript, IrValue.Of(type.FirstIndex));
        if (quad.IsChecked)
            Check(
                quad,
                _code.Compare("ult", offset, LengthOf(quad.Left)),
                RuntimeError.IndexOutOfBounds,
                subscript,
                LengthOf(quad.Left));

        // A valid offset is not negative, so either widening is right. After a check, the unsigned one is free.
        return Offset(type, array, _code.Cast(quad.IsChecked ? "zext" : "sext", offset, IrValue.Long));
    }

    private IrValue Offset(TypeSymbol type, IrValue array, IrValue offset) =>
        _code.Compute(IrValue.Pointer, $"getelementptr inbounds {IrValue.TypeOf(type.Element!)}, {array}, {offset}");

    private IrValue Divide(Quad quad, IrValue x, IrValue y)
    {
        var (type, isRemainder) = (quad.Left.Type, quad.Opcode == Opcode.Remainder);
        var isKnown = quad.Right is Constant { Integer: not (0 or -1), Type.IsInteger: true };
        if (quad.IsChecked && !isKnown)
            Check(
                quad,
                _code.Compare(type.Kind == TypeKind.Real ? "une" : "ne", y, module.ValueOf(Constant.Zero(type))),
                RuntimeError.DivisionByZero);

        if (type.Kind == TypeKind.Real)
        {
            return isRemainder ? module.CallExternal(_code, x.Type, "alan_remainder", Pure, x, y)
                : quad.Opcode == Opcode.WholeDivide
                    ? module.CallExternal(_code, x.Type, "alan_truncate", Pure, _code.Binary("fdiv", x, y))
                : _code.Binary("fdiv", x, y);
        }

        var operation = (type.Kind == TypeKind.Byte ? "u" : "s") + (isRemainder ? "rem" : "div");
        if (isKnown || type.Kind == TypeKind.Byte)
            return _code.Binary(operation, x, y);

        // The least int divided by -1 must wrap, where the processor would trap. A branch keeps the usual case quick.
        var (divide, done, negated, from) =
            (_code.NewLabel("divide"), _code.NewLabel("divided"),
                isRemainder ? IrValue.Of(0) : _code.Binary("sub", IrValue.Of(0), x), _code.Block);
        _code.Branch(_code.Compare("ne", y, IrValue.Of(-1)), divide, done);
        _code.Start(divide);
        var quotient = _code.Binary(operation, x, y);
        _code.Jump(done);
        _code.Start(done);
        return _code.Compute(IrValue.Int, $"phi i32 [{quotient.Name}, %{divide}], [{negated.Name}, %{from}]");
    }

    private IrValue Compare(Quad quad)
    {
        var (x, y, relation) = (ValueOf(quad.Left), ValueOf(quad.Right), (int)quad.Relation);
        return quad.Left.Type.Kind switch
        {
            TypeKind.Int => _code.Compare(SignedPredicates[relation], x, y),
            TypeKind.Real => _code.Compare(RealPredicates[relation], x, y),
            TypeKind.String =>
                _code.Compare(
                    SignedPredicates[relation],
                    module.CallExternal(_code, IrValue.Int, "alan_compare_strings", "readonly willreturn", x, y),
                    IrValue.Of(0)),
            TypeKind.Byte or TypeKind.Bool => _code.Compare(UnsignedPredicates[relation], x, y),
            var other => throw new UnreachableException($"Values of the kind {other} have no order."),
        };
    }
}
