using System.Runtime.CompilerServices;
using Alan.CodeAnalysis.Binding;
using Alan.CodeAnalysis.Symbols;
using static Alan.Fuzzing.Rulings.RulingException;

namespace Alan.Fuzzing.Rulings;

/// <summary>
/// Runs a bound program, and stops at the first thing that its course leaves open. It computes no output: that is the
/// reference interpreter's job.
/// </summary>
internal sealed partial class Rehearsal
{
    private const int MaximumSteps = 150_000;
    private const int MaximumCalls = 150;

    private readonly Dictionary<RoutineSymbol, BoundRoutine> _routines;
    private readonly RoutineSymbol _main;
    private readonly Course _course;
    private readonly Memory _memory = new();
    private readonly StrictLibrary _library;
    private Activation? _current;
    private int _steps;
    private int _calls;

    public Rehearsal(BoundProgram program, Course course, string input)
    {
        _routines = program.Routines.ToDictionary(routine => routine.Symbol);
        _main = program.Main.Symbol;
        _course = course;
        _library = new(_memory, input);
    }

    /// <exception cref="RulingException">The program leans on a ruling.</exception>
    public void Run()
    {
        try
        {
            Enter(_main, []);
        }
        catch (FailedAssertion)
        {
            throw new RulingException("an assertion fails outside any try");
        }
    }

    private void Step()
    {
        _steps++;
        ThrowIf(_steps > MaximumSteps || !RuntimeHelpers.TryEnsureSufficientExecutionStack(), "it runs too long");
    }

    private Activation? ActivationOf(RoutineSymbol? routine)
    {
        var activation = _current;
        while (activation is not null && activation.Routine != routine)
            activation = activation.Parent;
        return activation;
    }

    private object Enter(RoutineSymbol routine, Cell[] arguments)
    {
        ThrowIf(_calls >= MaximumCalls, "it recurses too deep");
        var caller = _current;
        _current = new(routine, ActivationOf(routine.ContainingRoutine), _memory.Time + 1);
        foreach (var (parameter, argument) in routine.Parameters.Zip(arguments))
            _current.Cells[parameter] = argument;

        _calls++;
        try
        {
            var jump = Execute(_routines[routine].Body);
            ThrowIf(jump?.Result is null && routine.ResultType != TypeSymbol.Void, "a function reaches its end");
            return jump?.Result ?? 0;
        }
        finally
        {
            _calls--;
            _current = caller;
        }
    }

    /// <summary>Null if the statement finishes.</summary>
    private Jump? Execute(BoundStatement statement)
    {
        Step();
        switch (statement)
        {
            case BoundBlock block:
                return ExecuteBlock(block);
            case BoundAssignment assignment:
                var sides = _memory.Unordered(2, index => index == 0 ? Locate(assignment.Target) : Evaluate(assignment.Value));
                _memory.Write((Cell)sides[0], sides[1]);
                return null;
            case BoundExpressionStatement effect:
                Evaluate(effect.Expression);
                return null;
            case BoundIf choice:
                var body = choice.Clauses.FirstOrDefault(clause => Holds(clause.Condition)).Body ?? choice.Else;
                return body is null ? null : Execute(body);
            case BoundLoop loop:
                return ExecuteLoop(loop);
            case BoundFor loop:
                return ExecuteFor(loop);
            case BoundGoto jump:
                return jump.Condition is null || Holds(jump.Condition) ? new(jump.Label) : null;
            case BoundLabeled labeled:
                return Execute(labeled.Statement);
            case BoundReturn exit:
                return new(null, exit.Value is null ? null : Evaluate(exit.Value));
            case BoundAssert assertion:
                return Holds(assertion.Condition) ? null : throw new FailedAssertion();
            case BoundTry attempt:
                return ExecuteTry(attempt);
            default:
                throw new ArgumentOutOfRangeException(nameof(statement));
        }
    }

    private Jump? ExecuteBlock(BoundBlock block)
    {
        foreach (var local in block.Locals)
            _current!.Cells.Remove(local);

        var next = 0;
        while (next < block.Statements.Length)
        {
            var jump = Execute(block.Statements[next]);
            next++;
            if (jump is null)
                continue;

            var target = block.Statements.FirstOrDefault(statement => IsLabeled(statement, jump.Label));
            if (target is null)
                return jump;
            next = block.Statements.IndexOf(target);
        }

        return null;
    }

    private static bool IsLabeled(BoundStatement statement, LabelSymbol? label) =>
        statement is BoundLabeled labeled && (labeled.Label == label || IsLabeled(labeled.Statement, label));

    private Jump? ExecuteLoop(BoundLoop loop)
    {
        while (loop.While is null || Holds(loop.While))
        {
            if (Execute(loop.Body) is { } jump && jump.Label != loop.Labels.Continue)
                return jump.Label == loop.Labels.Break ? null : jump;
            if (loop.Until is not null && Holds(loop.Until))
                break;
        }

        return null;
    }

    private Jump? ExecuteFor(BoundFor loop)
    {
        var ends = _memory.Unordered(2, index => Evaluate(index == 0 ? loop.First : loop.Last));
        var last = (int)ends[1];
        var step = loop.IsDecreasing ? -1 : 1;
        var index = Locate(loop.Index);
        Jump? jump = null;
        for (var counter = (int)ends[0]; jump is null && (last - counter) * step >= 0; counter += step)
        {
            _memory.Write(index, counter);
            jump = Execute(loop.Body);
            ThrowIf(!Equals(index.Value, counter), "the index of a `for` is changed");
            if (jump?.Label == loop.Labels.Continue)
                jump = null;
        }

        // What the index holds afterwards is a ruling.
        index.Value = null;
        return jump?.Label == loop.Labels.Break ? null : jump;
    }

    private Jump? ExecuteTry(BoundTry attempt)
    {
        try
        {
            return Execute(attempt.Body);
        }
        catch (FailedAssertion)
        {
            // The handler runs outside this clause, so that the stack is unwound first.
        }

        return Execute(attempt.Handler);
    }

    /// <summary>A jump to a label, or with none a return.</summary>
    private sealed record Jump(LabelSymbol? Label, object? Result = null);

    private sealed record Activation(RoutineSymbol Routine, Activation? Parent, long BornAt)
    {
        public Dictionary<VariableSymbol, Cell> Cells { get; } = [];
    }

    private sealed class FailedAssertion : Exception;
}
