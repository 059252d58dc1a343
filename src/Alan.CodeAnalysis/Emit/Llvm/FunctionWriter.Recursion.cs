using System.Text;

namespace Alan.CodeAnalysis.Emit.Llvm;

// Under -O no function calls itself directly. It calls a copy, which LLVM always inlines, and the last copy calls the
// original. For a small routine that unrolls the recursion, which LLVM never does by itself. For a large one the copy
// only passes its arguments on. That is still needed: in LLVM 21 and 22, interprocedural constant propagation goes wrong
// on a direct call to itself that passes parameters in other positions (llvm-project issue 219503), and it runs before
// inlining.
internal sealed partial class FunctionWriter
{
    /// <summary>How many quads a routine may grow to by unrolling, and by how many levels at most.</summary>
    private const int MostQuadsUnrolled = 110, MostLevels = 3;

    private int? _levels;

    /// <summary>The number of copies with a body of their own; -1 if the routine needs no copy at all.</summary>
    private int Levels => _levels ??= CountLevels();

    private int NextCopy => Levels < 0 || copy >= Math.Max(Levels, 1) ? 0 : copy + 1;

    private string NameOfCopy(int number) => module.NameOf(_routine.Symbol) + (number == 0 ? "" : $".{number}");

    private int CountLevels()
    {
        var calls = _routine.Quads.Count(quad => quad.Callee == _routine.Symbol);
        if (calls == 0 || !module.Options.Optimize)
            return -1;

        // Unrolling multiplies the frame too, so a routine with arrays keeps its size. One with loops spends its time in them.
        if (module.Options.Debug == DebugLevel.Full || module.Captures.Mentioned[index].Any(variable => variable.Type.IsArray && variable.Owner == _routine.Symbol && !variable.IsReference)
            || !module.Analysis.GetLoops(_routine).Loops.IsEmpty)
        {
            return 0;
        }

        var (levels, bodies, total) = (0, (long)calls, 1L + calls);
        for (; levels < MostLevels && total * _routine.Size <= MostQuadsUnrolled; levels++)
        {
            bodies *= calls;
            total += bodies;
        }

        return levels;
    }

    private void WriteNextCopy(StringBuilder text)
    {
        if (NextCopy > 0 && Levels > 0)
        {
            new FunctionWriter(module, index, NextCopy).WriteTo(text);
        }
        else if (NextCopy > 0)
        {
            var (code, type) = (module.NewWriter(), ResultTypeOf(_routine.Symbol));
            var result = code.Call(type, NameOfCopy(0), _parameters.Select(parameter => parameter.Value));
            code.Emit(type == IrValue.Void ? "ret void" : $"ret {result}");
            code.WriteTo(text, $"{Header(NextCopy)} {CommonAttributes} \"disable-tail-calls\"=\"true\" alwaysinline");
        }
    }
}
