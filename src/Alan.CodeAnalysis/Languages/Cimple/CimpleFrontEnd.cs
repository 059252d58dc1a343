using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Cimple;

internal sealed class CimpleFrontEnd : FrontEnd
{
    public override string Name => "Cimple";

    public override ImmutableArray<string> Extensions => [".ci"];

    public override Grammar Grammar => CimpleGrammar.Instance;

    public override ImmutableArray<TypeSymbol> Scalars => [TypeSymbol.Int];

    public override int? FirstIndex => null;

    /// <summary><c>input</c> and <c>print</c> are statements, not names.</summary>
    public override ImmutableArray<RoutineSymbol> Library => [];

    public override bool CanStartWith(GreenToken first, GreenToken second) =>
        (CimpleSyntaxKind)first.Kind == CimpleSyntaxKind.ProgramKeyword && second.Kind == CommonKind.Name;

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new CimpleBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.Kind == TypeKind.Bool ? "condition" : type.ToString();

    public override string Display(Symbol symbol) => symbol switch
    {
        RoutineSymbol routine => $"{routine}({DisplayParameters(routine)})",
        ParameterSymbol parameter => $"{KeywordOf(parameter.Mode)} {parameter}",
        _ => symbol.Name,
    };

    internal static string KeywordOf(PassingMode mode) => mode switch
    {
        PassingMode.Value => "in",
        PassingMode.Reference => "inout",
        _ => throw new ArgumentOutOfRangeException(nameof(mode)),
    };
}
