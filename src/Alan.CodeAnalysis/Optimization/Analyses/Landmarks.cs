using Alan.CodeAnalysis.Quads;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Optimization;

/// <summary>The thresholds of widening: the numbers at which a routine's values are likely to stop growing.</summary>
internal sealed class Landmarks(Routine routine)
{
    private readonly long[] _numbers = [int.MinValue, -1, 0, int.MaxValue, .. routine.Quads.SelectMany(NumbersIn)];

    /// <summary>The greatest constant that a routine takes a remainder by; 0 if there is none.</summary>
    public static long GreatestModulusIn(Routine routine) =>
        routine.Quads.Where(quad => quad.Opcode == Opcode.Remainder).SelectMany(NumbersIn).Append(0).Max();

    /// <summary>The least interval between two of them that contains a range of ints.</summary>
    public Interval Around(Interval range) =>
        new(_numbers.Where(number => number <= range.Low).Max(), _numbers.Where(number => number >= range.High).Min());

    private static IEnumerable<long> NumbersIn(Quad quad) => quad switch
    {
        { Opcode: Opcode.Branch or Opcode.Remainder, Right: Constant { Type.Kind: TypeKind.Int } limit } => [limit.Integer],
        _ => [],
    };
}
