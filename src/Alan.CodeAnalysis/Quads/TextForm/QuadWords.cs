using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>The vocabulary that the printer and the parser of <see cref="QuadText"/> share.</summary>
internal static class QuadWords
{
    public const string Library = "library";
    public const string Literal = "literal";
    public const string Routine = "routine";
    public const string Var = "var";

    /// <summary>Declares a variable for which its routine has no room, because the frame is too large ever to be entered.</summary>
    public const string Unallocated = "unallocated";

    public const string Ref = "ref";
    public const string ValRes = "valres";
    public const string From = "from";
    public const string Named = "named";
    public const string Catch = "catch";

    public const string Checked = "checked";
    public const string NoWrap = "nowrap";
    public const string Unsigned = "unsigned";
    public const string Implicit = "implicit";
    public const string Explicit = "explicit";
    public const string Statement = "statement";

    public const string True = "true";
    public const string False = "false";
    public const string Zero = "zero";
    public const string RealBits = "real";

    public const char TemporarySigil = '$';
    public const char LiteralSigil = '%';

    /// <summary>Stands before a mnemonic's flag, and before the number that makes a name unique.</summary>
    public const char Dot = '.';

    public static readonly TypeSymbol[] BaseTypes =
        [TypeSymbol.Int, TypeSymbol.Byte, TypeSymbol.Bool, TypeSymbol.Real, TypeSymbol.String, TypeSymbol.Void];

    public static string MnemonicOf(Opcode opcode) => opcode switch
    {
        Opcode.Copy => "copy",
        Opcode.Add => "add",
        Opcode.Subtract => "sub",
        Opcode.Multiply => "mul",
        Opcode.Divide => "div",
        Opcode.WholeDivide => "wholediv",
        Opcode.Remainder => "rem",
        Opcode.Negate => "neg",
        Opcode.Not => "not",
        Opcode.And => "and",
        Opcode.Or => "or",
        Opcode.Convert => "convert",
        Opcode.Element => "element",
        Opcode.Load => "load",
        Opcode.Store => "store",
        Opcode.CheckPointer => "nonnull",
        Opcode.Call => "call",
        Opcode.Jump => "jump",
        Opcode.Branch => "branch",
        Opcode.Return => "return",
        Opcode.Fail => "fail",
        _ => throw Unhandled.Member(opcode),
    };

    public static string NameOfBaseType(TypeSymbol type) => type.Kind switch
    {
        TypeKind.Int => "int",
        TypeKind.Byte => "byte",
        TypeKind.Bool => "bool",
        TypeKind.Real => "real",
        TypeKind.String => "string",
        TypeKind.Void => "void",
        _ => throw Unhandled.Member(type.Kind),
    };

    /// <summary>What <see cref="Quad.IsImplicit"/> is where no flag says otherwise.</summary>
    public static bool IsImplicitByDefault(Opcode opcode) => opcode.HasTarget();
}
