using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Writes a routine's body in the place of one call. The callee's own variables become temporaries, and its reference
/// parameters loads and stores. The variables of routines around it are in the caller's sight too, and stay.
/// </summary>
/// <remarks><code>
/// f (n, ref p) { p = n; return 1; }                $n = 5
///                                                  jump body
/// x = call f(5, q)                     →   body:   store q, $n
///                                                  x = 1
///                                                  jump after
///                                          after:
/// </code></remarks>
internal sealed class InlinedCall
{
    private readonly RoutineSymbol _caller;
    private readonly Quad _call;
    private readonly Routine _callee;
    private readonly Dictionary<Variable, Variable> _temporaries = [];

    /// <summary>The address that each reference parameter stands for.</summary>
    private readonly Dictionary<Variable, Operand> _addresses = [];

    /// <summary>The block that is being written.</summary>
    private List<Quad> _output;

    private InlinedCall(RoutineSymbol caller, Quad call, Routine callee, List<Quad> output)
    {
        _caller = caller;
        _call = call;
        _callee = callee;
        _output = output;
    }

    /// <summary>Ends the block <paramref name="current"/>, and adds the body to <paramref name="blocks"/>.</summary>
    /// <returns>A new block, in which the caller goes on.</returns>
    public static List<Quad> Expand(RoutineSymbol caller, Quad call, Routine callee, List<Quad> current, List<List<Quad>> blocks)
    {
        var inlined = new InlinedCall(caller, call, callee, current);
        inlined.WritePrologue();
        inlined.WriteBody(blocks);
        blocks.Add([]);
        return blocks[^1];
    }

    private void WritePrologue()
    {
        foreach (var (parameter, argument) in _callee.Parameters.Zip(_call.Operands))
        {
            // A pointer is copied, as the body may change the variable that holds it.
            if (!parameter.IsReference)
                _output.Add(Quad.Copy(Renamed(parameter), argument, _call.Line));
            else if (argument is Address)
                _addresses[parameter] = argument;
            else
                _addresses[parameter] = Compute(Opcode.Copy, argument.Type, argument, _call.Line);
        }

        foreach (var local in _callee.Locals)
            _output.Add(Quad.Copy(Renamed(local), Constant.Zero(local.Type), _call.Line));
    }

    private void WriteBody(List<List<Quad>> blocks)
    {
        var first = blocks.Count;
        var after = first + _callee.Blocks.Length;
        _output.Add(Quad.JumpTo(first, _call.Line));
        foreach (var block in _callee.Blocks)
        {
            _output = [];
            blocks.Add(_output);
            foreach (var quad in block.Quads)
                Write(quad.Retarget(target => first + target), after);
        }
    }

    private void Write(Quad original, int after)
    {
        var quad = original with { Operands = [.. original.Operands.Select(operand => Read(operand, original.Line))] };
        if (quad.Opcode == Opcode.Return)
        {
            if (quad.Operands is [var returned])
                _output.Add(_call.AsCopyOf(returned));
            _output.Add(Quad.JumpTo(after, quad.Line));
        }
        else if (quad.Result is null)
        {
            _output.Add(quad);
        }
        else if (_addresses.TryGetValue(quad.Result, out var address))
        {
            var value = Variable.CreateTemporary(_caller, quad.Result.Type);
            _output.Add(quad with { Result = value });
            _output.Add(new Quad(Opcode.Store, null, [address, value], quad.Line));
        }
        else
        {
            _output.Add(quad with { Result = Renamed(quad.Result) });
        }
    }

    private Operand Read(Operand operand, int line) => operand switch
    {
        Address address => _addresses.GetValueOrDefault(address.Variable) ?? Renamed(address.Variable).Address,
        Variable reference when _addresses.TryGetValue(reference, out var address) => Compute(Opcode.Load, reference.Type, address, line),
        Variable variable => Renamed(variable),
        _ => operand,
    };

    private Variable Compute(Opcode opcode, TypeSymbol type, Operand operand, int line)
    {
        var result = Variable.CreateTemporary(_caller, type);
        _output.Add(new Quad(opcode, result, [operand], line));
        return result;
    }

    private Variable Renamed(Variable variable)
    {
        if (variable.Owner != _callee.Symbol)
            return variable;

        if (!_temporaries.TryGetValue(variable, out var temporary))
        {
            temporary = Variable.CreateTemporary(_caller, variable.Type);
            _temporaries.Add(variable, temporary);
        }

        return temporary;
    }
}
