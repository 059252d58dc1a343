using Alan.CodeAnalysis.Optimization;
using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.Fuzzing;

/// <summary>Checks that a program, which a shrinker may have cut anyhow, still does not lean on this project's rulings.</summary>
internal static class Portability
{
    private static readonly Engine Hostile =
        new("interpreter", new() { Optimize = true, Optimizer = new() { Passes = [new Sabotage()] } });

    /// <summary>Whether it ends well, and does the same when its variables start as garbage and overflow is an error.</summary>
    public static bool Holds(TestProgram program, Outcome reference, CancellationToken cancellationToken) =>
        reference.Status == 0 && Hostile.Run(program, cancellationToken) == reference
        && !program.Compile().GetDiagnostics(cancellationToken).Any(diagnostic => diagnostic.Code == "AL0501");

    private sealed class Sabotage : RoutinePass
    {
        private const int Garbage = 77;

        /// <summary>The line of the quads that this pass adds, by which it knows its own work.</summary>
        private const int NoLine = 0;

        public override string Name => "sabotage";

        protected override Routine Run(Routine routine, ProgramAnalysis analysis)
        {
            var filling = routine.Locals.SelectMany(local => Fill(routine, local.Address)).ToList();
            if (filling.Count > 0 && routine.Blocks[0].Quads[0].Line != NoLine)
                routine = routine.WithBlocks([new([.. filling, .. routine.Blocks[0].Quads]), .. routine.Blocks.Skip(1)]);
            return routine.Rewrite(quad =>
                quad is { Opcode: Opcode.Add or Opcode.Subtract or Opcode.Multiply, NeverWraps: false, Result.Type.Kind: TypeKind.Int }
                ? quad with { NeverWraps = true }
                : quad);
        }

        private static IEnumerable<Quad> Fill(Routine routine, Operand address) => address.Type.Element switch
        {
            { Kind: TypeKind.Int or TypeKind.Byte or TypeKind.Bool } type =>
                [new(Opcode.Store, null, [address, Constant.Of(type, Garbage)], NoLine)],
            { Kind: TypeKind.Array } array => Enumerable.Range(array.FirstIndex, array.Length!.Value).SelectMany(index =>
            {
                var element = Variable.CreateTemporary(routine.Symbol, array.Element!.MakePointer());
                return Fill(routine, element).Prepend(new(Opcode.Element, element, [address, Constant.Of(index)], NoLine));
            }),
            _ => [],
        };
    }
}
