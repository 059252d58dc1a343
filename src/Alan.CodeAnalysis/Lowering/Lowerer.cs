using System.Collections.Immutable;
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
    private const long MaxFrameBytes = 1L << 30;

    private const int CharactersPerQuad = 12;

    private readonly BlockBuilder _blocks;
    private readonly Dictionary<LabelSymbol, Label> _labels = [];

    /// <summary>Those of the source. All routines read this one table, as one may mention the variables of another.</summary>
    private readonly Dictionary<VariableSymbol, Variable> _variables;

    /// <summary>The temporaries for variables that the binder made up.</summary>
    private readonly Dictionary<VariableSymbol, Variable> _standIns = [];
    private readonly BoundRoutine _routine;
    private readonly SourceText _text;
    private readonly ArrayNames _arrayNames;
    private int _latestLine;

    private Lowerer(BoundRoutine routine, SourceText text, Dictionary<VariableSymbol, Variable> variables, BlockBuilder blocks)
    {
        _blocks = blocks;
        _blocks.Reset();
        _routine = routine;
        _text = text;
        _arrayNames = new(text);
        _variables = variables;
    }

    public static QuadProgram Lower(BoundProgram program, Conventions conventions, CancellationToken cancellationToken)
    {
        var variables = new Dictionary<VariableSymbol, Variable>();
        foreach (var routine in program.Routines)
        {
            foreach (var parameter in routine.Symbol.Parameters)
                variables.Add(parameter, Variable.CreateParameter(parameter));
            foreach (var local in routine.Locals)
                variables.Add(local, Variable.CreateLocal(local));
        }

        var routines = new Routine[program.Routines.Length];
        List<int> costs = [.. program.Routines.Select(routine => routine.Body.Syntax.Span.Length / CharactersPerQuad)];
        Action<int> CreateWorker(ByteBuffer _)
        {
            var blocks = new BlockBuilder();
            return index => routines[index] = new Lowerer(program.Routines[index], program.Text, variables, blocks).Lower();
        }

        Workers.Run(costs, output: null, CreateWorker, cancellationToken);
        return new([.. routines], program.Text.Path, conventions);
    }

    private static Quad Failure(RuntimeError error, int line) => new(Opcode.Fail, null, [], line) { Error = error };

    private Routine Lower()
    {
        var line = LineOf(_routine.NameSpan);
        var endLine = LineOf(_routine.EndSpan);
        ImmutableArray<Variable> parameters = [.. _routine.Symbol.Parameters.Select(VariableOf)];
        ImmutableArray<Variable> locals = [.. _routine.Locals.Select(VariableOf)];
        if (locals.Sum(local => local.Type.Size) > MaxFrameBytes)
        {
            var overflow = _blocks.Finish(Failure(RuntimeError.StackOverflow, line));
            return new Routine(_routine.Symbol, parameters, locals: [], overflow, line, endLine);
        }

        Lower(_routine.Body);
        var end = _routine.Symbol.ResultType.IsVoid
            ? new Quad(Opcode.Return, null, [], endLine) { IsImplicit = true }
            : Failure(RuntimeError.MissingResult, endLine);
        return new Routine(_routine.Symbol, parameters, locals, _blocks.Finish(end), line, endLine);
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
                var address = Stable(Place(assignment.Target), assignment.Value.ChangesState, line);
                Write(address, Value(assignment.Value), line);
                break;
            case BoundExpressionStatement { Expression: { IsPlace: true } place }:
                Place(place);
                break;
            case BoundExpressionStatement evaluation:
                Value(evaluation.Expression);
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
                _blocks.AddJump(LabelOf(jump.Label), line, isStatement: !jump.Label.IsAnonymous);
                break;
            case BoundLabeled labeled:
                _blocks.Place(LabelOf(labeled.Label), line);
                Lower(labeled.Statement);
                break;
            case BoundReturn exit:
                Emit(Opcode.Return, null, exit.Value is null ? [] : [Value(exit.Value)], line);
                break;
            case BoundAssert assertion:
                LowerAssert(assertion, line);
                break;
            case BoundTry attempt:
                LowerTry(attempt, line);
                break;
            default:
                throw Unexpected(statement);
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
                _blocks.AddJump(end, EndLineOf(body));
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
            _blocks.AddJump(top, EndLineOf(loop));
        }
        else
        {
            _blocks.Place(LabelOf(loop.Labels.Continue), line);
            JumpUnless(loop.Until, top, line);
        }

        _blocks.Place(LabelOf(loop.Labels.Break), line);
    }

    /// <summary>The counter is tested before it is stepped, so it never overflows.</summary>
    /// <remarks><code>
    ///            counter = first
    ///            branch counter > last, exit, top
    /// top:       index = counter
    ///            body
    /// continue:  branch counter >= last, exit, step
    /// step:      counter = counter + 1
    ///            jump top
    /// exit:
    /// </code></remarks>
    private void LowerFor(BoundFor loop, int line)
    {
        var counter = Compute(Opcode.Copy, TypeSymbol.Int, [Value(loop.First)], line);
        var last = Stable(Value(loop.Last), canChange: true, line);
        var top = _blocks.NewLabel();
        var step = _blocks.NewLabel();
        var exit = LabelOf(loop.Labels.Break);
        var isPastLast = loop.IsDecreasing ? Relation.Less : Relation.Greater;
        var hasReachedLast = loop.IsDecreasing ? Relation.LessOrEqual : Relation.GreaterOrEqual;

        _blocks.AddBranch(isPastLast, counter, last, new BranchTargets(exit, top, FallsThrough: true), line);
        _blocks.Place(top, line);
        Write(Place(loop.Index), counter, line);
        Lower(loop.Body);
        _blocks.Place(LabelOf(loop.Labels.Continue), line);
        _blocks.AddBranch(hasReachedLast, counter, last, new BranchTargets(exit, step, FallsThrough: true), line);
        _blocks.Place(step, line);
        Emit(loop.IsDecreasing ? Opcode.Subtract : Opcode.Add, counter, [counter, Constant.Of(1)], line);
        _blocks.AddJump(top, line);
        _blocks.Place(exit, line);
    }

    private void LowerAssert(BoundAssert assertion, int line)
    {
        var holds = _blocks.NewLabel();
        JumpIf(assertion.Condition, holds, line);
        _blocks.Add(Failure(RuntimeError.AssertionFailed, line));
        _blocks.Place(holds, line);
    }

    private void LowerTry(BoundTry attempt, int line)
    {
        var outer = _blocks.Handler;
        var handler = _blocks.NewLabel();
        var end = _blocks.NewLabel();
        _blocks.Handler = handler;
        Lower(attempt.Body);
        _blocks.Handler = outer;
        _blocks.AddJump(end, EndLineOf(attempt.Body));
        _blocks.Place(handler, line);
        Lower(attempt.Handler);
        _blocks.Place(end, line);
    }

    private void Emit(Opcode opcode, Variable? result, ImmutableArray<Operand> operands, int line) =>
        _blocks.Add(new(opcode, result, operands, line));

    private Label LabelOf(LabelSymbol symbol)
    {
        if (!_labels.TryGetValue(symbol, out var label))
        {
            label = _blocks.NewLabel();
            _labels.Add(symbol, label);
        }

        return label;
    }

    private Variable VariableOf(VariableSymbol symbol)
    {
        if (_variables.TryGetValue(symbol, out var variable) || _standIns.TryGetValue(symbol, out variable))
            return variable;
        return _standIns[symbol] = Temporary(symbol.Type);
    }

    private Variable Temporary(TypeSymbol type) => Variable.CreateTemporary(_routine.Symbol, type);

    private int LineOf(BoundNode node) => LineOf(node.Syntax.Span);

    private int EndLineOf(BoundNode node) => LineOf(new TextSpan(node.Syntax.Span.End, 0));

    private int LineOf(TextSpan span)
    {
        _latestLine = _text.LineAt(span.Start, guess: _latestLine);
        return _latestLine + 1;
    }
}
