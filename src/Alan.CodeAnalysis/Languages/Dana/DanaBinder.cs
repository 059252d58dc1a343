using System.Diagnostics;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Diagnostics;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;

namespace Alan.CodeAnalysis.Languages.Dana;

internal sealed class DanaBinder(FrontEnd frontEnd, SyntaxTree tree, BindingOptions options, CancellationToken cancellationToken)
    : Binder(frontEnd, tree, options, cancellationToken)
{
    /// <summary>The routines that have a <c>decl</c> and no <c>def</c> yet.</summary>
    private readonly HashSet<RoutineSymbol> _awaited = [];
    private int _excusedUpTo;

    protected override void BindProgram(SyntaxNode root)
    {
        var main = ((CompilationUnitSyntax)root).Definition;
        if (main.Header.ResultClause is { } result)
            Diagnostics.Report(result.Span, DanaMessages.MainHasResult());
        BindDefinition(main);
        foreach (var routine in _awaited)
            Diagnostics.Add(new(
                DanaMessages.NeverDefined(routine),
                routine.Location!.Value)
            { NoticedAt = Tree.Damage.DerailedAt ?? routine.Location.Value.Span.Start });
    }

    protected override BoundStatement BindStatementCore(SyntaxNode syntax) => syntax switch
    {
        BlockSyntax block => BindBlock(block, block.Statements),
        AssignmentStatementSyntax assignment =>
            BindAssignment(syntax, BindExpression(assignment.Target), BindExpression(assignment.Value)),
        CallStatementSyntax call => new BoundExpressionStatement(syntax, BindCall(call)),
        IfStatementSyntax choice => new BoundIf(
            syntax,
            choice.Clauses.Map(clause => new BoundClause(BindCondition(clause.Condition), BindStatement(clause.Body))),
            choice.ElseClause is { } otherwise ? BindStatement(otherwise.Body) : null),
        LoopStatementSyntax loop => BindLoop(loop),
        JumpStatementSyntax jump => BindJump(jump),
        ExitStatementSyntax exit => BindReturn(syntax, exit.ExitKeyword, null),
        ReturnStatementSyntax exit => BindReturn(syntax, exit.ReturnKeyword, exit.Value),
        _ => new BoundBlock(syntax, []),
    };

    protected override BoundExpression BindExpressionCore(SyntaxNode syntax) => syntax switch
    {
        NameExpressionSyntax use => BindVariable(syntax, use.Name),
        LiteralExpressionSyntax { Token: { Value: null } truth } =>
            new BoundLiteral(syntax, TypeSymbol.Byte, (byte)(truth.Kind() == DanaSyntaxKind.TrueKeyword ? 1 : 0), truth.Text),
        LiteralExpressionSyntax literal =>
            BindLiteral(syntax, literal.Token, LimitAfter((literal.Parent as UnaryExpressionSyntax)?.Operator)),
        BinaryExpressionSyntax binary =>
            BindBinary(syntax, binary.Operator, OperatorOf(binary), BindExpression(binary.Left), BindExpression(binary.Right)),
        IndexExpressionSyntax element => BindIndex(syntax, BindExpression(element.Array), BindExpression(element.Index)),
        CallExpressionSyntax call => BindCall(syntax, call.Name, call.Arguments, CallSite.Expression),
        ParenthesizedExpressionSyntax inner => BindParenthesized(syntax, BindExpression(inner.Expression)),
        UnaryExpressionSyntax unary when BindExpression(unary.Operand) is var operand => unary.Operator.Kind() switch
        {
            DanaSyntaxKind.NotKeyword => BindNot(syntax, unary.Operator, operand),
            DanaSyntaxKind.BangToken =>
                BindUnary(syntax, unary.Operator, UnaryOperator.Not, operand, operand.Type.Kind == TypeKind.Byte),
            _ => BindSign(syntax, unary.Operator, operand),
        },
        _ => throw new UnreachableException(),
    };

    // A byte holds when it is not zero.
    protected override BoundExpression AsCondition(BoundExpression expression)
    {
        if (expression.Type.Kind != TypeKind.Byte)
            return base.AsCondition(expression);

        var (syntax, span) = (expression.Syntax, expression.Syntax.Span);
        if (Options.Strict)
            Diagnostics.Report(span, DanaMessages.ByteCondition(), SuggestedFix.Insert(span.End, " <> false"));
        return expression is BoundLiteral { Value: byte value }
            ? new BoundLiteral(syntax, TypeSymbol.Bool, value != 0)
            : new BoundBinary(
                syntax,
                BinaryOperator.NotEqual,
                expression,
                new BoundLiteral(syntax, TypeSymbol.Byte, (byte)0, "false"),
                span);
    }

    private BinaryOperator OperatorOf(BinaryExpressionSyntax binary) => binary.Operator.Kind() switch
    {
        DanaSyntaxKind.AmpersandToken => BinaryOperator.And,
        DanaSyntaxKind.BarToken => BinaryOperator.Or,
        _ => OperatorOf(binary.Operator),
    };

    private void BindDefinition(DefinitionSyntax definition) => BindRoutine(definition, Define(BindHeader(definition.Header)), () =>
    {
        foreach (var local in definition.Locals)
        {
            if (local is VariableDeclarationSyntax variables && BindType(variables.Type, mayBeOpen: false) is var type)
                variables.Names.Map(declarator => DeclareVariable(declarator.Name, type));
            else if (local is ForwardDeclarationSyntax forward)
                DeclareAhead(forward);
            else
                BindDefinition((DefinitionSyntax)local);
        }

        return BindStatement(definition.Body);
    });

    private void DeclareAhead(ForwardDeclarationSyntax forward)
    {
        var routine = Declare(BindHeader(forward.Header));
        if (Names.Find(routine.Name) == routine)
            _awaited.Add(routine);
        Names.Open(forward.Span, null);
        foreach (var parameter in routine.Parameters)
            Declare(parameter);
        Names.Close();
    }

    // The symbol for a definition: the one that calls above it already refer to, if it has a `decl`.
    private RoutineSymbol Define(RoutineSymbol header)
    {
        if (Names.Find(header.Name) is not RoutineSymbol declared || declared.Scope != Names.Current || !_awaited.Remove(declared))
            return Declare(header);

        static IEnumerable<(TypeSymbol Type, PassingMode)> Shape(RoutineSymbol routine) =>
            routine.Parameters.Select(p => (p.Type, p.Mode)).Append((routine.ResultType, PassingMode.Value));
        var name = header.Location!.Value.Span;
        Names.References.Add(new(name, declared, IsDeclaration: true));
        if (!Shape(declared).SequenceEqual(Shape(header)))
        {
            if (!Shape(declared).Concat(Shape(header)).Any(part => part.Type.IsError))
                Diagnostics.Report(name, DanaMessages.HeadersDiffer(declared), null, NameTable.DeclarationOf(declared));
            return header;
        }

        declared.Adopt(header.Parameters);
        declared.Location = header.Location;
        return declared;
    }

    private RoutineSymbol BindHeader(HeaderSyntax header)
    {
        var result = header.ResultClause is { } clause ? Scalar(clause.Type, "a function cannot return an array") : TypeSymbol.Void;
        return CreateRoutine(header.Name, [.. header.ParameterList?.Groups.SelectMany(BindGroup) ?? []], result);
    }

    private IEnumerable<ParameterSymbol> BindGroup(ParameterGroupSyntax group)
    {
        var isRef = group.RefKeyword.Kind() != DanaSyntaxKind.None;
        var type = isRef
            ? Scalar(group.Type, "an array is always passed by reference, and takes no `ref`", group.RefKeyword)
            : BindType(group.Type, mayBeOpen: true);
        return group.Names.Map(declarator =>
            CreateParameter(declarator.Name, type, isRef || type.IsArray ? PassingMode.Reference : PassingMode.Value));
    }

    private TypeSymbol Scalar(TypeSyntax type, string rule, SyntaxToken? spare = null)
    {
        if (type.Dimensions.Count == 0)
            return BindType(type, mayBeOpen: false);
        Diagnostics.Report(
            spare?.Span ?? type.Span,
            DanaMessages.MisplacedArray(rule),
            spare is { } token ? SuggestedFix.Remove(token.Span, $"`{token}`") : null);
        return TypeSymbol.Error;
    }

    private TypeSymbol BindType(TypeSyntax syntax, bool mayBeOpen)
    {
        var type = syntax.Scalar.IsMissing ? TypeSymbol.Error
            : syntax.Scalar.Kind() == DanaSyntaxKind.IntKeyword ? TypeSymbol.Int
            : TypeSymbol.Byte;
        foreach (var (index, dimension) in syntax.Dimensions.Index().Reverse())
        {
            var isOpen = dimension.Length.Kind() == DanaSyntaxKind.None;
            if (isOpen && !(mayBeOpen && index == 0))
                Diagnostics.Report(
                    dimension.Span,
                    DanaMessages.MisplacedArray("only the first size of a parameter can be left out"));
            type = isOpen && mayBeOpen && index == 0 ? type.MakeArray(null) : BindArrayType(type, dimension.Length);
        }

        return type;
    }

    // `writeInteger x` reads as two calls, and is one mistake.
    private BoundExpression BindCall(CallStatementSyntax call)
    {
        var name = call.Name;
        if (name.Span.Start < _excusedUpTo)
            return new BoundErrorExpression(call);
        if (call.Arguments.Count > 0 || Names.Find(name.Name) is not RoutineSymbol { Parameters.IsEmpty: false } routine
            || name.TrailingTrivia.Any(trivia => trivia.Kind != TriviaKind.Whitespace) || name.FullSpan.End == Tree.Text.Length)
            return BindCall(call, name, call.Arguments, CallSite.Statement);

        _excusedUpTo = name.FullSpan.End + 1;
        Diagnostics.Report(name.Span, DanaMessages.MissingColon(routine), SuggestedFix.Insert(name.Span.End, ":"));
        return new BoundErrorExpression(call);
    }

    private BoundLoop BindLoop(LoopStatementSyntax loop)
    {
        var name = loop.Name.IsName ? new LabelSymbol(loop.Name.Name, LocationOf(loop.Name), Routine) : null;
        if (name is not null)
            Names.References.Add(new(loop.Name.Span, name, IsDeclaration: true));
        var (body, labels) = BindLoopBody(loop.Body, name);
        return new(loop, null, body, null, labels);
    }

    private BoundStatement BindJump(JumpStatementSyntax jump)
    {
        var leaves = jump.Keyword.Kind() == DanaSyntaxKind.BreakKeyword;
        if (!jump.Name.IsName)
            return BindLoopJump(jump, jump.Keyword, leaves);
        if (EnclosingLoops.FirstOrDefault(loop => loop.Name?.Name == jump.Name.Name) is not ({ } name, var labels))
            return new BoundExpressionStatement(jump, Fail(jump, jump.Name.Span, DanaMessages.NoSuchLoop(jump.Name.Name)));

        Names.References.Add(new(jump.Name.Span, name, IsDeclaration: false));
        return new BoundGoto(jump, leaves ? labels.Break : labels.Continue);
    }
}
