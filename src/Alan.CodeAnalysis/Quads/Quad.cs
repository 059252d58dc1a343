using System.Collections.Immutable;
using Alan.CodeAnalysis.Symbols;

namespace Alan.CodeAnalysis.Quads;

/// <summary>One immutable instruction. Make a changed copy with a <c>with</c> expression.</summary>
/// <param name="Opcode">What it does.</param>
/// <param name="Result">Where its value goes, if it has one.</param>
/// <param name="Operands">What it reads.</param>
/// <param name="Line">The line of the source that it came from, counted from 1.</param>
public sealed record Quad(Opcode Opcode, Variable? Result, ImmutableArray<Operand> Operands, int Line)
{
    /// <summary>The value of a block index that is not set.</summary>
    public const int NoBlock = -1;

    /// <summary>What a call calls; for a conversion, the library routine that it stands for.</summary>
    public RoutineSymbol? Callee { get; init; }

    /// <summary>How a branch compares.</summary>
    public Relation Relation { get; init; }

    /// <summary>The index of the block to which a jump goes, or a branch whose relation holds.</summary>
    public int Target { get; init; } = NoBlock;

    /// <summary>The index of the block to which a branch goes if its relation does not hold.</summary>
    public int Otherwise { get; init; } = NoBlock;

    /// <summary>
    /// The index of the block to which control goes if the quad raises an error inside a <c>try</c>.
    /// A quad that has one is a <see cref="Opcode.Fail"/>, or else the last before its block's <see cref="Opcode.Jump"/>.
    /// </summary>
    public int Handler { get; init; } = NoBlock;

    /// <summary>What a <see cref="Opcode.Fail"/> raises.</summary>
    public RuntimeError Error { get; init; }

    /// <summary>Whether an index, a divisor or a pointer is checked.</summary>
    public bool IsChecked { get; init; }

    /// <summary>Whether the exact result of this arithmetic is proved to fit an <c>int</c>.</summary>
    public bool NeverWraps { get; init; }

    /// <summary>Whether it is one of the four quads that end a block.</summary>
    public bool IsTerminator => Opcode >= Opcode.Jump;

    /// <summary>Whether it can raise a run-time error that a handler could catch.</summary>
    public bool MayRaise => IsChecked || Opcode switch
    {
        Opcode.Call => !Callee!.IsLibrary || Callee.Builtin.MayFail(),
        Opcode.Fail => Error < RuntimeError.MissingResult,
        _ => false,
    };

    /// <summary>Whether a listing leaves the jump or return out where control would go there anyway.</summary>
    internal bool IsImplicit { get; init; }

    /// <summary>Whether it does more than give its result a value.</summary>
    internal bool HasEffect => IsChecked || Opcode >= Opcode.Store;

    internal bool IsDivision => Opcode is Opcode.Divide or Opcode.WholeDivide or Opcode.Remainder;

    /// <summary>Whether it is int arithmetic that is not yet known to stay in range.</summary>
    internal bool MayWrap =>
        Opcode is Opcode.Add or Opcode.Subtract or Opcode.Multiply && !NeverWraps && Result?.Type.Kind == TypeKind.Int;

    internal Operand Left => Operands[0];

    internal Operand Right => Operands[1];

    /// <summary>The quad in a neutral notation, for debugging. Listings come from <see cref="QuadProgram"/>.</summary>
    public override string ToString() =>
        $"{(Result is null ? "" : $"{Result} = ")}{(Opcode == Opcode.Branch ? Relation : Opcode)} {Callee}({string.Join(", ", Operands)}){(Target == NoBlock ? "" : $" -> {Target}")}";

    internal static Quad JumpTo(int block, int line) => new(Opcode.Jump, null, [], line) { Target = block, IsImplicit = true };

    /// <summary>A copy of a value into this quad's result.</summary>
    internal Quad AsCopyOf(Operand value) => new(Opcode.Copy, Result, [value], Line);

    internal Quad WithoutCheck() => this with { IsChecked = false, Handler = NoBlock };

    /// <summary>The quad with each of its blocks mapped to another.</summary>
    internal Quad Retarget(Func<int, int> map)
    {
        int Map(int block) => block == NoBlock ? NoBlock : map(block);
        var (target, otherwise, handler) = (Map(Target), Map(Otherwise), Map(Handler));
        return (target, otherwise, handler) == (Target, Otherwise, Handler)
            ? this
            : this with { Target = target, Otherwise = otherwise, Handler = handler };
    }
}
