using System.Collections.Immutable;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Languages.SimpLanPlus;

internal sealed class SimpLanPlusFrontEnd : FrontEnd
{
    public override string Name => "SimpLanPlus";

    public override ImmutableArray<string> Extensions => [".slp", ".simplan", ".simplanplus"];

    public override Grammar Grammar => SimpLanPlusGrammar.Instance;

    public override ImmutableArray<RoutineSymbol> Library => [];

    public override bool OrdersErrorsByPhase => true;

    public override bool CanStartWith(GreenToken first, GreenToken second) =>
        first.Kind == CommonKind.Integer || first.Text is "int" or "bool" or "void" or "if" or "true" or "false" or "!"
            || first.Text == "(" && second.Text != "*";

    public override Binder CreateBinder(SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken) =>
        new SimpLanPlusBinder(this, tree, options, cancellationToken);

    public override string Display(TypeSymbol type) => type.ToString();

    public override string Display(Symbol symbol) =>
        symbol is RoutineSymbol routine
            ? $"{routine.ResultType} {routine}({string.Join(", ", routine.Parameters.Select(Display))})"
            : $"{((VariableSymbol)symbol).Type} {symbol}";

    // The course's listing of the outermost scope.
    public override IEnumerable<ListingLine> ListSymbols(BoundProgram program)
    {
        var assigned = InitializationAnalysis.Run(program, new(program.Text));
        var numbers = program.Routines.Index().ToDictionary(pair => (Symbol)pair.Item.Symbol, pair => pair.Index);
        return program.Names.Scopes.First(scope => scope.Routine is not null).Entries.SelectMany((entry, index) =>
        {
            var variable = entry.Symbol as VariableSymbol;
            string[] lines =
            [
                $"Entry ID: {entry.Symbol}",
                $"\tTipo: {(variable is null ? "Arrow" : variable.Type.Kind)}Type",
                $"\tOffset: {index + 1}",
                "\tNesting: 0",
                $"\tLabel: {(variable is null ? $"function{numbers[entry.Symbol]}" : "")}",
                $"\tInitialized: {(variable is null || assigned.Contains(variable) ? "true" : "false")}",
            ];
            return lines.Select(line => new ListingLine(line, entry.Symbol.Location!.Value.Start.Line + 1));
        });
    }
}
