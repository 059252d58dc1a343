using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

/// <summary>Resolves names and checks declarations and statements.</summary>
internal sealed partial class Checker(StudentCompiler compiler)
{
    private static readonly HashSet<string> RunTimeNames =
        ["main", "printf", "scanf", "putchar", "getchar", "puts", "exit", "malloc", "free", "read", "write"];

    private readonly Bug _bug = compiler.Bug;
    private readonly SymbolTable _symbols = new(compiler);
    private readonly HashSet<string> _labels = [];
    private Function _function;
    private DataType _lastHeaderResult;

    public void CheckProgram(Function main)
    {
        Require(main.Parameters.Count == 0 || compiler.Takes(Liberty.AcceptsMainWithParameters), "main has parameters");
        Require(main.Type == DataType.Proc || !compiler.Takes(Liberty.RefusesMainWithResult), "main has a result");
        if (_bug != Bug.ScopeMainNotVisible)
            _symbols.Declare(main);

        CheckFunction(main);
    }

    private void CheckFunction(Function function)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var outer = _function;
        _function = function;
        _lastHeaderResult = function.Type;
        _symbols.Open();
        foreach (var parameter in function.Parameters)
            Declare(parameter);

        CheckLocals(function.Locals);
        CheckStatement(function.Body);
        if (function.Type != DataType.Proc && compiler.Takes(Liberty.RefusesPathWithoutReturn))
            Require(AlwaysReturns(function.Body), "a path has no return");

        _symbols.Close();
        _function = outer;
    }

    private void CheckLocals(List<Declaration> locals)
    {
        var declaresFirst = compiler.Takes(Liberty.LaterNamesVisible);
        if (declaresFirst)
            locals.ForEach(Declare);

        foreach (var local in locals)
        {
            if (!declaresFirst)
                Declare(local);
            if (local is Function nested)
                CheckFunction(nested);
        }
    }

    private void Declare(Declaration declaration)
    {
        if (compiler.Takes(Liberty.RefusesLocalNamedLikeFunction))
            Require(declaration.Name != _function.Name, "named like its function");

        _symbols.Declare(declaration);
        if (declaration is Variable variable)
            AddVariable(variable);
        else
            AddFunction(declaration);
    }

    private void AddVariable(Variable variable)
    {
        Require(variable.Length > 0 || _bug == Bug.TypeZeroLengthArray, "empty array");
        Require(variable.Length <= int.MaxValue, "array too long");
        if (variable.IsParameter && variable.Type.IsArray)
            Require(variable.IsReference || _bug == Bug.CallArrayByValue, "array by value");

        variable.Depth = _function.Depth;
        variable.Slot = _function.Variables.Count;
        _function.Variables.Add(variable);
    }

    private void AddFunction(Declaration function)
    {
        function.Depth = _function.Depth + 1;
        var isNewLabel = _labels.Add(function.Name);
        Require(isNewLabel || _bug != Bug.ScopeFunctionsShareLabel, "label defined twice");
        Require(_bug != Bug.ScopeNameClashesWithC || !RunTimeNames.Contains(function.Name), "label defined twice");
    }

    private void CheckStatement(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        switch (statement)
        {
            case Block block:
                CheckBlock(block);
                break;
            case Assignment assignment:
                CheckAssignment(assignment);
                break;
            case CallStatement call:
                Require(Check(call.Call) == DataType.Proc, "result discarded");
                break;
            case IfStatement choice:
                CheckCondition(choice.Condition);
                CheckStatement(choice.Then);
                CheckStatement(choice.Else);
                Require(_bug != Bug.CodeBothBranchesReturn || !AlwaysReturns(choice), "block has no terminator");
                break;
            case WhileStatement loop:
                CheckCondition(loop.Condition);
                CheckStatement(loop.Body);
                break;
            case ReturnStatement exit:
                CheckReturn(exit);
                break;
        }
    }

    private void CheckBlock(Block block)
    {
        var hasReturned = false;
        foreach (var statement in block.Statements)
        {
            if (hasReturned && _bug == Bug.TypeUnreachableUnchecked)
                return;
            if (hasReturned && _bug == Bug.CodeStatementAfterReturn)
                Require(statement is Block { Statements.Count: 0 }, "terminator inside a block");

            CheckStatement(statement);
            hasReturned |= statement is ReturnStatement;
        }
    }

    private void CheckAssignment(Assignment assignment)
    {
        if (_bug == Bug.ScopeAssignmentDeclares && assignment.Target is NameUse use && _symbols.Find(use.Name) == null)
            Declare(new Variable(use.Name, DataType.Int));

        var target = Check(assignment.Target);
        var value = Check(assignment.Value);
        Require(!target.IsArray || _bug == Bug.TypeArrayAssignment, "array assigned");
        var isExcused = _bug switch
        {
            Bug.TypeByteAssignedToInt => target == DataType.Int && value.IsByte,
            Bug.TypeConstantAssignedToByte => target.IsByte && assignment.Value is Constant,
            _ => false,
        };
        Require(target == value || isExcused, "types differ");
    }

    private void CheckReturn(ReturnStatement exit)
    {
        var expected = _bug == Bug.TypeResultOfLastHeader ? _lastHeaderResult : _function.Type;
        if (exit.Value == null)
        {
            Require(expected == DataType.Proc || _bug == Bug.TypeBareReturnInFunction, "result missing");
            return;
        }

        var actual = Check(exit.Value);
        Require(actual.IsNumber, "result is not a number");
        if (expected == DataType.Proc)
            Require(_bug == Bug.TypeProcReturnsValue, "result in a procedure");
        else
            Require(actual == expected || _bug == Bug.TypeResultUnchecked, "types differ");
    }

    private static bool AlwaysReturns(Statement statement)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return statement switch
        {
            Block block => block.Statements.Exists(AlwaysReturns),
            IfStatement choice => AlwaysReturns(choice.Then) && AlwaysReturns(choice.Else),
            _ => statement is ReturnStatement,
        };
    }
}
