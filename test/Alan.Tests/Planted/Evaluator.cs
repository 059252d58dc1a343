using System.Runtime.CompilerServices;

namespace Alan.Tests.Planted;

/// <summary>Runs the statements of a checked program.</summary>
internal sealed partial class Evaluator
{
    private readonly StudentCompiler _compiler;
    private readonly Bug _bug;
    private readonly Machine _machine;
    private readonly Library _library;
    private Frame _frame;

    public Evaluator(StudentCompiler compiler, string input)
    {
        _compiler = compiler;
        _bug = compiler.Bug;
        _machine = new Machine(compiler);
        _library = new Library(compiler, _machine, new InputReader(compiler, input));
    }

    private enum Outcome { Next, Return, LeaveLoops }

    public string Run(Function main)
    {
        var arguments = main.Parameters.Select(_ => _machine.Allocate(1)).ToArray();
        Enter(main, link: null, arguments);
        return _library.Output;
    }

    private Outcome Execute(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _machine.Step();
        switch (statement)
        {
            case Assignment assignment:
                Assign(assignment);
                return Outcome.Next;
            case CallStatement call:
                Invoke(call.Call);
                return Outcome.Next;
            case Block block:
                return ExecuteBlock(block);
            case IfStatement choice:
                return ExecuteIf(choice);
            case WhileStatement loop:
                return ExecuteWhile(loop);
            case ReturnStatement exit:
                return ExecuteReturn(exit);
            default:
                throw new ProgramException("unknown statement");
        }
    }

    private Outcome ExecuteBlock(Block block)
    {
        foreach (var statement in block.Statements)
        {
            var outcome = Execute(statement);
            if (outcome != Outcome.Next)
                return outcome;
        }

        return Outcome.Next;
    }

    private Outcome ExecuteIf(IfStatement choice)
    {
        if (Holds(choice.Condition))
        {
            var outcome = Execute(choice.Then);
            var lacksJump = _bug == Bug.CodeNestedIfFallsIntoElse && EndsInIf(choice.Then);
            if (outcome != Outcome.Next || !lacksJump)
                return outcome;
        }

        return choice.Else == null ? Outcome.Next : Execute(choice.Else);
    }

    private static bool EndsInIf(Statement statement) =>
        statement is IfStatement or Block { Statements: [.., IfStatement] };

    private Outcome ExecuteWhile(WhileStatement loop)
    {
        _frame.OpenLoops++;
        var outcome = _bug == Bug.CodeWhileTestsAtBottom ? Execute(loop.Body) : Outcome.Next;
        while (outcome == Outcome.Next && Holds(loop.Condition))
            outcome = Execute(loop.Body);

        _frame.OpenLoops--;
        if (outcome == Outcome.Return && _bug != Bug.CodeReturnInLoopOnlyBreaks)
            return Outcome.Return;

        return _bug == Bug.CodeNestedLoopsShareExit && _frame.OpenLoops > 0 ? Outcome.LeaveLoops : Outcome.Next;
    }

    private Outcome ExecuteReturn(ReturnStatement exit)
    {
        if (exit.Value == null)
            return _bug == Bug.CodeBareReturnIgnored ? Outcome.Next : Outcome.Return;

        _frame.Result = _machine.Fit(Evaluate(exit.Value), _frame.Function.Type);
        return Outcome.Return;
    }

    private void Assign(Assignment assignment)
    {
        var target = assignment.Target;
        if (_bug == Bug.CodeIndexEvaluatedTwice)
            Locate(target);

        var isValueFirst = _compiler.Takes(Liberty.ValueBeforeTarget);
        var value = isValueFirst ? Evaluate(assignment.Value) : 0;
        var place = Locate(target);
        if (!isValueFirst)
            value = Evaluate(assignment.Value);
        if (_bug == Bug.CodeOuterReferenceNotWritten && IsOuterReference(target))
            return;

        _machine.Store(place, _machine.Fit(value, target.Type));
        var isWide = _bug == Bug.CodeByteStoreIsWide && target is Element && target.Type.IsByte;
        if (isWide && place.Index + 1 < place.Cells.Length)
            _machine.Store(place.At(1), 0);
    }

    private bool IsOuterReference(Expression target) =>
        target is NameUse use && use.Variable.IsReference && use.Variable.Depth < _frame.Function.Depth;
}
