using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Alan;

internal sealed class AlanFrontEnd : FrontEnd
{
    public override string Name => "Alan";

    public override ImmutableArray<string> Extensions => [".alan"];

    public override Grammar Grammar => AlanGrammar.Instance;

    public override ImmutableArray<TypeSymbol> Scalars => [TypeSymbol.Int, TypeSymbol.Byte];

    public override int? FirstIndex => 0;

    public override ImmutableArray<RoutineSymbol> Library => Builtins.Ntua;

    public override bool CanStartWith(GreenToken first, GreenToken second) => first.Kind == CommonKind.Name && second.Text == "(";

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new AlanBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.Kind switch
    {
        TypeKind.Void => "proc",
        TypeKind.Bool => "condition",
        TypeKind.Array => $"{type.Element} [{type.Length}]",
        _ => type.ToString(),
    };

    public override string Display(Symbol symbol) => symbol switch
    {
        RoutineSymbol routine => $"{routine} ({DisplayParameters(routine)}) : {Display(routine.ResultType)}",
        ParameterSymbol { Mode: PassingMode.Reference } parameter => $"{parameter} : reference {Display(parameter.Type)}",
        _ => $"{symbol} : {Display(((VariableSymbol)symbol).Type)}",
    };
}
