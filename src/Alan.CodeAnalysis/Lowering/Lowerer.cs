using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Syntax;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis.Lowering;

/// <summary>Turns the bound tree of one routine into quads, plainly: it is the optimizer's job to be clever.</summary>
internal sealed partial class Lowerer
{
    /// <summary>A routine whose variables take more can never be entered.</summary>
    private const long LargestFrame = 1L << 30;

    private readonly BlockBuilder _blocks = new();
    private readonly Dictionary<LabelSymbol, int> _labels = [];
    private readonly Dictionary<VariableSymbol, Variable> _variables;
    private readonly BoundRoutine _routine;
    private readonly SourceText _text;

    private Lowerer(BoundRoutine routine, SourceText text, Dictionary<VariableSymbol, Variable> variables)
    {
        _routine = routine;
        _text = text;
        _variables = variables;
    }

    public static QuadProgram Lower(BoundProgram program, Conventions conventions, CancellationToken cancellationToken)
    {
        var variables = new Dictionary<VariableSymbol, Variable>();
        var routines = ImmutableArray.CreateBuilder<Routine>(program.Routines.Length);
        foreach (var routine in program.Routines)
        {
            cancellationToken.ThrowIfCancellationRequested();
            routines.Add(new Lowerer(routine, program.Text, variables).Lower());
        }

        return new(routines.MoveToImmutable(), program.Text.Path, conventions);
    }

    private Routine Lower()
    {
        var (line, endLine) = (LineOf(_routine.NameSpan), LineOf(_routine.EndSpan));
        ImmutableArray<Variable> parameters = [.. _routine.Symbol.Parameters.Select(VariableOf)];
        ImmutableArray<Variable> locals = [.. _routine.Locals.Select(VariableOf)];
        if (locals.Sum(local => local.Type.Size) > LargestFrame)
            return new(_routine.Symbol, parameters, [],
                _blocks.Finish(new(Opcode.Fail, null, [], line) { Error = RuntimeError.StackOverflow }), line, endLine);

        Lower(_routine.Body);
        var end = _routine.Symbol.ResultType.IsVoid
            ? new Quad(Opcode.Return, null, [], endLine) { IsImplicit = true }
            : new Quad(Opcode.Fail, null, [], endLine) { Error = RuntimeError.MissingResult };
        return new(_routine.Symbol, parameters, locals, _blocks.Finish(end), line, endLine);
    }

    private void Lower(BoundStatement statement)
    {
        if (StackGuard.IsLow)
        {
            StackGuard.Continue(Lower, statement);
            return;
        }

        var line = LineOf(statement);
        switch (statement)
        {
            case BoundBlock block:
                foreach (var local in block.Locals)
                    Write(VariableOf(local).Address, Constant.Zero(local.Type), LineOf(local.Location!.Value.Span));
                foreach (var inner in block.Statements)
                    Lower(inner);
                break;
            case BoundAssignment { IsDirect: true, Target: BoundVariable target, Value: BoundCall call }:
                Call(call, VariableOf(target.Variable));
                break;
            case BoundAssignment assignment:
                Write(Stable(Place(assignment.Target), assignment.Value.ChangesState, line), Value(assignment.Value), line);
                break;
            case BoundExpressionStatement { Expression: var expression }:
                _ = expression.IsPlace ? Place(expression) : Value(expression);
                break;
            case BoundIf choice:
                LowerIf(choice, line);
                break;
            case BoundLoop loop:
                LowerLoop(loop, line);
                break;
            case BoundFor loop:
                LowerFor(loop, line);
                break;
            case BoundGoto { Condition: { } condition } jump:
                JumpIf(condition, LabelOf(jump.Label), line);
                break;
            case BoundGoto jump:
                Jump(LabelOf(jump.Label), line);
                break;
            case BoundLabeled labeled:
                _blocks.Place(LabelOf(labeled.Label), line);
                Lower(labeled.Statement);
                break;
            case BoundReturn exit:
                Emit(Opcode.Return, null, exit.Value is null ? [] : [Value(exit.Value)], line);
                break;
            case BoundAssert assertion:
                var holds = _blocks.NewLabel();
                JumpIf(assertion.Condition, holds, line);
                _blocks.Add(new(Opcode.Fail, null, [], line) { Error = RuntimeError.AssertionFailed });
                _blocks.Place(holds, line);
                break;
            case BoundTry attempt:
                LowerTry(attempt, line);
                break;
        }
    }

    private void LowerIf(BoundIf choice, int line)
    {
        var end = _blocks.NewLabel();
        for (var i = 0; i < choice.Clauses.Length; i++)
        {
            var (condition, body) = choice.Clauses[i];
            var isLast = i == choice.Clauses.Length - 1 && choice.Else is null;
            var next = isLast ? end : _blocks.NewLabel();
            JumpUnless(condition, next, line);
            Lower(body);
            if (!isLast)
            {
                Jump(end, EndLineOf(body));
                _blocks.Place(next, line);
            }
        }

        if (choice.Else is not null)
            Lower(choice.Else);
        _blocks.Place(end, line);
    }

    private void LowerLoop(BoundLoop loop, int line)
    {
        // With no test at the end of a round, `continue` goes straight to the top.
        var top = loop.Until is null ? LabelOf(loop.Labels.Continue) : _blocks.NewLabel();
        _blocks.Place(top, line);
        if (loop.While is not null)
            JumpUnless(loop.While, LabelOf(loop.Labels.Break), line);
        Lower(loop.Body);
        if (loop.Until is null)
        {
            Jump(top, EndLineOf(loop));
        }
        else
        {
            _blocks.Place(LabelOf(loop.Labels.Continue), line);
            JumpUnless(loop.Until, top, line);
        }

        _blocks.Place(LabelOf(loop.Labels.Break), line);
    }

    // The counter is tested before it is stepped, so it never overflows.
    private void LowerFor(BoundFor loop, int line)
    {
        var counter = Compute(Opcode.Copy, TypeSymbol.Int, [Value(loop.First)], line);
        var last = Stable(Value(loop.Last), canChange: true, line);
        var (top, step, exit) = (_blocks.NewLabel(), _blocks.NewLabel(), LabelOf(loop.Labels.Break));
        Branch(loop.IsDecreasing ? Relation.Less : Relation.Greater, counter, last, exit, top, line);
        _blocks.Place(top, line);
        Write(Place(loop.Index), counter, line);
        Lower(loop.Body);
        _blocks.Place(LabelOf(loop.Labels.Continue), line);
        Branch(loop.IsDecreasing ? Relation.LessOrEqual : Relation.GreaterOrEqual, counter, last, exit, step, line);
        _blocks.Place(step, line);
        Emit(loop.IsDecreasing ? Opcode.Subtract : Opcode.Add, counter, [counter, Constant.Of(1)], line);
        Jump(top, line);
        _blocks.Place(exit, line);
    }

    private void LowerTry(BoundTry attempt, int line)
    {
        var (outer, handler, end) = (_blocks.Handler, _blocks.NewLabel(), _blocks.NewLabel());
        _blocks.Handler = handler;
        Lower(attempt.Body);
        _blocks.Handler = outer;
        Jump(end, EndLineOf(attempt.Body));
        _blocks.Place(handler, line);
        Lower(attempt.Handler);
        _blocks.Place(end, line);
    }

    private void Emit(Opcode opcode, Variable? result, ImmutableArray<Operand> operands, int line) =>
        _blocks.Add(new(opcode, result, operands, line));

    private void Jump(int label, int line) => _blocks.Add(new(Opcode.Jump, null, [], line) { Target = label });

    private int LabelOf(LabelSymbol label) =>
        _labels.TryGetValue(label, out var known) ? known : _labels[label] = _blocks.NewLabel();

    private Variable VariableOf(VariableSymbol symbol) => CollectionsMarshal.GetValueRefOrAddDefault(_variables, symbol, out _) ??= symbol switch
    {
        ParameterSymbol { Mode: var mode } =>
            new(
                mode == PassingMode.Value ? VariableKind.Parameter : VariableKind.Reference,
                symbol.Type,
                symbol.ContainingRoutine,
                symbol),
        { Location: null } => Temporary(symbol.Type),
        _ => new(VariableKind.Local, symbol.Type, symbol.ContainingRoutine, symbol),
    };

    private Variable Temporary(TypeSymbol type) => Variable.CreateTemporary(_routine.Symbol, type);

    private int LineOf(BoundNode node) => LineOf(node.Syntax.Span);

    private int EndLineOf(BoundNode node) => LineOf(new TextSpan(node.Syntax.Span.End, 0));

    private int LineOf(TextSpan span) => _text.GetLinePosition(span.Start).Line + 1;
}
