using System.Runtime.InteropServices;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>
/// Puts the body of a small routine that calls no other in the place of each call of it inside a loop. LLVM would do that
/// too, but only after <see cref="CountedLoop"/> has looked at the loop, and so missed the indices inside the routine.
/// It is for back ends; in a listing it would lose the source's names.
/// </summary>
internal sealed class Inlining : Pass
{
    private const int MostQuads = 40, MostPerRoutine = 200;

    public override string Name => "inlining";

    /// <summary>Inlines, and tidies up after that. Routines keep their places, even those that nothing calls any more.</summary>
    public static QuadProgram Prepare(QuadProgram program, CancellationToken cancellationToken) =>
        new Inlining().Run(program, new(program, cancellationToken)) is var inlined && inlined != program
        ? new Optimizer { Passes = Optimizer.DefaultPasses.RemoveAll(pass => pass is UnusedRoutines) }.Run(
            inlined,
            cancellationToken)
        : program;

    public override QuadProgram Run(QuadProgram program, ProgramAnalysis analysis)
    {
        // Callees come first, so a helper's own helpers are already in it. Inside a small routine every call counts.
        var (routines, small) = (program.Routines.ToArray(), new Dictionary<RoutineSymbol, Routine>());
        foreach (var index in program.Calls.BottomUp)
        {
            var routine = routines[index];
            bool IsCandidate(Quad quad) =>
                quad is { Opcode: Opcode.Call, Handler: Quad.NoBlock } && small.ContainsKey(quad.Callee!);
            if (routine.Quads.Any(IsCandidate) && new LoopNest(routine.Graph, new(routine.Graph)) is var loops)
            {
                var sites = routine.Blocks.SelectMany((block, number) => loops.LoopOf(number) is null
                    ? []
                    : block.Quads.Where(IsCandidate))
                    .Take(MostPerRoutine).ToList();
                routines[index] = sites.Count > 0 ? Expand(routine, sites, small) : routine;
                routine = loops.Loops.IsEmpty && routine.Size <= MostQuads
                    ? Expand(routine, [.. routine.Quads.Where(IsCandidate)], small)
                    : routine;
            }

            if (IsSmallLeaf(routine))
                small[routine.Symbol] = routine;
        }

        return program.WithRoutines(routines);
    }

    private static bool IsSmallLeaf(Routine routine) => routine.Size <= MostQuads
        && routine.Quads.All(quad => quad is { Handler: Quad.NoBlock, Callee: null or { IsLibrary: true } })
        && routine.Parameters.Concat(routine.Locals).All(variable => variable.IsReference || !variable.Type.IsArray)
        && !routine.Symbol.ResultType.IsArray && new LoopNest(routine.Graph, new(routine.Graph)).Loops.IsEmpty;

    // The caller's blocks keep their numbers. A block that is cut at a call goes on in new ones at the end.
    private static Routine Expand(Routine caller, List<Quad> calls, Dictionary<RoutineSymbol, Routine> small)
    {
        var (sites, blocks) =
            (calls.ToHashSet(ReferenceEqualityComparer.Instance), caller.Blocks.Select(_ => new List<Quad>()).ToList());
        foreach (var (number, block) in caller.Blocks.Index())
        {
            var current = blocks[number];
            foreach (var quad in block.Quads)
            {
                if (sites.Contains(quad))
                    current = new Expansion(caller.Symbol, quad, small[quad.Callee!]).Write(current, blocks);
                else
                    current.Add(quad);
            }
        }

        return caller.WithBlocks(blocks.Select(quads => new Block([.. quads])));
    }

    /// <summary>
    /// One call. The callee's own variables become temporaries; those of routines around it are in the caller's sight too.
    /// </summary>
    private sealed class Expansion(RoutineSymbol caller, Quad call, Routine callee)
    {
        private readonly Dictionary<Variable, Variable> _copies = [];

        /// <summary>The address that each reference parameter stands for.</summary>
        private readonly Dictionary<Variable, Operand> _addresses = [];

        /// <summary>Returns the block in which the caller goes on.</summary>
        public List<Quad> Write(List<Quad> before, List<List<Quad>> blocks)
        {
            foreach (var (parameter, argument) in callee.Parameters.Zip(call.Operands))
            {
                if (parameter.IsReference)
                    _addresses[parameter] = argument is Address
                        ? argument
                        : Compute(before, Opcode.Copy, argument.Type, argument, call.Line);
                else
                    before.Add(new(Opcode.Copy, CopyOf(parameter), [argument], call.Line));
            }

            before.AddRange(callee.Locals.Select(local =>
                new Quad(Opcode.Copy, CopyOf(local), [Constant.Zero(local.Type)], call.Line)));
            var (first, after) = (blocks.Count, blocks.Count + callee.Blocks.Length);
            before.Add(Quad.JumpTo(first, call.Line));
            foreach (var block in callee.Blocks)
            {
                blocks.Add([]);
                foreach (var quad in block.Quads)
                    Write(blocks[^1], quad.Retarget(target => first + target), after);
            }

            blocks.Add([]);
            return blocks[^1];
        }

        private void Write(List<Quad> quads, Quad quad, int after)
        {
            quad = quad with { Operands = [.. quad.Operands.Select(operand => Read(quads, operand, quad.Line))] };
            if (quad.Opcode == Opcode.Return)
            {
                quads.AddRange([.. quad.Operands.Select(call.AsCopyOf), Quad.JumpTo(after, quad.Line)]);
            }
            else if (quad.Result is not null && _addresses.TryGetValue(quad.Result, out var address))
            {
                var value = Variable.CreateTemporary(caller, quad.Result.Type);
                quads.AddRange([quad with { Result = value }, new(Opcode.Store, null, [address, value], quad.Line)]);
            }
            else
            {
                quads.Add(quad with { Result = quad.Result is null ? null : CopyOf(quad.Result) });
            }
        }

        private Operand Read(List<Quad> quads, Operand operand, int line) => operand switch
        {
            Address { Variable: var variable } => _addresses.GetValueOrDefault(variable) ?? CopyOf(variable).Address,
            Variable variable =>
                _addresses.TryGetValue(variable, out var address)
                    ? Compute(quads, Opcode.Load, variable.Type, address, line)
                    : CopyOf(variable),
            _ => operand,
        };

        private Variable Compute(List<Quad> quads, Opcode opcode, TypeSymbol type, Operand operand, int line)
        {
            quads.Add(new(opcode, Variable.CreateTemporary(caller, type), [operand], line));
            return quads[^1].Result!;
        }

        private Variable CopyOf(Variable variable) =>
            variable.Owner != callee.Symbol
                ? variable
                : CollectionsMarshal.GetValueRefOrAddDefault(
                    _copies,
                    variable,
                    out _) ??= Variable.CreateTemporary(caller, variable.Type);
    }
}
