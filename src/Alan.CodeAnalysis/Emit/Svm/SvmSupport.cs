using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Emit.Svm;

/// <summary>Refuses the programs that the SVM cannot run, which only a pass from outside the library can make.</summary>
internal static class SvmSupport
{
    private const string Machine = "The SVM";

    /// <exception cref="NotSupportedException">The program is one of those.</exception>
    public static void Require(QuadProgram program)
    {
        WordMachine.RequireSupport(program, Machine, Builtin.WriteResult);

        // The machine prints only by halting, and halts only by printing.
        RequireEveryPathToPrint(program.Main);
        foreach (var routine in program.Routines)
            RequirePrintingToComeLast(routine, isMain: routine == program.Main);
    }

    public static NotSupportedException Refusal(Quad quad) => WordMachine.Refusal(Machine, quad);

    private static bool Prints(Quad quad) => quad.Callee is { IsLibrary: true };

    private static void RequireEveryPathToPrint(Routine main)
    {
        var seen = new HashSet<int> { Routine.EntryBlock };
        var reachedInSilence = new Stack<int>(seen);
        while (reachedInSilence.TryPop(out var index))
        {
            var block = main.Blocks[index];
            if (block.Quads.Any(Prints))
                continue;
            if (block.Terminator.Opcode == Opcode.Return)
                throw Refusal(block.Terminator);

            foreach (var successor in main.Graph.Successors(index))
            {
                var isNew = seen.Add(successor);
                if (isNew)
                    reachedInSilence.Push(successor);
            }
        }
    }

    private static void RequirePrintingToComeLast(Routine routine, bool isMain)
    {
        foreach (var (quad, next) in routine.Quads.Zip(routine.Quads.Skip(1)))
        {
            if (!Prints(quad))
                continue;

            var following = next.Opcode == Opcode.Jump ? routine.Blocks[next.Target].Quads[0] : next;
            if (!isMain || following.Opcode != Opcode.Return)
                throw Refusal(quad);
        }
    }
}
