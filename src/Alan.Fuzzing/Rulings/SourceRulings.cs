using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using static Alan.Fuzzing.Rulings.RulingException;
using SimpLanPlus = Alan.CodeAnalysis.Languages.SimpLanPlus;
using Zeno = Alan.CodeAnalysis.Languages.Zeno;

namespace Alan.Fuzzing.Rulings;

/// <summary>The rulings that show in a program's text.</summary>
internal static class SourceRulings
{
    private const string PathWithNoReturn = "AL0501";

    /// <summary>A digit and its character are the same modulo this.</summary>
    private const int CodeOfZero = '0';

    /// <exception cref="RulingException">The program leans on one.</exception>
    public static void Check(Compilation compilation, Course course)
    {
        var lacksReturn = compilation.GetDiagnostics().Any(diagnostic => diagnostic.Code == PathWithNoReturn);
        ThrowIf(lacksReturn, "a function has a path with no return");
        CheckWhole(compilation);

        var routines = compilation.GetBoundProgram().Routines;
        var written = routines.SelectMany(DeclaredBy).Where(symbol => symbol.Location is not null);
        var declared = written.ToLookup(symbol => symbol.ContainingRoutine);
        var library = compilation.GetSemanticModel().LookupSymbols(0).OfType<RoutineSymbol>().Where(routine => routine.IsLibrary);
        var libraryNames = library.Select(routine => routine.Name).ToHashSet();
        foreach (var routine in routines)
        {
            foreach (var symbol in declared[routine.Symbol])
            {
                ThrowIf(symbol.Name == routine.Symbol.Name && routine.Symbol.Location is not null, "a routine declares its own name");
                ThrowIf(!course.LibraryMayBeHidden && libraryNames.Contains(symbol.Name), "a name hides the library's");
                var hides = Around(routine.Symbol).Skip(1).Any(outer => declared[outer].Any(other => other.Name == symbol.Name));
                ThrowIf(hides && symbol is RoutineSymbol && !course.RoutinesMayHide, "a routine hides an outer name");
            }

            foreach (var node in routine.DescendantsAndSelf())
            {
                CheckUse(node, routine.Symbol, declared, course);
                CheckOperands(node);
            }
        }
    }

    private static IEnumerable<Symbol> DeclaredBy(BoundRoutine routine) =>
        [routine.Symbol, .. routine.Symbol.Parameters, .. routine.Locals];

    private static IEnumerable<RoutineSymbol> Around(RoutineSymbol? routine)
    {
        for (; routine is not null; routine = routine.ContainingRoutine)
            yield return routine;
    }

    private static void CheckWhole(Compilation compilation)
    {
        switch (compilation.SyntaxTree.GetRoot())
        {
            case SimpLanPlus.CompilationUnitSyntax unit:
                var model = compilation.GetSemanticModel();
                bool HasValue(SyntaxNode expression) => model.GetTypeOf(expression) != TypeSymbol.Void;
                var ending = unit.Body.Statements.OfType<SimpLanPlus.FinalExpressionSyntax>().FirstOrDefault();
                ThrowIf(ending is null || !HasValue(ending.Expression), "the program has no value");
                var calls = unit.DescendantNodes().OfType<SimpLanPlus.CallStatementSyntax>();
                ThrowIf(calls.Any(call => HasValue(call.Call)), "a value is dropped");
                break;
            case Zeno.CompilationUnitSyntax unit:
                ThrowIf(!unit.Declarations.OfType<Zeno.ProgramSyntax>().Any(), "there is no `program`");
                break;
        }
    }

    private static void CheckUse(BoundNode node, RoutineSymbol user, ILookup<RoutineSymbol?, Symbol> declared, Course course)
    {
        Symbol? used = node switch
        {
            BoundVariable use => use.Variable,
            BoundCall call => call.Routine,
            _ => null,
        };
        if (used is null)
            return;

        // Only a declaration further down can have the name and not be what it means. One in another block is no matter.
        var scopesBetween = Around(user).TakeWhile(routine => routine != used.ContainingRoutine);
        var namesakes = scopesBetween.SelectMany(routine => declared[routine]).Where(other => other != used && other.Name == used.Name);
        var isHiddenLater = namesakes.Any(other => other.Location!.Value.Span.Start > node.Syntax.Span.Start);
        ThrowIf(isHiddenLater && !course.HasBlockScopes, "a name is used above the declaration that hides it");
        if (used is RoutineSymbol { IsLibrary: false } callee)
            CheckReach(user, callee, course);
    }

    private static void CheckReach(RoutineSymbol caller, RoutineSymbol callee, Course course)
    {
        var isChildOrSibling = callee.ContainingRoutine == caller || callee.ContainingRoutine == caller.ContainingRoutine;
        if (isChildOrSibling)
            return;

        var isAllowed = Around(caller).Contains(callee) ? course.CallsEnclosing : course.CallsOuter;
        ThrowIf(!isAllowed, "a call reaches further out than a sibling");
    }

    private static void CheckOperands(BoundNode node)
    {
        if (node is BoundUnary { Operator: UnaryOperator.Not, Operand: BoundBinary operand })
        {
            var hasNoParentheses = operand.Syntax.Parent == node.Syntax;
            ThrowIf(hasNoParentheses && node.Syntax.DescendantTokens().First().Text == "!", "`!` stands before a comparison");
        }

        foreach (var child in node.Children)
        {
            var testsSign = node is BoundBinary { Type.Kind: TypeKind.Bool, Right: BoundLiteral { Value: 0 } };
            ThrowIf(IsCallOf(child, "strcmp") && !testsSign, "more than the sign of strcmp counts");

            var isExtension = IsCallOf(child, "extend") && child.Children.Any(argument => IsCallOf(argument, "readByte"));
            var takesDigit = node is BoundBinary { Operator: BinaryOperator.Remainder, Right: BoundLiteral { Value: CodeOfZero } };
            var isBareByte = IsCallOf(child, "readByte") && !IsCallOf(node, "extend");
            ThrowIf(isBareByte || (isExtension && !takesDigit), "it counts how readByte reads");
        }
    }

    private static bool IsCallOf(BoundNode node, string name) =>
        node is BoundCall { Routine: { IsLibrary: true } routine } && routine.Name == name;
}
