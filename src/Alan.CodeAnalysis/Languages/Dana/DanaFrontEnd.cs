using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed class DanaFrontEnd : FrontEnd
{
    public override string Name => "Dana";

    public override ImmutableArray<string> Extensions => [".dana"];

    public override Grammar Grammar => DanaGrammar.Instance;

    public override ImmutableArray<TypeSymbol> Scalars => [TypeSymbol.Int, TypeSymbol.Byte];

    public override int? FirstIndex => 0;

    public override ImmutableArray<RoutineSymbol> Library => Builtins.Ntua;

    public override string AdviceOnMutualRecursion => "such mutual recursion needs its header in a `decl` above them both";

    public override bool CanStartWith(GreenToken first, GreenToken second) => (DanaSyntaxKind)first.Kind == DanaSyntaxKind.DefKeyword;

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new DanaBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.Kind == TypeKind.Bool ? "condition" : type.ToString();

    public override string Display(Symbol symbol) => symbol switch
    {
        RoutineSymbol routine => DisplayHeader(routine),
        ParameterSymbol { Mode: PassingMode.Reference, Type.IsArray: false } parameter => $"{parameter} as ref {parameter.Type}",
        ParameterSymbol parameter => $"{parameter} as {parameter.Type}",
        VariableSymbol variable => $"{variable} is {variable.Type}",
        _ => $"loop {symbol}",
    };

    private string DisplayHeader(RoutineSymbol routine)
    {
        var result = routine.ResultType.IsVoid ? "" : $" is {routine.ResultType}";
        var parameters = routine.Parameters.IsEmpty ? "" : $": {DisplayParameters(routine)}";
        return routine + result + parameters;
    }
}
