using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Languages.SimpLanPlus.SimpLanPlusSyntaxKind;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusFrontEnd : FrontEnd
{
    public override string Name => "SimpLanPlus";

    public override ImmutableArray<string> Extensions => [".slp", ".simplan", ".simplanplus"];

    public override Grammar Grammar => SimpLanPlusGrammar.Instance;

    public override ImmutableArray<TypeSymbol> Scalars => [TypeSymbol.Int, TypeSymbol.Bool];

    public override int? FirstIndex => null;

    public override ImmutableArray<RoutineSymbol> Library => [];

    public override bool OrdersErrorsByPhase => true;

    public override bool CanStartWith(GreenToken first, GreenToken second) => (SimpLanPlusSyntaxKind)first.Kind switch
    {
        IntKeyword or BoolKeyword or VoidKeyword => true,
        IntegerToken or TrueKeyword or FalseKeyword or BangToken or IfKeyword => true,

        // An earlier edition, which gets its own message.
        OpenBraceToken => true,

        // `(*` opens a comment in Alan and Dana.
        OpenParenToken => second.Text != "*",
        _ => false,
    };

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new SimpLanPlusBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.ToString();

    public override string Display(Symbol symbol) =>
        symbol is RoutineSymbol routine
            ? $"{routine.ResultType} {routine}({DisplayParameters(routine)})"
            : $"{((VariableSymbol)symbol).Type} {symbol}";

    // The course's listing of the outermost scope.
    public override IEnumerable<ListingLine> ListSymbols(BoundProgram program)
    {
        var assigned = InitializationAnalysis.Run(program, new(program.Text));
        var numbers = program.Routines.Index().ToDictionary(pair => (Symbol)pair.Item.Symbol, pair => pair.Index);
        var outermost = program.Names.Scopes.First(scope => scope.Routine is not null);
        foreach (var (index, (symbol, _)) in outermost.Entries.Index())
        {
            var variable = symbol as VariableSymbol;
            var label = variable is null ? $"function{numbers[symbol]}" : "";
            var isInitialized = variable is null || assigned.Contains(variable);
            var line = symbol.Location!.Value.Start.Line + 1;
            yield return new($"Entry ID: {symbol}", line);
            yield return new($"\tTipo: {CourseTypeOf(symbol)}", line);
            yield return new($"\tOffset: {index + 1}", line);
            yield return new("\tNesting: 0", line);
            yield return new($"\tLabel: {label}", line);
            yield return new($"\tInitialized: {(isInitialized ? "true" : "false")}", line);
        }
    }

    private static string CourseTypeOf(Symbol symbol) => symbol switch
    {
        RoutineSymbol => "ArrowType",
        VariableSymbol { Type.Kind: TypeKind.Int } => "IntType",
        VariableSymbol { Type.Kind: TypeKind.Bool } => "BoolType",
        VariableSymbol { Type.Kind: TypeKind.Error } => "ErrorType",
        _ => throw new ArgumentOutOfRangeException(nameof(symbol)),
    };
}
