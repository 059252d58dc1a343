using System.Collections.Immutable;
using Alan.CodeAnalysis.Execution;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;
using Alan.CodeAnalysis.Text;

namespace Alan.CodeAnalysis;

/// <summary>A program that is ready to run, any number of times. It is immutable, and safe to share between threads.</summary>
public sealed class PreparedProgram
{
    private readonly Dictionary<string, Gate> _gates = [];
    private readonly Dictionary<string, Variable> _variables = [];

    internal PreparedProgram(TranslatedProgram translated)
    {
        Translated = translated;

        // Zeno has names both at the top level and in `program`. As in the text, the inner hides the outer.
        foreach (var gate in translated.Gates.OrderBy(gate => gate.Routine.Depth))
            _gates[gate.Routine.Name] = gate;
        var variables = translated.Quads.Routines.SelectMany(routine => routine.Locals).Where(translated.Quads.IsSharedWithHost);
        foreach (var variable in variables.OrderBy(variable => variable.Owner!.Depth))
            _variables[variable.Symbol!.Name] = variable;

        Routines = [.. _gates.Values.Select(gate => gate.Routine)];
        Variables = [.. _variables.Values.Select(variable => variable.Symbol!)];
    }

    /// <summary>The routines that a host can call: those declared at the top level, or directly in the main one.</summary>
    public ImmutableArray<RoutineSymbol> Routines { get; }

    /// <summary>The variables that a host can read and set, which are declared in the same places.</summary>
    public ImmutableArray<VariableSymbol> Variables { get; }

    internal TranslatedProgram Translated { get; }

    /// <summary>Makes an instance that has no input and whose output is dropped, and runs the main routine's body in it.</summary>
    /// <exception cref="ProgramException">That body did not reach its end.</exception>
    public ProgramInstance Instantiate(RunLimits? limits = null, CancellationToken cancellationToken = default) =>
        Instantiate(Stream.Null, Stream.Null, limits, cancellationToken);

    /// <summary>Makes an instance with its own memory, and runs the main routine's body in it. The streams are never closed.</summary>
    /// <param name="input">What the program reads.</param>
    /// <param name="output">Where it writes.</param>
    /// <param name="limits">Those on steps and output count for that body, and afresh for each call.</param>
    /// <param name="cancellationToken">Stops that body. A call takes a token of its own.</param>
    /// <exception cref="ProgramException">That body did not reach its end.</exception>
    public ProgramInstance Instantiate(Stream input, Stream output, RunLimits? limits = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        var interpreter = new Interpreter(Translated, input, output, (limits ?? new()).Budget);
        try
        {
            var end = interpreter.RunMain(cancellationToken);
            if (end.Status != RunStatus.Finished)
                throw ExceptionOf(interpreter.Describe(end), cancellationToken);
            interpreter.KeepOutermostFrames();
            return new(this, interpreter);
        }
        catch
        {
            interpreter.Dispose();
            throw;
        }
    }

    /// <summary>Makes an instance that reads and writes text, which is UTF-8 to the program, and runs the main routine's body in it.</summary>
    /// <inheritdoc cref="Instantiate(Stream, Stream, RunLimits?, CancellationToken)"/>
    public ProgramInstance Instantiate(
        TextReader input,
        TextWriter output,
        RunLimits? limits = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        return Instantiate(new ReaderStream(input), new WriterStream(output), limits, cancellationToken);
    }

    internal Gate GateOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _gates.GetValueOrDefault(name) ?? throw Unknown("routine", name, _gates.Keys);
    }

    internal Variable VariableOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return _variables.GetValueOrDefault(name) ?? throw Unknown("variable", name, _variables.Keys);
    }

    internal Exception ExceptionOf(RunResult result, CancellationToken cancellationToken) => result.Status == RunStatus.Cancelled
        ? new OperationCanceledException(result.Message, cancellationToken)
        : new ProgramException(result, Translated.Quads.Path);

    private static ArgumentException Unknown(string noun, string name, IEnumerable<string> known)
    {
        var hint = Diagnostics.Spelling.Nearest(name, known) is { } meant ? $" Did you mean `{meant}`?" : "";
        var problem = $"The program has no {noun} {Printable.Quote(name)} at its top level or directly in its main routine.";
        return new(problem + hint, nameof(name));
    }
}
