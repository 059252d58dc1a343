using System.Runtime.InteropServices;
using Alan.CodeAnalysis;
using Alan.CodeAnalysis.Emit.Llvm;
using Alan.CodeAnalysis.Emit.Native;
using Alan.CodeAnalysis.Emit.X64;
using Alan.CodeAnalysis.Low.TextForm;
using Alan.CodeAnalysis.Text;
using static Alan.CodeAnalysis.Emit.X64.Mnemonic;

namespace Alan.Tests;

/// <summary>The parts of the direct back end, each by itself.</summary>
public sealed class X64Tests
{
    private static readonly Operand[] Integers = [.. Enumerable.Range(0, 16).Select(number => (Operand)(Register.Rax + (byte)number))];
    private static readonly Operand[] Reals = [.. Enumerable.Range(0, 16).Select(number => (Operand)(Register.Xmm0 + (byte)number))];
    private static readonly Operand[] Immediates = [.. new long[] { 0, 1, -1, 127, 128, -128, -129, int.MaxValue }.Select(Operand.Immediate)];

    private static readonly Operand[] Cells =
    [
        .. from pointer in Integers
           from displacement in (int[])[0, 127, -129]
           select Operand.Memory(pointer.Base, displacement),
        .. from number in Enumerable.Range(0, 16).Where(number => number != 4)
           from pointer in (Register[])[Register.Rsp, Register.R13, Register.Rbx]
           select new Operand(OperandKind.Memory, pointer, Integers[number].Base, Scale: (byte)(1 << number % 4)),
        new(OperandKind.Memory, Symbol: ProgramSymbols.Fail, Number: 8),
        new(OperandKind.Memory, Index: Register.R9, Scale: 4, Symbol: ProgramSymbols.Fail, Number: 12),
    ];

    [Fact]
    public void Every_instruction_has_the_bytes_that_the_systems_assembler_gives_it()
    {
        var code = Instructions().ToList();
        Assert.Empty(Enum.GetValues<Mnemonic>().Except(code.Select(instruction => instruction.Mnemonic)).Except([Label, Align, Jump, JumpIf]));
        AssertAssemblesAlike(code, labelCount: 0);
    }

    [Fact]
    public void So_do_jumps_that_only_just_reach_or_do_not() => Seeded.ForAllSeeds(10, seed =>
    {
        const int Labels = 40;
        var random = new Random(seed);
        var code = new List<MachineInstruction>();
        for (var label = 1; label < Labels; label++)
        {
            var target = Operand.Label(new(Math.Clamp(label + random.Next(-8, 9), 1, Labels - 1)));
            code.Add(new(Label, Width.Implied, Operand.Label(new(label))));
            code.AddRange(Enumerable.Repeat(new MachineInstruction(Ret, Width.Implied), random.Next(20)));
            code.Add(new(Call, Width.Implied, Operand.Function(ProgramSymbols.Fail)));
            code.Add(random.Next(2) == 0 ? new(Jump, Width.Implied, target) : new(JumpIf, Width.Implied, target) { Condition = ConditionCode.Less });
        }

        AssertAssemblesAlike(code, Labels);
    });

    [Theory]
    [InlineData("return x / 7;", @"imulq", "idiv")]
    [InlineData("return x % 8;", @"cmovge", "idiv")]
    [InlineData("if (x % 2 == 0) writeChar('e'); return 0;", @"andl\t\$1, %\w+.*\n\tjne", "test|cmp")]
    [InlineData("return x * 5 + y;", @"leal\t\(%(\w+),%\1,4\)", "imul")]
    [InlineData("if (x < y) x = y; return x;", "cmov", @"\tj")]
    [InlineData("i = 0; while (i < 99) { x = x + a[i]; i = i + 1; } return x;", @"(?m)^(\.L\w+):\taddl\tv0\.a\(,%\w+,4\), %\w+.*\n.*\n.*\n\tjl\t\1", @"\(%rsp\)|alan_fail")]
    public void Optimised_code_is_what_a_person_would_write(string body, string wanted, string unwanted)
    {
        var tree = Language.Alan.ParseText($$"""
            m () : proc a : int [99];
                f (x : int, y : int) : int i : int;
                { {{body}} }
            { a[readInteger()] = 1; writeInteger(f(readInteger(), readInteger())); }
            """);
        var assembly = Compilation.Create(tree, new() { Optimize = true, Backend = CodeAnalysis.Emit.NativeBackend.Direct }).GetCode(Target.Assembly);
        var routine = assembly[assembly.IndexOf("r0.f:", StringComparison.Ordinal)..assembly.IndexOf("r1.m:", StringComparison.Ordinal)];
        Assert.Matches(wanted, routine);
        Assert.DoesNotMatch(unwanted, routine);
    }

    private static void AssertAssemblesAlike(List<MachineInstruction> code, int labelCount)
    {
        var text = new ByteBuffer();
        var symbols = new ProgramSymbols(LowParser.Parse("function f() {\n return \n}", LlvmBackend.Traits));
        new AssemblyPrinter(symbols, SourceText.From(""), text).PrintFunction(symbols.OfFunction(0), 1, CollectionsMarshal.AsSpan(code));
        using var shell = new Shell().With("f.s", text.ToString());
        shell.Output("as f.s -o f.o");

        var theirs = ElfReader.Read(File.ReadAllBytes(shell["f.o"])).Sections.Single(section => section.Kind == SectionKind.Code);
        var ours = new Assembler().Assemble(CollectionsMarshal.AsSpan(code), labelCount, alignment: 1);
        Assert.Equal(theirs.Contents.ToArray(), ours.Contents.ToArray());

        static IEnumerable<Relocation> Fields(Section section) =>
            section.Relocations.Select(relocation => relocation with { Symbol = 0 }).OrderBy(relocation => relocation.Offset);
        Assert.Equal(Fields(theirs), Fields(ours));
    }

    private static IEnumerable<MachineInstruction> Each(Mnemonic[] mnemonics, Width[] widths, Operand[] targets, Operand[] sources = null) =>
        from mnemonic in mnemonics
        from width in widths
        from target in targets
        from source in sources ?? [default]
        select new MachineInstruction(mnemonic, width, target, source);

    private static IEnumerable<MachineInstruction> Instructions()
    {
        Width[] both = [Width.Int, Width.Long];
        Width[] implied = [Width.Implied];
        Operand[] anywhere = [.. Integers, .. Cells];
        Operand[] counts = [Operand.Immediate(1), Operand.Immediate(31)];
        Operand[] address = [new(OperandKind.Immediate, Symbol: ProgramSymbols.Fail)];
        Mnemonic[] general = [Mov, Add, Sub, And, Or, Xor, Cmp];
        var conditions = Enum.GetValues<ConditionCode>().Except([ConditionCode.None]);
        var conditional = Each([MoveIf], both, Integers[7..9], anywhere).Concat(Each([SetIf], [Width.Byte], [Register.Rax]));
        return
        [
            .. Each(general, both, anywhere, [.. Integers, .. Immediates, .. address]),
            .. Each(general, both, Integers, Cells),
            .. Each([Mov], [Width.Long], Integers, [Operand.Immediate(1L << 31), Operand.Immediate(long.MinValue)]),
            .. Each([Mov], [Width.Byte], Cells, [.. Integers.Except([Register.Rsp]), Operand.Immediate(255)]),
            .. Each([Cmp], [Width.Byte], Cells, [Operand.Immediate(0), Operand.Immediate(255)]),
            .. Each([ZeroExtendByte], [Width.Int], Integers, [Register.Rax, .. Cells]),
            .. Each([SignExtend], [Width.Long], Integers, anywhere),
            .. Each([Lea], both, Integers, [.. Cells.Select(cell => cell.AsAddress())]),
            .. Each([Imul], both, Integers, [.. anywhere, .. Immediates]),
            .. Each([Neg, Mul, Div, Idiv], both, anywhere),
            .. Each([Shl, Sar, FlipBit], both, Integers, counts),
            .. Each([Test], both, Integers, Integers),
            .. Each([Push, Pop], [Width.Long], Integers),
            .. Each([SpreadSign, Ret], implied, [default]),
            .. Each([Call], implied, [Operand.Function(ProgramSymbols.Fail)]),
            .. conditions.SelectMany(condition => conditional.Select(instruction => instruction with { Condition = condition })),
            .. Each([CopyReal, XorReal], implied, Reals, Reals),
            .. Each([LoadReal], implied, Reals, Cells),
            .. Each([StoreReal, StoreVector], implied, Cells, Reals),
            .. Each([BitsToReal], [Width.Long], Reals, Integers),
            .. Each([RealToBits], [Width.Long], Integers, Reals),
            .. Each([AddReal, SubReal, MulReal, DivReal, CompareReal, MaskIfEqual], implied, Reals, [.. Reals, .. Cells]),
        ];
    }
}
