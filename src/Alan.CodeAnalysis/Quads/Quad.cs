using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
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
    public bool IsTerminator => Opcode.EndsBlock();

    /// <summary>Whether it can raise a run-time error that a handler could catch.</summary>
    public bool MayRaise => IsChecked || Opcode switch
    {
        Opcode.Call => !Callee!.IsLibrary || Callee.Builtin.MayFail(),
        Opcode.Fail => Error.IsCatchable(),
        Opcode.Store or Opcode.CheckPointer or Opcode.Jump or Opcode.Branch or Opcode.Return => false,
        _ when !Opcode.HasEffect() => false,
        _ => throw Unhandled.Member(Opcode),
    };

    /// <summary>Whether a listing leaves the jump or return out where control would go there anyway.</summary>
    internal bool IsImplicit { get; init; }

    /// <summary>Whether this jump is a statement of the source, such as a <c>break</c>, at which a stepper stops.</summary>
    internal bool IsStatement { get; init; }

    /// <summary>Whether neither operand of this division of ints can be negative.</summary>
    internal bool IsUnsigned { get; init; }

    /// <summary>What the source calls the array whose index it checks, for a run-time error.</summary>
    internal string? ArrayName { get; init; }

    /// <summary>Whether it does more than give its result a value.</summary>
    internal bool HasEffect => IsChecked || Opcode.HasEffect();

    internal bool IsDivision => Opcode.IsDivision();

    /// <summary>Whether it calls a routine of the program, and not one of the library.</summary>
    [MemberNotNullWhen(true, nameof(Callee))]
    internal bool CallsProgramRoutine => Opcode == Opcode.Call && Callee is { IsLibrary: false };

    /// <summary>Whether it calls a routine of the language's own library, for which a course may have a quad of its own.</summary>
    internal bool CallsBuiltin => Opcode == Opcode.Call && Callee is { Builtin: not (Builtin.None or Builtin.Host) };

    /// <summary>Whether it is int arithmetic that is not yet known to stay in range.</summary>
    internal bool MayWrap => Opcode.CanWrap() && !NeverWraps && Result?.Type.Kind == TypeKind.Int;

    internal Operand Left => Operands[0];

    internal Operand Right => Operands[1];

    /// <summary>The quad in a neutral notation, for debugging. Listings come from <see cref="QuadProgram"/>.</summary>
    public override string ToString()
    {
        var assignment = Result is null ? "" : $"{Result} = ";
        var operation = Opcode == Opcode.Branch ? $"{Relation}" : $"{Opcode}";
        var destination = Target == NoBlock ? "" : $" -> {Target}";
        return $"{assignment}{operation} {Callee}({string.Join(", ", Operands)}){destination}";
    }

    internal static Quad JumpTo(int block, int line) => new(Opcode.Jump, null, [], line) { Target = block, IsImplicit = true };

    internal static Quad Copy(Variable? result, Operand value, int line) => new(Opcode.Copy, result, [value], line);

    /// <summary>A copy of a value into this quad's result.</summary>
    internal Quad AsCopyOf(Operand value) => Copy(Result, value, Line);

    /// <summary>The jump that this branch is, once it is known whether its relation holds.</summary>
    internal Quad AsJump(bool holds) => JumpTo(holds ? Target : Otherwise, Line);

    /// <summary>The same branch with its test negated and its ways swapped. Not for reals, because of NaN.</summary>
    internal Quad Inverted() => this with { Relation = Relation.Negated(), Target = Otherwise, Otherwise = Target };

    internal Quad WithoutCheck() => this with { IsChecked = false, Handler = NoBlock };

    /// <summary>The quad with each of its blocks mapped to another.</summary>
    internal Quad Retarget(Func<int, int> map)
    {
        int Map(int block) => block == NoBlock ? NoBlock : map(block);

        var target = Map(Target);
        var otherwise = Map(Otherwise);
        var handler = Map(Handler);
        var isSame = target == Target && otherwise == Otherwise && handler == Handler;
        return isSame ? this : this with { Target = target, Otherwise = otherwise, Handler = handler };
    }
}
