using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis;

/// <summary>
/// A program whose main routine has run, and whose outermost variables live on. It does one thing at a time: to use it from one
/// of its host routines, or from two threads at once, throws <see cref="InvalidOperationException"/>.
/// </summary>
public sealed class ProgramInstance : IDisposable
{
    private readonly Interpreter _interpreter;
    private readonly Turnstile _turnstile;

    internal ProgramInstance(PreparedProgram program, Interpreter interpreter)
    {
        Program = program;
        _interpreter = interpreter;
        _turnstile = new(interpreter, typeof(ProgramInstance));
    }

    /// <summary>What it is an instance of.</summary>
    public PreparedProgram Program { get; }

    /// <summary>Calls a routine, and drops any result.</summary>
    /// <param name="name">One of the <see cref="PreparedProgram.Routines"/>.</param>
    /// <param name="arguments">
    /// One for each parameter. An array passes by reference where its parameter does; one of a single element can stand for a
    /// scalar's variable. A string can stand for an array of bytes.
    /// </param>
    /// <exception cref="ArgumentException">The name or an argument is wrong. Nothing has run.</exception>
    /// <exception cref="ProgramException">The routine did not return. The instance can be called again.</exception>
    public void Call(string name, params object?[] arguments) => Call(name, arguments, CancellationToken.None);

    /// <summary>Calls a routine, and drops any result. Cancellation throws, and leaves the instance fit to be called again.</summary>
    /// <inheritdoc cref="Call(string, object?[])" path="/exception"/>
    public void Call(string name, object?[] arguments, CancellationToken cancellationToken)
    {
        var gate = Program.GateOf(name);
        using var turn = _turnstile.Enter();
        Run(gate, arguments, cancellationToken);
    }

    /// <summary>Calls a function, and returns its result.</summary>
    /// <inheritdoc cref="Call(string, object?[])"/>
    public T Call<T>(string name, params object?[] arguments) => Call<T>(name, arguments, CancellationToken.None);

    /// <summary>Calls a function, and returns its result. Cancellation throws, and leaves the instance fit to be called again.</summary>
    /// <inheritdoc cref="Call(string, object?[])" path="/exception"/>
    public T Call<T>(string name, object?[] arguments, CancellationToken cancellationToken)
    {
        var gate = Program.GateOf(name);
        HostValues.CheckReadable<T>(gate.Routine, gate.Routine.ResultType);
        using var turn = _turnstile.Enter();
        Run(gate, arguments, cancellationToken);
        return _interpreter.ResultOf<T>(gate);
    }

    /// <summary>A copy of one of the <see cref="PreparedProgram.Variables"/>. An array of several dimensions comes row after row.</summary>
    /// <exception cref="ArgumentException">The name or the type is wrong.</exception>
    public T Get<T>(string name)
    {
        var variable = Program.VariableOf(name);
        HostValues.CheckReadable<T>(variable.Symbol!, variable.Type);
        using var turn = _turnstile.Enter();
        return _interpreter.Get<T>(variable);
    }

    /// <summary>Sets one of the <see cref="PreparedProgram.Variables"/>.</summary>
    /// <exception cref="ArgumentException">The name or the value is wrong, the variable is a constant, or memory is at its limit.</exception>
    public void Set(string name, object value)
    {
        var variable = Program.VariableOf(name);
        var symbol = variable.Symbol!;
        if (symbol.IsReadOnly)
            throw new ArgumentException($"`{symbol}` is a constant.", nameof(name));

        HostValues.Check(symbol, value);
        using var turn = _turnstile.Enter();
        if (!_interpreter.TrySet(variable, value))
            throw new ArgumentException($"The value for `{symbol}` would go past the limit on memory.", nameof(value));
    }

    /// <summary>Frees its memory: at once, or else when the call that is under way ends.</summary>
    public void Dispose() => _turnstile.Close();

    private void Run(Gate gate, object?[]? arguments, CancellationToken cancellationToken)
    {
        // C# takes a lone null or a lone `string[]` for the whole list.
        ReadOnlySpan<object?> all = arguments?.GetType() == typeof(object[]) ? arguments : [arguments];
        CheckArguments(gate.Routine, all);
        if (_interpreter.Call(gate, all, cancellationToken) is { } failure)
            throw Program.ExceptionOf(failure, cancellationToken);
    }

    private static void CheckArguments(RoutineSymbol routine, ReadOnlySpan<object?> arguments)
    {
        if (arguments is [.., CancellationToken])
            throw new ArgumentException("A token follows the arguments in brackets: `Call(name, [a, b], token)`.", nameof(arguments));
        if (arguments.Length != routine.Parameters.Length)
            throw new ArgumentException($"{Binding.BindingMessages.ArgumentCount(routine, arguments.Length).Text}.", nameof(arguments));

        for (var index = 0; index < arguments.Length; index++)
            HostValues.Check(routine.Parameters[index], arguments[index]);
    }
}
