using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using static Alan.CodeAnalysis.Languages.Zeno.ZenoSyntaxKind;

namespace Alan.CodeAnalysis.Languages.Zeno;

internal sealed class ZenoFrontEnd : FrontEnd
{
    public override string Name => "Zeno";

    public override ImmutableArray<string> Extensions => [".zeno"];

    public override Grammar Grammar => ZenoGrammar.Instance;

    public override ImmutableArray<TypeSymbol> Scalars =>
        [TypeSymbol.Int, TypeSymbol.Real, TypeSymbol.Bool, TypeSymbol.Byte, TypeSymbol.String];

    public override int? FirstIndex => ZenoBinder.FirstIndex;

    public override ImmutableArray<RoutineSymbol> Library { get; } =
    [
        Builtins.Declare("writeInt", Builtin.WriteInteger, TypeSymbol.Void, ("x", TypeSymbol.Int)),
        Builtins.Declare("writeReal", Builtin.WriteReal, TypeSymbol.Void, ("x", TypeSymbol.Real)),
        Builtins.Declare("writeChar", Builtin.WriteChar, TypeSymbol.Void, ("x", TypeSymbol.Byte)),
        Builtins.Declare("writeString", Builtin.WriteString, TypeSymbol.Void, ("x", TypeSymbol.String)),
        Builtins.Declare("readInt", Builtin.ScanInteger, TypeSymbol.Int),
        Builtins.Declare("readReal", Builtin.ScanReal, TypeSymbol.Real),
        Builtins.Declare("readChar", Builtin.ScanChar, TypeSymbol.Byte),
        Builtins.Declare("readString", Builtin.ScanString, TypeSymbol.String),
    ];

    public override bool CanStartWith(GreenToken first, GreenToken second) =>
        (ZenoSyntaxKind)first.Kind is ProgramKeyword or VarKeyword or ConstKeyword or LabelKeyword or ProcedureKeyword or FunctionKeyword;

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new ZenoBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.Kind switch
    {
        _ when StackGuard.IsLow => StackGuard.Continue(Display, type),
        TypeKind.Byte => "char",
        TypeKind.Bool => "boolean",
        TypeKind.Array => $"array[{type.Length}] of {Display(type.Element!)}",
        TypeKind.Pointer => type.Element!.IsArray ? $"({Display(type.Element)})@" : $"{Display(type.Element)}@",
        _ => type.ToString(),
    };

    public override string Display(Symbol symbol) => symbol switch
    {
        RoutineSymbol { ResultType.IsVoid: true } procedure => $"{procedure}({DisplayParameters(procedure)})",
        RoutineSymbol function => $"{function}({DisplayParameters(function)}) : {Display(function.ResultType)}",
        VariableSymbol variable => $"{ModeOf(variable as ParameterSymbol)}{variable} : {Display(variable.Type)}",
        _ => symbol.Name,
    };

    private static string ModeOf(ParameterSymbol? parameter) => parameter switch
    {
        { IsReadOnly: true } => "const ",
        { Mode: PassingMode.Reference } => "var ",
        { Mode: PassingMode.ValueResult } => "valres ",
        null or { Mode: PassingMode.Value } => "",
        _ => throw new ArgumentOutOfRangeException(nameof(parameter)),
    };
}
