using System.Runtime.CompilerServices;
using static Alan.Tests.Planted.ProgramException;

namespace Alan.Tests.Planted;

// Arguments, frames and results.
internal sealed partial class Evaluator
{
    private const int MostNestedCalls = 2_000;
    private const int ArgumentRegisters = 6;

    private readonly Dictionary<int, Frame> _display = [];
    private readonly Dictionary<Variable, Place> _statics = [];
    private readonly Dictionary<Function, Place[]> _buffers = [];
    private int _nestedCalls;

    private long Invoke(Call call)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _machine.Step();
        var function = call.Function;
        var arguments = EvaluateArguments(call);
        if (function.Body == null)
            return _machine.Fit(_library.Invoke(function.Name, arguments), function.Type);
        if (_bug == Bug.CallStackArgumentsReversed && arguments.Length > ArgumentRegisters)
            arguments.AsSpan(ArgumentRegisters).Reverse();

        var link = LinkFor(function);
        var result = _bug == Bug.CallReferenceCopiedBack
            ? EnterWithCopies(function, link, arguments)
            : Enter(function, link, arguments);
        return _bug == Bug.CallByteResultSignExtended && function.Type.IsByte ? (sbyte)result : result;
    }

    private Frame LinkFor(Function callee)
    {
        var hops = _frame.Function.Depth - callee.Depth + 1;
        return _bug switch
        {
            Bug.CallStaticLinkIsCaller => _frame,
            Bug.CallOutwardLinkTooShort => _frame.Outward(Math.Min(hops, 2)),
            _ => _frame.Outward(hops),
        };
    }

    private Place[] EvaluateArguments(Call call)
    {
        var parameters = call.Function.Parameters;
        var arguments = BufferFor(call.Function);
        var readsLate = _compiler.Takes(Liberty.VariableOperandReadLate);
        for (var turn = 0; turn < arguments.Length; turn++)
        {
            var index = _compiler.Takes(Liberty.ArgumentsRightToLeft) ? arguments.Length - 1 - turn : turn;
            var argument = call.Arguments[index];
            arguments[index] = readsLate ? Locate(argument) : Pass(argument, parameters[index]);
        }

        for (var index = 0; readsLate && index < arguments.Length; index++)
            arguments[index] = Bind(arguments[index], call.Arguments[index], parameters[index]);

        return arguments;
    }

    private Place[] BufferFor(Function function)
    {
        var buffer = new Place[function.Parameters.Count];
        if (_bug != Bug.CallArgumentsInSharedBuffer)
            return buffer;

        _buffers.TryAdd(function, buffer);
        return _buffers[function];
    }

    private Place Pass(Expression argument, Variable parameter) => Bind(Locate(argument), argument, parameter);

    private Place Bind(Place place, Expression argument, Variable parameter) =>
        IsCopied(argument, parameter) ? Place.Holding(_machine.Fit(_machine.Load(place), parameter.Type)) : place;

    private bool IsCopied(Expression argument, Variable parameter)
    {
        if (parameter.Type.IsArray)
            return false;

        var isForwarded = argument is NameUse { Variable.IsReference: true };
        return _bug switch
        {
            Bug.CallElementPassedByCopy when argument is Element => true,
            Bug.CallForwardedReferenceCopied when isForwarded => true,
            Bug.CallValueParameterAliases when isForwarded => false,
            _ => !parameter.IsReference,
        };
    }

    private long EnterWithCopies(Function function, Frame link, Place[] arguments)
    {
        var scalars = function.Parameters.FindAll(parameter => parameter.IsReference && !parameter.Type.IsArray);
        var copies = arguments.ToArray();
        foreach (var scalar in scalars)
            copies[scalar.Slot] = Place.Holding(_machine.Load(arguments[scalar.Slot]));

        var result = Enter(function, link, copies);
        foreach (var scalar in scalars)
            _machine.Store(arguments[scalar.Slot], _machine.Load(copies[scalar.Slot]));

        return result;
    }

    private long Enter(Function function, Frame link, Place[] arguments)
    {
        var frame = new Frame(function, link) { Result = Machine.Garbage };
        arguments.CopyTo(frame.Slots, 0);
        for (var slot = arguments.Length; slot < frame.Slots.Length; slot++)
            frame.Slots[slot] = Allocate(function.Variables[slot]);

        if (_bug == Bug.CallDisplayNotRestored)
            _display[function.Depth] = frame;

        var caller = _frame;
        _frame = frame;
        _nestedCalls++;
        Require(_nestedCalls <= MostNestedCalls, "out of stack");
        var outcome = Execute(function.Body);
        _nestedCalls--;
        _frame = caller;

        var owesResult = outcome != Outcome.Return && function.Type != DataType.Proc;
        Require(!owesResult || _compiler.Takes(Liberty.MissingResultIsGarbage), "result missing");
        return frame.Result;
    }

    private Place Allocate(Variable variable)
    {
        var staticBug = variable.Type.IsArray ? Bug.CodeLocalArraysAreStatic : Bug.CodeLocalsAreStatic;
        if (_statics.TryGetValue(variable, out var place))
            return place;

        place = _machine.Allocate(variable.Length);
        if (_bug == staticBug)
            _statics[variable] = place;

        return place;
    }
}
